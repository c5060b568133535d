package org.donsker.statistic.bubble;

import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Routine;
import org.donsker.lanes.Rows;

/**
 * At each date, the greatest t |t| among the runs of rows that end there. Its input is the series,
 * newest first.
 */
record BackwardSearch(WindowRegression regression) implements Routine {

  /** The search on a series dated from 1. It starts at the last date of the first window. */
  static Expr of(Expr y, WindowRegression regression) {
    return y.graph()
        .call(
            new BackwardSearch(regression), List.of(y.reversed()), regression.firstEnd(), y.last());
  }

  @Override
  public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
    DateSearch search = new DateSearch(regression, kernel, inputs.get(0), output::set);
    return () -> {
      for (int end = output.first(); end <= output.last(); end++) {
        for (int lane = 0; lane < Rows.LANES; lane++) {
          search.request(end, lane);
        }
      }
      search.flush();
    };
  }

  @Override
  public long operations(int inputRows, int outputRows) {
    long columns = regression.lags() + 2L;
    long eachRun = 15 + 4 * columns * columns + columns * columns * columns / 6;
    return eachRun * outputRows * (2L * inputRows - outputRows) / 2;
  }
}
