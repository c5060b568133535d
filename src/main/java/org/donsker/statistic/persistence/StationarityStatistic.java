package org.donsker.statistic.persistence;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.donsker.lanes.Expr;
import org.donsker.spec.Option;
import org.donsker.spec.Settings;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Noise;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Weakness;

/**
 * A test of stationarity throughout. It has a sequence over the break dates for each direction of
 * change, applies a functional to each, and keeps the larger result.
 */
abstract class StationarityStatistic extends PersistenceStatistic {
  enum Functional {
    MAX,
    MEAN,
    EXP
  }

  enum Scaling {
    STANDARD,
    KUROZUMI
  }

  static final Option<Functional> FUNCTIONAL =
      Option.choice(
              "functional",
              "what is taken over the break dates; exp is log mean exp(value/2)",
              Functional.class)
          .orElse(Functional.MAX);
  static final Option<Scaling> SCALING =
      Option.choice(
              "scaling",
              "kurozumi, as in his Table 7, divides sums by n and does not halve in exp",
              Scaling.class)
          .orElse(Scaling.STANDARD);

  /** The values that speak for a unit root after each date, and those for one up to it. */
  record Directions(Expr later, Expr earlier) {}

  abstract int lags(int n, Settings settings);

  /**
   * @param lags those of the long-run variance; if absent, it is known to be 1
   */
  abstract Directions directions(
      Expr y, BreakDates dates, Optional<Integer> lags, Settings settings);

  @Override
  public String nullProcess(Settings settings) {
    return "ar(phi=0)";
  }

  @Override
  public Tail tail(Settings settings) {
    return Tail.UPPER;
  }

  @Override
  public String nullHypothesis(Settings settings) {
    return "stationarity throughout";
  }

  @Override
  public boolean hasRootTerm(Settings settings) {
    return settings.get(FUNCTIONAL) == Functional.MAX;
  }

  @Override
  public int leastLength(Settings settings) {
    return BreakDates.leastLength(trend(settings).count() + 2, settings);
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    Expr y = sample.y();
    int lags = lags(y.length(), settings);
    Expr u = trend(settings).anchor(y);
    Expr value = value(y, Optional.of(lags), settings);
    return Outcome.of(value.definedIf(Noise.unlessRounding(u.dot(u), y).isAbove(0)), y.length())
        .withLags(lags);
  }

  /** On the path's increments, the partial sums of residuals are Brownian bridges. */
  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    Expr increments = path.x().diff().times(Math.sqrt(path.steps())).stored();
    return Optional.of(value(increments, Optional.empty(), settings));
  }

  @Override
  public String whyUndefined() {
    return "the trend terms fit the series, or a segment of it, exactly";
  }

  @Override
  public Set<Weakness> weaknesses(Settings settings) {
    return Set.of(Weakness.CONSTANT_PERSISTENCE);
  }

  @Override
  public List<String> warnings(double[] series, Settings settings) {
    return settings.get(SCALING) == Scaling.KUROZUMI && settings.get(FUNCTIONAL) != Functional.MAX
        ? List.of("Published critical values do not apply with scaling=kurozumi.")
        : List.of();
  }

  private Expr value(Expr y, Optional<Integer> lags, Settings settings) {
    BreakDates dates = BreakDates.trimmed(y.graph(), y.length(), settings);
    Directions directions = directions(y, dates, lags, settings);
    return functional(directions.later, y.length(), settings)
        .max(functional(directions.earlier, y.length(), settings));
  }

  private static Expr functional(Expr values, int n, Settings settings) {
    boolean isStandard = settings.get(SCALING) == Scaling.STANDARD;
    int divisor = isStandard ? values.length() : n;
    return switch (settings.get(FUNCTIONAL)) {
      case MAX -> values.maximum();
      case MEAN -> values.sum().dividedBy(divisor);
      case EXP -> BreakDates.logMeanExp(isStandard ? values.times(0.5) : values, divisor);
    };
  }
}
