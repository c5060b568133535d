package org.donsker.statistic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.RealDistribution;
import org.donsker.lanes.Elementary;
import org.donsker.lanes.Expr;
import org.donsker.process.Dates;
import org.donsker.process.ProcessSpec;
import org.donsker.process.Truth;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Numbers;
import org.donsker.spec.OptionRole;
import org.donsker.spec.Registry;
import org.donsker.spec.Settings;
import org.donsker.spec.Spec;

/**
 * A statistic with its options set. Its text keeps the options that were written; equality does
 * not.
 */
public record StatisticSpec(Statistic statistic, Settings settings) {
  public static final Registry<Statistic> REGISTRY = new Registry<>(Statistic.class, "statistic");

  /** The eighth power of a smaller size is safe. */
  private static final double MODERATE = 0x1p100;

  public static StatisticSpec of(Spec spec) {
    Statistic statistic = REGISTRY.get(spec.id(), Map.of());
    return new StatisticSpec(statistic, new Settings(statistic, spec));
  }

  public static StatisticSpec parse(String text) {
    return of(Spec.parse(text));
  }

  /** This statistic with one option set or replaced. */
  public StatisticSpec with(String option, String value) {
    return new StatisticSpec(
        statistic, new Settings(statistic, settings.given().with(option, value)));
  }

  /** This statistic as it is on series of this many values. */
  public StatisticSpec forLength(int values) {
    return new StatisticSpec(statistic.forLength(values), settings);
  }

  /** This statistic as it is where these series are offered. */
  public StatisticSpec forSeries(List<String> names) {
    return new StatisticSpec(statistic.forSeries(names), settings);
  }

  /** The same under a process. A continuous one has no series to count. */
  public StatisticSpec under(ProcessSpec process) {
    return forSeries(process.isContinuous() ? List.of() : process.series());
  }

  public Tail tail() {
    return statistic.tail(settings);
  }

  public int leastLength() {
    return statistic.leastLength(settings);
  }

  public Invariance invariance() {
    return statistic.invariance(settings);
  }

  public ProcessSpec nullProcess() {
    return statistic.resolvedNull(settings);
  }

  public Optional<RealDistribution> limitLaw() {
    return statistic.limitLaw(settings);
  }

  public boolean hasRootTerm() {
    return statistic.hasRootTerm(settings);
  }

  public boolean offersLags() {
    return valueOf(OptionRole.LAGS).isPresent();
  }

  public boolean hasLags() {
    return valueOf(OptionRole.LAGS).filter(lags -> !lags.equals("0")).isPresent();
  }

  /** The share of the sample that it leaves out at each end; 0 if it has no such option. */
  public double trimming() {
    return valueOf(OptionRole.TRIMMING).map(Numbers::parse).orElse(0.0);
  }

  /** The share of a sample of n by which rounding shortens its trimming or its window. */
  public double roundingAt(int n) {
    double trim = trimming();
    return trim - (double) Dates.floor(trim, n) / n + statistic.roundingAt(n, settings);
  }

  private Optional<String> valueOf(OptionRole role) {
    return statistic.options().stream()
        .filter(option -> option.role() == role)
        .findFirst()
        .map(option -> settings.values().get(option.name()));
  }

  /** Statistics with equal keys have the same limit law under their nulls. */
  public Spec limitKey() {
    Map<String, String> options = new TreeMap<>(settings.canonical().options());
    statistic.options().stream()
        .filter(
            option -> option.role() == OptionRole.LAGS || option.role() == OptionRole.FINITE_SAMPLE)
        .forEach(option -> options.remove(option.name()));
    return statistic.withSameLimit(new Spec(statistic.id(), options));
  }

  /** The statistic that this one amounts to on a sample that ends at date n. */
  public StatisticSpec fixedAt(int n) {
    return new StatisticSpec(statistic, statistic.fixedAt(n, settings));
  }

  public List<String> series() {
    return statistic.series(settings);
  }

  /** The places, among a process's series, of those that this statistic reads. */
  public List<Integer> placesIn(ProcessSpec process) {
    List<String> offered = process.series();
    if (offered.size() < series().size()) {
      throw new BadInputException(
          "%s reads %d series, but %s has only %s"
              .formatted(this, series().size(), process, String.join(", ", offered)));
    }
    List<Integer> named = series().stream().map(offered::indexOf).toList();
    return named.contains(-1) ? IntStream.range(0, named.size()).boxed().toList() : named;
  }

  /** The statistic on all the values of a series, however they are dated. */
  public Outcome evaluate(Expr series, boolean isTame, Map<Truth, Double> truths, Normals normals) {
    return evaluate(List.of(series), isTame, truths, normals);
  }

  /** The same on several series of one length. */
  public Outcome evaluate(
      List<Expr> series, boolean isTame, Map<Truth, Double> truths, Normals normals) {
    if (series.size() != series().size()) {
      throw new BadInputException(
          "%s reads %d series, not %d".formatted(this, series().size(), series.size()));
    }
    int length = series.get(0).length();
    StatisticSpec sized = forLength(length);
    if (length < sized.leastLength()) {
      throw new BadInputException(
          "%s needs a series of at least %d values, not %d".formatted(this, leastLength(), length));
    }
    List<Expr> y = series.stream().map(x -> x.stored().startingAt(statistic.firstDate())).toList();
    if (!isTame && sized.invariance().includes(Invariance.SCALE)) {
      // A power of two changes no digit, and keeps high powers from overflow and underflow.
      Expr size = y.stream().map(x -> x.abs().sum()).reduce(Expr::plus).orElseThrow();
      Expr scale = Elementary.inverseScale(size);
      Expr factor =
          statistic.readsExactValues(settings)
              ? size.isAbove(1 / MODERATE).and(size.isBelow(MODERATE)).choose(1, scale)
              : scale;
      y = y.stream().map(x -> x.times(factor).stored()).toList();
    }
    return SecondTry.evaluate(
        sample -> statistic.evaluate(sample, settings), new Sample(y, isTame, truths, normals));
  }

  public Expr limit(LimitPath path) {
    return statistic
        .limit(path, settings)
        .orElseThrow(
            () ->
                new BadInputException(
                    this
                        + " has no limit functional; simulate it at a finite n, under a process"
                        + " such as ar(phi=1) and with critical = \"simulated\""));
  }

  @Override
  public String toString() {
    return settings.toString();
  }

  public Optional<String> chosenLaw() {
    return statistic.chosenLaw(settings);
  }
}
