package org.donsker.inference;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.donsker.formula.FormulaScope;
import org.donsker.simulation.Evaluation;
import org.donsker.spec.BadInputException;
import org.donsker.statistic.EpisodeStatistic;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Trend;

/** A {@link TestResult} in the making: first the value, then a p-value or the reason for none. */
final class PendingResult {
  /** A rejection at this level is worth a word on what it does not show. */
  private static final double NOTABLE_LEVEL = 0.1;

  final StatisticSpec statistic;

  private final List<String> ownWarnings = new ArrayList<>();
  private final Set<Caution> cautions = EnumSet.noneOf(Caution.class);
  private final Evaluation evaluation;
  private Optional<NullSample> draws = Optional.empty();
  private Optional<Significance> significance = Optional.empty();
  private Optional<String> problem;
  private List<Episode> episodes = List.of();

  PendingResult(StatisticSpec statistic, Evaluation found, double[] series, long seed) {
    this(statistic, found, List.of(series), seed);
  }

  private PendingResult(
      StatisticSpec statistic, Evaluation found, List<double[]> series, long seed) {
    this.statistic = statistic;
    problem = SeriesScreening.problem(statistic, found, series, seed);
    evaluation = problem.isEmpty() ? found : Evaluation.UNDEFINED;
    if (problem.isEmpty()) {
      ownWarnings.addAll(statistic.statistic().warnings(series.get(0), statistic.settings()));
    }
  }

  /** The statistics' values on the series, found in one program. */
  static List<PendingResult> evaluate(List<StatisticSpec> statistics, double[] series, long seed) {
    return evaluate(statistics, List.of(series), seed);
  }

  /** The same for statistics that take these series together. */
  static List<PendingResult> evaluate(
      List<StatisticSpec> general, List<double[]> series, long seed) {
    int length = series.get(0).length;
    List<StatisticSpec> statistics = general.stream().map(each -> each.forLength(length)).toList();
    Predicate<StatisticSpec> fits = statistic -> length >= statistic.leastLength();
    Iterator<Evaluation> found =
        Evaluation.of(statistics.stream().filter(fits).toList(), series, seed).iterator();
    List<PendingResult> results = new ArrayList<>();
    for (StatisticSpec statistic : statistics) {
      boolean isLongEnough = fits.test(statistic);
      PendingResult result =
          new PendingResult(
              statistic, isLongEnough ? found.next() : Evaluation.UNDEFINED, series, seed);
      if (isLongEnough) {
        FormulaScope.check(statistic, length, false).forEach(result::warn);
      }
      results.add(result);
    }
    return results;
  }

  double value() {
    return evaluation.value();
  }

  boolean isTestable() {
    return problem.isEmpty() && statistic.tail() != Tail.NONE;
  }

  /** The draws behind the p-value, if it came from a simulation or a bootstrap. */
  Optional<NullSample> draws() {
    return draws;
  }

  /** Takes the p-value, or else the complaint of whatever should have given it. */
  void settle(Supplier<Significance> source) {
    try {
      significance = Optional.of(source.get());
    } catch (BadInputException e) {
      giveUp(e);
    }
  }

  void settle(NullSample sample, String source, PValueMethod method) {
    Optional<String> thrown = sample.thrown().warning();
    if (sample.size() == 0) {
      giveUp(
          new BadInputException(
              "it is undefined on every series drawn under the null"
                  + thrown.map(text -> ". " + text).orElse("")));
      return;
    }
    draws = Optional.of(sample);
    significance =
        Optional.of(
            sample.monteCarlo(
                value(), source + statistic.chosenLaw().map(law -> ", " + law).orElse(""), method));
    sample.undefined().warning(Verdict.LEVEL).ifPresent(this::warn);
    thrown.ifPresent(this::warn);
  }

  void warn(String text) {
    ownWarnings.add(text);
  }

  void giveUp(BadInputException reason) {
    problem = Optional.of("no p-value, because " + reason.getMessage());
  }

  /** Adds the cautions that the series calls for, once the p-value is settled. */
  void caution(Set<SeriesTrait> traits, PValueMethod method, Trend trend) {
    if (isTestable()) {
      boolean hasLags =
          evaluation.lags().orElse(0) > 0 || CommonOptions.withoutLags(statistic).isPresent();
      cautions.addAll(Caution.of(statistic, traits, method, trend, hasLags));
      if (significance.filter(found -> found.pValue() >= 1 - Verdict.LEVEL / 2).isEmpty()) {
        withdraw(Set.of(Caution.HIGH_P_VALUE));
      }
      if (!isNotable()) {
        withdraw(Set.of(Caution.NOT_A_CHANGE, Caution.BREAK_UNDER_NULL));
      }
    }
  }

  /** Dates the episodes of a statistic that has them, if it has found any. */
  void date(double[] series, int minDates, Function<EpisodeDating, List<Episode>> search) {
    if (isNotable() && statistic.statistic() instanceof EpisodeStatistic dating) {
      episodes =
          search.apply(new EpisodeDating(dating, statistic, series)).stream()
              .filter(episode -> episode.last() - episode.first() + 1 >= minDates)
              .toList();
      if (episodes.isEmpty()) {
        warn(
            "No episode lasts %d dates; --min-episode 1 lists the shorter ones."
                .formatted(minDates));
      }
    }
  }

  private boolean isNotable() {
    return significance.filter(found -> found.pValue() <= NOTABLE_LEVEL).isPresent();
  }

  void withdraw(Set<Caution> needless) {
    cautions.removeAll(needless);
  }

  boolean has(Caution caution) {
    return cautions.contains(caution);
  }

  List<String> warningsWithout(Set<Caution> omitted) {
    return Stream.concat(
            ownWarnings.stream(),
            cautions.stream()
                .filter(caution -> !omitted.contains(caution))
                .map(caution -> caution.text))
        .toList();
  }

  TestResult result() {
    return new TestResult(
        statistic.toString(),
        statistic.tail() == Tail.NONE
            ? ""
            : statistic.statistic().nullHypothesis(statistic.settings()),
        evaluation.value(),
        evaluation.observations(),
        evaluation.lags(),
        evaluation.breakIndex(),
        significance,
        problem,
        warningsWithout(Set.of()),
        episodes);
  }
}
