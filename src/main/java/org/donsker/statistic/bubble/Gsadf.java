package org.donsker.statistic.bubble;

import org.donsker.lanes.Expr;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Settings;

/** The greatest Dickey-Fuller t ratio over all runs of rows. */
public final class Gsadf extends ExplosionStatistic {
  /** The work grows with the square of the length. */
  private static final int MAX_LENGTH = 50_000;

  @Override
  public String id() {
    return "gsadf";
  }

  @Override
  public String description() {
    return "The test of a unit root against any number of explosive episodes: the greatest t ratio over all windows.";
  }

  @Override
  public String citation() {
    return "Phillips, Shi and Yu (2015)";
  }

  @Override
  public Expr sequence(Expr y, Settings settings) {
    requireShort(y);
    return BackwardSearch.of(y, regression(y.length(), settings));
  }

  @Override
  Expr signedSquares(Expr y, WindowRegression regression) {
    requireShort(y);
    return regression.lags() == 0
        ? ScreenedSearch.of(y, regression)
        : BackwardSearch.of(y, regression);
  }

  private static void requireShort(Expr y) {
    if (y.length() > MAX_LENGTH) {
      throw new BadInputException(
          "gsadf takes at most %d values, not %d, since its work grows with their square; sadf takes any number"
              .formatted(MAX_LENGTH, y.length()));
    }
  }
}
