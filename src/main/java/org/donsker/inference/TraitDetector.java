package org.donsker.inference;

import static org.donsker.inference.SeriesTrait.CHANGING_VARIANCE;
import static org.donsker.inference.SeriesTrait.EXPLOSIVE;
import static org.donsker.inference.SeriesTrait.FAR_START;
import static org.donsker.inference.SeriesTrait.NEARLY_CANCELLED_ROOT;
import static org.donsker.inference.SeriesTrait.NEGATIVELY_CORRELATED_ERRORS;
import static org.donsker.inference.SeriesTrait.NONZERO_MEAN;
import static org.donsker.inference.SeriesTrait.PERSISTENT;
import static org.donsker.inference.SeriesTrait.POSITIVELY_CORRELATED_ERRORS;
import static org.donsker.inference.SeriesTrait.SKEWED_ERRORS;
import static org.donsker.inference.SeriesTrait.SPIKE;
import static org.donsker.inference.SeriesTrait.TRENDING;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.donsker.resampling.AutoregressionFit;
import org.donsker.resampling.ScaledSeries;
import org.donsker.simulation.Evaluation;
import org.donsker.statistic.LongRunVariance;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;

/**
 * Finds a series' traits. The bounds are strict, since a trait brings a warning or withholds a
 * verdict: a Gaussian random walk should seldom show any but persistence.
 */
final class TraitDetector {
  /** A normal variable is beyond this, on either side, once in a thousand times. */
  private static final double RARE = 3.3;

  /** Asymptotic bounds say little of a series shorter than this. */
  private static final int MIN_LENGTH = 20;

  private static final int VOLATILITY_LAGS = 5;

  /** The steps on each side of a spike that say what is usual there. */
  private static final int NEIGHBOURS = 10;

  private final double[] y;
  private final int n;
  private final AutoregressionFit walk;
  private final AutoregressionFit level;
  private final AutoregressionFit line;
  private final MovingAverageFit movingAverage;

  private TraitDetector(double[] series) {
    y = ScaledSeries.values(series);
    n = y.length - 1;
    walk = new AutoregressionFit(y, 1, Trend.CONSTANT);
    level = AutoregressionFit.estimated(y, Trend.CONSTANT);
    line = AutoregressionFit.estimated(y, Trend.LINEAR);
    movingAverage = MovingAverageFit.of(walk.residuals);
  }

  static Set<SeriesTrait> traitsOf(double[] series) {
    return new TraitDetector(series).traits();
  }

  /** Those for the battery, whose tests allow for this trend. */
  static Set<SeriesTrait> traitsOf(double[] series, Trend trend) {
    TraitDetector detector = new TraitDetector(series);
    Set<SeriesTrait> traits = new HashSet<>(detector.traits());
    if (trend == Trend.LINEAR) {
      traits.remove(TRENDING);
    }
    if (series.length >= MIN_LENGTH) {
      detector.shift(trend == Trend.LINEAR ? trend : Trend.CONSTANT).ifPresent(traits::add);
    }
    if (traits.contains(SeriesTrait.CLEAR_SHIFT)) {
      traits.remove(NEARLY_CANCELLED_ROOT);
    }
    return traits;
  }

  /** This costs a program of its own, so only the battery asks. */
  static boolean hasBubble(double[] series) {
    return series.length >= MIN_LENGTH
        && Evaluation.of(StatisticSpec.parse("sadf(lags=1)"), series, 0).value() > RARE;
  }

  /**
   * Whether a clearly stationary AR(1) round a level that shifts fits better than both an AR(1)
   * with no shift and a walk with moving-average steps. About one walk in a hundred gains 20.
   */
  private Optional<SeriesTrait> shift(Trend terms) {
    double[] rest = StepFit.of(y, terms).residuals();
    double gain =
        Math.min(movingAverage.deviance(), deviance(terms == Trend.LINEAR ? line : level))
            - deviance(AutoregressionFit.estimated(rest, Trend.NONE));
    boolean isStationary =
        AutoregressionFit.dickeyFuller(rest, Trend.NONE) < (terms == Trend.LINEAR ? -5.5 : -5);
    return Optional.of(
            gain > (terms == Trend.LINEAR ? 24 : 20)
                ? SeriesTrait.CLEAR_SHIFT
                : SeriesTrait.POSSIBLE_SHIFT)
        .filter(unused -> isStationary && gain > 2.5 * StrictMath.log(n));
  }

  private Set<SeriesTrait> traits() {
    Map<SeriesTrait, Boolean> shown = new EnumMap<>(SeriesTrait.class);
    shown.put(FAR_START, startsFar());
    if (y.length >= MIN_LENGTH) {
      double[] errors = prewhitened(line.residuals);
      double correlation = autocorrelation(line.residuals, 1) * Math.sqrt(n);
      boolean explodes = explodes();
      // One shift in the mean can pass for a trend or a moving average. Its date costs it log n.
      double ofStep =
          deviance(
                  AutoregressionFit.estimated(
                      StepFit.of(y, Trend.CONSTANT).residuals(), Trend.NONE))
              + StrictMath.log(n);
      boolean trends =
          !explodes
              && (drifts() || revertsToALine())
              && (deviance(line) < ofStep || deviance(walk) < ofStep + StrictMath.log(n));
      shown.put(EXPLOSIVE, explodes);
      shown.put(TRENDING, trends);
      shown.put(
          NEARLY_CANCELLED_ROOT,
          movingAverage.theta() < -0.65
              && movingAverage.theta() > -0.97
              && isMovingAverage()
              && movingAverage.deviance() < ofStep + StrictMath.log(n));
      shown.put(SPIKE, IntStream.range(1, n).anyMatch(this::isSpike));
      shown.put(CHANGING_VARIANCE, changesVariance(errors));
      shown.put(
          SKEWED_ERRORS,
          Math.abs(new Skewness().evaluate(errors)) > Math.max(1, 3 * Math.sqrt(6.0 / n)));
      shown.put(POSITIVELY_CORRELATED_ERRORS, correlation > RARE);
      shown.put(NEGATIVELY_CORRELATED_ERRORS, correlation < -RARE);
      shown.put(PERSISTENT, line.phi > Math.max(0.3, RARE / Math.sqrt(n)));
      shown.put(NONZERO_MEAN, !explodes && !trends && revertsAwayFromZero());
    }
    shown.values().removeIf(isShown -> !isShown);
    return shown.keySet();
  }

