package org.donsker.inference;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.donsker.resampling.AutoregressionFit;
import org.donsker.statistic.Trend;

/**
 * The least-squares fit of a mean or trend whose level shifts once.
 *
 * @param index that of the last value before the shift
 */
@SuppressWarnings("ArrayRecordComponent") // Fits are never compared.
record StepFit(int index, double[] residuals) {
  static StepFit of(double[] y, Trend terms) {
    double[] x = AutoregressionFit.detrended(y, terms);
    double n = y.length;
    int best = 1;
    double size = 0;
    double mostExplained = 0;
    double sum = 0;
    for (int k = 1; k < n; k++) {
      sum += x[k - 1];
      // The sum of squares of a step of k ones, once the terms are out of it.
      double squares =
          k * (n - k) / n * (terms == Trend.LINEAR ? 1 - 3 * k * (n - k) / (n * n - 1) : 1);
      if (sum * sum / squares > mostExplained) {
        mostExplained = sum * sum / squares;
        size = sum / squares;
        best = k;
      }
    }
    int ones = best;
    double[] step = IntStream.range(0, y.length).mapToDouble(t -> t < ones ? 1 : 0).toArray();
    return new StepFit(
        ones - 1,
        MathArrays.ebeSubtract(
            x, MathArrays.scale(size, AutoregressionFit.detrended(step, terms))));
  }
}
