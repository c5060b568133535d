package org.donsker.statistic.unitroot;

/**
 * X'X for the regression of quasi-differences on those of a constant and a trend. The first row has
 * the regressors (1, 0), and each later one (c, 1 + c s), where s counts those rows from 0.
 */
public record QuasiDifferenceGram(double g00, double g01, double g11) {
  public static final QuasiDifferenceGram FIRST_ROW = new QuasiDifferenceGram(1, 0, 0);

  public double determinant() {
    return g00 * g11 - g01 * g01;
  }

  /** With the rows of {@code count} successive values of s. */
  public QuasiDifferenceGram plusRows(double c, int firstS, double count) {
    double mean = 1 + c * (firstS + (count - 1) / 2);
    double variance = c * c * (count * count - 1) / 12;
    return new QuasiDifferenceGram(
        g00 + count * c * c, g01 + count * c * mean, g11 + count * (mean * mean + variance));
  }
}