  /** |y_0| / sigma beside sqrt(n): sizes are still near 5% at one half, and 40% at seven. */
  private boolean startsFar() {
    return Math.abs(y[0]) > Math.sqrt(n * new AutoregressionFit(y, 1, Trend.NONE).variance()) / 2;
  }

  /** The Dickey-Fuller ratio is near -2 with a trend and, at worst, standard normal without one. */
  private boolean explodes() {
    return correctedDickeyFuller(line, Trend.LINEAR) > 1
        || correctedDickeyFuller(level, Trend.CONSTANT) > RARE;
  }

  private double correctedDickeyFuller(AutoregressionFit fit, Trend terms) {
    return AutoregressionFit.dickeyFuller(y, terms)
        * Math.sqrt(Math.min(1, fit.variance() / longRunVariance(fit.residuals)));
  }

  /** The t ratio of the mean step, with the long-run variance. */
  private boolean drifts() {
    return Math.abs(walk.intercept) > RARE * Math.sqrt(longRunVariance(walk.residuals) / n);
  }

  /** A slope's t ratio means something only once a unit root is far out of the question. */
  private boolean revertsToALine() {
    return AutoregressionFit.dickeyFuller(y, Trend.LINEAR) < -5
        && deviance(level) - deviance(line) > RARE * RARE
        && !isMovingAverage();
  }

  /** Whether a walk with such steps beats an AR(1) round a line, which has one more parameter. */
  private boolean isMovingAverage() {
    return movingAverage.deviance() < deviance(line) + 2;
  }

  private double deviance(AutoregressionFit fit) {
    return n * StrictMath.log(fit.variance());
  }

  private boolean revertsAwayFromZero() {
    double mean = StatUtils.mean(y);
    return AutoregressionFit.rulesOutUnitRoot(y, Trend.CONSTANT)
        && mean * mean > StatUtils.variance(y);
  }

  /** Whether the steps to y_t and from it are opposite, and each four times those around them. */
  private boolean isSpike(int t) {
    double[] steps = walk.residuals;
    if (steps[t - 1] * steps[t] >= 0) {
      return false;
    }
    int from = Math.max(0, t - 1 - NEIGHBOURS);
    int to = Math.min(n, t + 1 + NEIGHBOURS);
    double around = StatUtils.sumSq(steps, from, to - from) - StatUtils.sumSq(steps, t - 1, 2);
    return Math.min(Math.abs(steps[t - 1]), Math.abs(steps[t]))
        > 4 * Math.sqrt(around / (to - from - 2));
  }

  /** A shift in the errors' size, by its CUSUM at the 0.5% level, or clusters of large ones. */
  private boolean changesVariance(double[] errors) {
    double mean = Arrays.stream(errors).map(Math::abs).sum() / n;
    double[] sizes = Arrays.stream(errors).map(e -> Math.abs(e) - mean).toArray();
    double sum = 0;
    double furthest = 0;
    for (double size : sizes) {
      sum += size;
      furthest = Math.max(furthest, Math.abs(sum));
    }
    double clustering =
        IntStream.rangeClosed(1, VOLATILITY_LAGS)
            .mapToDouble(lag -> autocorrelation(sizes, lag))
            .sum();
    return furthest > 1.73 * Math.sqrt(StatUtils.sumSq(sizes))
        || clustering > RARE * Math.sqrt((double) VOLATILITY_LAGS / n);
  }

  private static double autocorrelation(double[] centred, int lag) {
    return IntStream.range(lag, centred.length)
            .mapToDouble(t -> centred[t] * centred[t - lag])
            .sum()
        / StatUtils.sumSq(centred);
  }

  private static double[] prewhitened(double[] u) {
    double rho = autocorrelation(u, 1);
    return IntStream.range(0, u.length)
        .mapToDouble(t -> t == 0 ? u[0] : u[t] - rho * u[t - 1])
        .toArray();
  }

  /** With Bartlett's weights after an AR(1) filter, as Andrews and Monahan suggest. */
  private double longRunVariance(double[] u) {
    double[] e = prewhitened(u);
    int lags = LongRunVariance.schwertLags(4, n);
    double ratio =
        1
            + 2
                * IntStream.rangeClosed(1, lags)
                    .mapToDouble(j -> (1 - j / (lags + 1.0)) * autocorrelation(e, j))
                    .sum();
    double gain = 1 - autocorrelation(u, 1);
    return ratio * StatUtils.sumSq(e) / n / (gain * gain);
  }
}
