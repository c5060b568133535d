package org.donsker.statistic.bubble;

import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Routine;
import org.donsker.lanes.Rows;
import org.donsker.lanes.SharedLoops;

/**
 * At each date, a number that t |t| cannot exceed in any run of rows that ends there, without lags.
 * It takes n log n work, since runs of nearly one length share a bound.
 *
 * <p>Take a run from date s to e whose lagged levels have the mean u. Let xx, xd and dd be the sums
 * of products of the lagged levels and the differences, each about its mean. Then t |t| = xd |xd|
 * freedom / (xx ssr), where xx ssr = xx dd - xd^2. Summing by parts gives 2 xd = (y_e - u)^2 - (y_s
 * - u)^2 - raw, where raw is the sum of the squared differences. So 2 xd is at most (y_e - u)^2 -
 * raw.
 *
 * <p>As a run grows backwards, raw, xx and ssr can only grow, so those of a band's shortest run
 * serve for all its runs. And u moves by no more than the new values' share of the run times their
 * greatest distance from it. That gives the {@code reach}, a bound on |y_e - u|.
 */
final class DateCeilings {
  /** The error of a running sum, for each term and relative to the largest, with room to spare. */
  private static final double ROUNDING = 32 * Math.ulp(1.0);

  /** Far more than the relative error of the search itself, which grows below the least ceiling. */
  private static final double MARGIN = 1 + 1e-6;

  private static final double MIN_CEILING = 1e-4;

  /** Past this scale, or its reciprocal, a product of sums could overflow or vanish. */
  private static final double MAX_ERROR = 1e100;

  private final WindowRegression regression;
  private final int n;
  private final Expr level;
  private final Expr sum;
  private final Expr squares;
  private final Expr halfSteps;
  private final Expr error;

  /** As the start of a run reads them: raised by their error, and with no run before date 1. */
  private final Expr startSquares;

  private final Expr startHalfSteps;

  private DateCeilings(Expr y, WindowRegression regression) {
    Graph graph = y.graph();
    this.regression = regression;
    n = y.length();
    int first = regression.window() - n - maxWidth(n);
    level = graph.call(new ZerosBefore(), List.of(y.minus(y.at(1))), first, n);
    Expr x = level.lag(1).over(first + 1, n);
    sum = x.cumulativeSum().stored();
    squares = x.squared().cumulativeSum().stored();
    halfSteps = level.diff().squared().cumulativeSum().times(0.5).stored();
    error = level.over(1, n).squared().maximum().plus(halfSteps.at(n)).times(ROUNDING * n);
    Expr beforeStart = graph.table(first, n, t -> t < 1 ? Double.NEGATIVE_INFINITY : 0);
    startSquares = squares.plus(error.times(n)).plus(beforeStart).stored();
    startHalfSteps = halfSteps.plus(error).stored();
  }

  /** For a series dated from 1. They start at the last date of the first window. */
  static Expr of(Expr y, WindowRegression regression) {
    return new DateCeilings(y, regression).overAllBands();
  }

  private Expr overAllBands() {
    Expr ceiling =
        error
            .isBelow(MAX_ERROR)
            .and(error.isAbove(1 / MAX_ERROR))
            .choose(level.graph().constant(MIN_CEILING), Double.POSITIVE_INFINITY);
    Expr middle = level;
    Expr radius = level.graph().constant(0);
    for (int rows = regression.window(), width = 1; rows < n; rows += width) {
      for (; 2 * width <= maxWidth(rows); width *= 2) {
        Expr high = middle.plus(radius).max(middle.plus(radius).lag(width));
        Expr low = middle.minus(radius).min(middle.minus(radius).lag(width));
        middle = high.plus(low).times(0.5).stored();
        radius = high.minus(low).times(0.5).stored();
      }
      Expr bound = band(rows, width, middle, radius);
      ceiling =
          SharedLoops.inOneLoop(List.of(bound.isAbove(ceiling).choose(bound, ceiling))).get(0);
    }
    return ceiling;
  }

  /** Wider bands are fewer, but leave more dates to be searched. */
  private static int maxWidth(int rows) {
    return Math.max(Math.min(rows / 4, 16), rows / 8);
  }

  /**
   * The bound for runs of {@code rows} or up to {@code width - 1} more. It is 0 or NaN if none has
   * a positive ratio, and infinite if the shortest may be singular.
   *
   * @param middle with {@code radius}, the range of the {@code width} levels up to each date
   */
  private Expr band(int rows, int width, Expr middle, Expr radius) {
    int longest = rows + width - 1;
    Expr total = atEnd(sum).minus(atStart(sum, rows));
    Expr minusMean = total.times(-1.0 / rows);
    Expr xx = atEnd(squares).minus(atStart(startSquares, rows)).plus(total.times(minusMean));
    Expr halfRaw = atEnd(halfSteps).minus(atStart(startHalfSteps, rows));
    Expr end = atEnd(level).plus(minusMean);
    Expr farthest = atStart(middle, rows).plus(minusMean).abs().plus(atStart(radius, rows));
    Expr reach = end.abs().plus(farthest.times((width - 1.0) / longest));
    Expr twiceXd = reach.squared().minus(halfRaw.times(2));

    // z + |z| is the quickest positive part, but is twice it. So the top is 16 times the bound on
    // xd^2, and the divisor twice its own: hence the 8.
    Expr top = twicePositivePart(twiceXd).squared();
    if (regression.variance().isPresent()) {
      return top.times(MARGIN / 8 / regression.variance().getAsDouble())
          .dividedBy(twicePositivePart(xx));
    }
    Expr rise = atEnd(level).minus(atStart(level, rows));
    Expr xd = rise.times(end.minus(rise.times(0.5))).minus(halfRaw);
    Expr dd = twicePositivePart(halfRaw.minus(rise.squared().times(0.5 / rows)));
    Expr determinant = twicePositivePart(xx.times(dd).minus(xd.squared()));
    return top.times(MARGIN / 8 * (longest - 2)).dividedBy(determinant);
  }

  private Expr atEnd(Expr series) {
    return series.over(regression.firstEnd(), n);
  }

  private Expr atStart(Expr series, int rows) {
    return atEnd(series.lag(rows));
  }

  private static Expr twicePositivePart(Expr value) {
    return value.plus(value.abs());
  }

  /** Its input, with zeros at the earlier dates. */
  private record ZerosBefore() implements Routine {
    @Override
    public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
      Rows series = inputs.get(0);
      return () -> {
        output.fill(0);
        output.copyRows(series.first(), series, series.first(), series.length());
      };
    }

    @Override
    public long operations(int inputRows, int outputRows) {
      return 2L * outputRows;
    }
  }
}
