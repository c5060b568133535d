package org.donsker.statistic.cointegration;

import java.util.Optional;
import org.donsker.statistic.Lags;
import org.donsker.statistic.LongRunVariance;

/**
 * The lagged differences of a system: a number, or a rule that chooses it in the unrestricted
 * vector autoregression, on the rows that the most lags allow.
 */
public record SystemLags(Lags lags, Optional<Integer> maximum) {
  /** The lags that the series must have room for. */
  int required() {
    return maximum.orElse(lags.count());
  }

  /** By default a rule leaves four rows to each lag of each series. */
  public int most(int length, int series) {
    int usual = Math.min(LongRunVariance.schwertLags(8, length) - 1, Lags.MAX_COUNT / series);
    return lags.isChosen()
        ? maximum.orElse(Math.min(usual, length / (4 * series + 1)))
        : lags.count();
  }

  /** What one more lag adds to the logarithm of the determinant of the residuals' moments. */
  public double penalty(int rows, int series) {
    boolean isBic = lags.rule().equals(Optional.of("bic"));
    return (isBic ? StrictMath.log(rows) : 2) * series * series / rows;
  }
}
