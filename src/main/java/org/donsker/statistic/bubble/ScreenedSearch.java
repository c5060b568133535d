package org.donsker.statistic.bubble;

import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Routine;
import org.donsker.lanes.Rows;

/**
 * The greatest value of a {@link BackwardSearch} without lags, to the bit. It starts at the date
 * with the highest {@link DateCeilings ceiling}, and skips each date whose ceiling is below the
 * best so far. Of a random walk's dates that leaves a few.
 */
record ScreenedSearch(WindowRegression regression) implements Routine {
  private static final int OPERATIONS_FOR_A_VALUE = 1_000;

  /** The search on a series dated from 1, as a series of one value. */
  static Expr of(Expr y, WindowRegression regression) {
    List<Expr> inputs = List.of(y.reversed(), DateCeilings.of(y, regression));
    return y.graph().call(new ScreenedSearch(regression), inputs, 0, 0);
  }

  @Override
  public Runnable bind(Kernel kernel, List<Rows> inputs, Rows best) {
    Rows ceilings = inputs.get(1);
    DateSearch search =
        new DateSearch(
            regression,
            kernel,
            inputs.get(0),
            (end, lane, found) -> best.set(lane, Math.max(best.get(lane), found)));
    int[] starts = new int[Rows.LANES];
    return () -> {
      best.fill(Double.NEGATIVE_INFINITY);
      for (int lane = 0; lane < Rows.LANES; lane++) {
        starts[lane] = dateOfMaximum(ceilings, lane);
        search.request(starts[lane], lane);
      }
      for (int end = ceilings.first(); end <= ceilings.last(); end++) {
        int open = 0;
        for (int lane = 0; lane < Rows.LANES; lane++) {
          open |= ceilings.get(end, lane) >= best.get(lane) ? 1 << lane : 0;
        }
        // A whole row is searched in half the time of as many scattered dates.
        boolean isWholeRow = Integer.bitCount(open) > Rows.LANES / 2;
        if (isWholeRow) {
          search.flush();
          open = (1 << Rows.LANES) - 1;
        }
        for (; open != 0; open &= open - 1) {
          int lane = Integer.numberOfTrailingZeros(open);
          if (isWholeRow || end != starts[lane]) {
            search.request(end, lane);
          }
        }
      }
      search.flush();
    };
  }

  private static int dateOfMaximum(Rows values, int lane) {
    int date = values.first();
    double maximum = 0;
    for (int t = date; t <= values.last(); t++) {
      if (values.get(t, lane) > maximum) {
        maximum = values.get(t, lane);
        date = t;
      }
    }
    return date;
  }

  @Override
  public long operations(int inputRows, int outputRows) {
    return (long) OPERATIONS_FOR_A_VALUE * inputRows;
  }
}
