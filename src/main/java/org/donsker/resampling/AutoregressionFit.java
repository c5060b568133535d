package org.donsker.resampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.donsker.statistic.Trend;

/**
 * Least squares for y_t = intercept + slope t + phi y_{t-1} + u_t, t = 1..n, on an array: for the
 * choices and diagnoses that come before any program is planned.
 */
public final class AutoregressionFit {
  public final double phi;
  public final double intercept;
  public final double slope;
  public final double[] residuals;

  /** The fit with phi given. */
  public AutoregressionFit(double[] y, double phi, Trend terms) {
    double[] w = IntStream.range(1, y.length).mapToDouble(t -> y[t] - phi * y[t - 1]).toArray();
    this.phi = phi;
    slope = terms == Trend.LINEAR ? slope(w) : 0;
    intercept = terms == Trend.NONE ? 0 : StatUtils.mean(w) - slope * (w.length + 1) / 2;
    residuals =
        IntStream.range(0, w.length).mapToDouble(i -> w[i] - intercept - slope * (i + 1)).toArray();
  }

  /** The fit with phi estimated too. */
  public static AutoregressionFit estimated(double[] y, Trend terms) {
    double[] current = new AutoregressionFit(y, 0, terms).residuals;
    double[] lagged = lagged(y, terms);
    double squares = StatUtils.sumSq(lagged);
    return new AutoregressionFit(
        y, squares > 0 ? MathArrays.linearCombination(lagged, current) / squares : 1, terms);
  }

  /** The t ratio of phi - 1. */
  public static double dickeyFuller(double[] y, Trend terms) {
    AutoregressionFit fit = estimated(y, terms);
    return (fit.phi - 1) * Math.sqrt(StatUtils.sumSq(lagged(y, terms)) / fit.variance());
  }

  /**
   * Whether the Dickey-Fuller t ratio is beyond sqrt(2 log n) in size. The bound grows with n, so
   * that in the limit a unit root is always kept and any other root is always found.
   */
  public static boolean rulesOutUnitRoot(double[] y, Trend terms) {
    return Math.abs(dickeyFuller(y, terms)) > unitRootBound(y.length);
  }

  static double unitRootBound(int length) {
    return Math.sqrt(2 * StrictMath.log(length));
  }

  public double variance() {
    return StatUtils.sumSq(residuals) / residuals.length;
  }

  /** The values less their fit on the terms. */
  public static double[] detrended(double[] values, Trend terms) {
    double[] shifted = new double[values.length + 1];
    System.arraycopy(values, 0, shifted, 1, values.length);
    return new AutoregressionFit(shifted, 0, terms).residuals;
  }

  /** y_0..y_{n-1}, less the terms. */
  private static double[] lagged(double[] y, Trend terms) {
    return detrended(Arrays.copyOf(y, y.length - 1), terms);
  }

  private static double slope(double[] w) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, w.length).forEach(t -> line.addData(t, w[t]));
    return line.getSlope();
  }
}
