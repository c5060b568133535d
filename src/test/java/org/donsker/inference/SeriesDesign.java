package org.donsker.inference;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** The series on which the battery's size and power are measured. */
enum SeriesDesign {
  GAUSSIAN,
  GARCH_T5,
  SKEWED,
  AR_STEPS,
  MA_STEPS,
  VARIANCE_RISES,
  VARIANCE_FALLS,
  OUTLYING_STEP,
  OUTLYING_VALUE,
  AR_05,
  AR_09,
  RANDOM_COEFFICIENT,
  STATIONARY_THEN_WALK,
  WHITE_NOISE,
  LEVEL_SHIFT;

  static final int LENGTH = 200;
  private static final int BURN = 100;

  /** Its largest root; NaN if it has no one root, or has a break. */
  double root() {
    return switch (this) {
      case WHITE_NOISE -> 0;
      case AR_05 -> 0.5;
      case AR_09 -> 0.9;
      case RANDOM_COEFFICIENT, STATIONARY_THEN_WALK, LEVEL_SHIFT -> Double.NaN;
      default -> 1;
    };
  }

  /** A series that depends on the seed and the design alone. */
  double[] draw(long seed) {
    return draw(seed, LENGTH);
  }

  double[] draw(long seed, int length) {
    RandomGenerator random = new Well19937c(new int[] {(int) seed, (int) (seed >> 32), ordinal()});
    TDistribution student = new TDistribution(random, 5);
    int outlier = 1 + random.nextInt(length - 1);
    double[] y = new double[length];
    double level = 0;
    double step = 0;
    double lastNormal = 0;
    double variance = 1;
    for (int t = -BURN; t < length; t++) {
      double e = random.nextGaussian();
      boolean isLate = 2 * t >= length;
      variance = 0.05 + 0.1 * step * step + 0.85 * variance;
      step =
          switch (this) {
            case GARCH_T5 -> Math.sqrt(0.6 * variance) * student.sample();
            case SKEWED -> (e * e - 1) / Math.sqrt(2);
            case AR_STEPS -> 0.5 * step + e;
            case MA_STEPS -> e - 0.5 * lastNormal;
            case VARIANCE_RISES -> isLate ? 3 * e : e;
            case VARIANCE_FALLS -> isLate ? e : 3 * e;
            case OUTLYING_STEP -> t == outlier ? e + 8 : e;
            default -> e;
          };
      double phi =
          switch (this) {
            case WHITE_NOISE -> 0;
            case LEVEL_SHIFT -> 0.2;
            case AR_05 -> 0.5;
            case AR_09 -> 0.9;
            case RANDOM_COEFFICIENT -> 1 + 0.1 * random.nextGaussian();
            case STATIONARY_THEN_WALK -> isLate ? 1 : 0.5;
            default -> 1;
          };
      lastNormal = e;
      level = t <= 0 && (phi == 1 || this == RANDOM_COEFFICIENT) ? 0 : phi * level + step;
      if (t >= 0) {
        y[t] =
            this == OUTLYING_VALUE && t == outlier
                ? level + 8
                : this == LEVEL_SHIFT && 10 * t >= 3 * length ? level + 2 : level;
      }
    }
    return y;
  }
}
