package org.donsker.inference;

import java.util.EnumSet;
import java.util.Set;
import org.donsker.resampling.NullRoot;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Trend;
import org.donsker.statistic.Weakness;

/** A warning that a series calls for, given the statistic and the source of its p-value. */
enum Caution {
  EXPLOSIVE(
      "The series is explosive. This test does not tell that from its other alternatives, and cannot show it in a lower tail; use gsadf."),
  TRENDING("The series has a trend, for which this test does not allow; use --trend linear."),
  HIGH_P_VALUE(
      "A p-value so near 1 is evidence of an explosion or a trend, and not of a unit root; use gsadf, or --trend linear."),
  BUBBLE(
      "Part of the series looks explosive. A bubble that has burst can pass for stationarity; to test for one and date it, use -s gsadf."),
  DRIFT(
      "The series drifts, and the null does not. A drift alone makes this test reject too often."),
  NEARLY_CANCELLED_ROOT(
      "The differences look like a moving average that nearly cancels a unit root. Every method then rejects a true null too often."),
  SPIKE("A value lies far from both its neighbours, and can pass for a random coefficient."),
  CHANGING_VARIANCE(
      "The variance of the errors changes, which can make the p-value too small; use -p wild."),
  SKEWNESS("The errors are skewed, which can make the p-value too small; use -p bootstrap."),
  CORRELATION(
      "The errors are autocorrelated, for which this p-value does not allow enough; use -p wild, with lags where the test takes them."),
  CORRELATED_STEPS(
      "The steps are autocorrelated. A bubble makes them so, but if they were so without one, the p-value is wrong; try lags=1."),
  PERSISTENCE(
      "The series is persistent, and this p-value rejects a persistent stationary series far too often; use -p wild."),
  FAR_START(
      "The series starts far from zero, where tabulated and asymptotic critical values do not hold."),
  FAR_START_SHOWS_SKEWNESS(
      "The series starts far from zero, so the value mostly measures the errors' skewness; rely on alm-omega(robust=true)."),
  NONZERO_MEAN(
      "The series reverts to a mean other than zero, against which this test has little or no power; use a form that removes a constant or a trend."),
  NOT_A_CHANGE(
      "A rejection does not establish a change: a series that is stationary throughout, or has a unit root throughout, can give it too. The battery tests both."),
  BREAK_UNDER_NULL(
      "The null has no break. A unit root with a break is rejected too often, so a rejection does not establish stationarity."),
  SUBSAMPLING(
      "Subsampling is justified only under a constant unit root, and rejects too often at usual lengths; prefer simulated or bootstrap p-values.");

  /** Those that concern the whole series. The battery's verdicts say them in their own words. */
  static final Set<Caution> OF_THE_SERIES =
      Set.of(EXPLOSIVE, TRENDING, HIGH_P_VALUE, NEARLY_CANCELLED_ROOT, SPIKE);

  final String text;

  Caution(String text) {
    this.text = text;
  }

  /**
   * The cautions for one test.
   *
   * @param trend the terms in the fitted null
   * @param hasLags whether the statistic used lags or a rule for them
   */
  static Set<Caution> of(
      StatisticSpec statistic,
      Set<SeriesTrait> traits,
      PValueMethod method,
      Trend trend,
      boolean hasLags) {
    Set<Weakness> weaknesses = statistic.statistic().weaknesses(statistic.settings());
    NullRoot root = NullRoot.of(statistic);
    boolean isBootstrap = method == PValueMethod.BOOTSTRAP || method == PValueMethod.WILD;
    boolean isFitted = isBootstrap || method == PValueMethod.SIMULATED;
    boolean couldBootstrap = !isBootstrap && root != NullRoot.PARTICULAR;
    boolean ignoresLevel = statistic.statistic().ignoresLevel(statistic.settings());
    boolean allowsTrend = statistic.invariance() == Invariance.TREND || trend == Trend.LINEAR;
    boolean seeksExplosion = statistic.statistic().seeksExplosion();
    boolean isFar = traits.contains(SeriesTrait.FAR_START);
    boolean isNegative = traits.contains(SeriesTrait.NEGATIVELY_CORRELATED_ERRORS);
    boolean isCorrelated = isNegative || traits.contains(SeriesTrait.POSITIVELY_CORRELATED_ERRORS);
    Set<Caution> cautions = EnumSet.allOf(Caution.class);
    cautions.removeIf(
        caution ->
            !switch (caution) {
              case EXPLOSIVE -> traits.contains(SeriesTrait.EXPLOSIVE) && !seeksExplosion;
              case TRENDING ->
                  traits.contains(SeriesTrait.TRENDING) && !allowsTrend && !seeksExplosion;
              case HIGH_P_VALUE ->
                  root == NullRoot.UNIT
                      && statistic.tail() == Tail.LOWER
                      && !traits.contains(SeriesTrait.EXPLOSIVE)
                      && (allowsTrend || !traits.contains(SeriesTrait.TRENDING));
              case CORRELATED_STEPS -> isBootstrap && seeksExplosion && !hasLags && isCorrelated;
              case BUBBLE -> traits.contains(SeriesTrait.BUBBLE) && root == NullRoot.UNIT;
              case DRIFT -> traits.contains(SeriesTrait.TRENDING) && seeksExplosion;
              case NEARLY_CANCELLED_ROOT ->
                  traits.contains(SeriesTrait.NEARLY_CANCELLED_ROOT) && root != NullRoot.STATIONARY;
              case SPIKE -> traits.contains(SeriesTrait.SPIKE) && root == NullRoot.FREE;
              case CHANGING_VARIANCE ->
                  traits.contains(SeriesTrait.CHANGING_VARIANCE)
                      && method != PValueMethod.WILD
                      && root != NullRoot.PARTICULAR;
              case SKEWNESS ->
                  traits.contains(SeriesTrait.SKEWED_ERRORS)
                      && couldBootstrap
                      && weaknesses.contains(Weakness.SKEWNESS);
              case CORRELATION ->
                  couldBootstrap
                      && root == NullRoot.UNIT
                      && (hasLags
                          ? isNegative && weaknesses.contains(Weakness.NEGATIVE_CORRELATION)
                          : isCorrelated);
              case PERSISTENCE ->
                  traits.contains(SeriesTrait.PERSISTENT)
                      && couldBootstrap
                      && root == NullRoot.STATIONARY;
              case FAR_START -> isFar && !isFitted && weaknesses.contains(Weakness.FAR_START);
              case FAR_START_SHOWS_SKEWNESS ->
                  isFar && weaknesses.contains(Weakness.FAR_START_SHOWS_SKEWNESS);
              case NONZERO_MEAN ->
                  traits.contains(SeriesTrait.NONZERO_MEAN)
                      && root == NullRoot.UNIT
                      && !ignoresLevel;
              case NOT_A_CHANGE -> weaknesses.contains(Weakness.CONSTANT_PERSISTENCE);
              case BREAK_UNDER_NULL -> weaknesses.contains(Weakness.BREAK_UNDER_NULL);
              case SUBSAMPLING -> method == PValueMethod.SUBSAMPLING;
            });
    return cautions;
  }
}
