package org.donsker.statistic.bubble;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Precision;
import org.donsker.statistic.ExactMoments;
import org.donsker.statistic.LeastSquares;
import org.donsker.statistic.unitroot.LevelMoments;

/**
 * The Dickey-Fuller regression with a constant, on runs of at least {@code window} rows that grow
 * from one end of a series. Its results are dated by the number of rows.
 *
 * @param variance that of the differences, if it is known and not to be estimated
 */
record WindowRegression(int window, int lags, OptionalDouble variance) {

  /** The last date of the first window, in a series dated from 1. */
  int firstEnd() {
    return window + lags + 1;
  }

  /** For the runs that start at the first row, each one's own t |t|, which may be undefined. */
  Expr forwards(Expr y) {
    return ratios(y.diff().startingAt(1 - lags), y.startingAt(1 - lags), 1);
  }

  /**
   * The greatest t |t| so far among the runs that end at the last row. The series is newest first.
   */
  Expr backwards(Expr newestFirst) {
    return runningMaximum(
        ratios(newestFirst.minus(newestFirst.lag(-1)), newestFirst.startingAt(0), -1));
  }

  /** The differences d and lagged levels x are dated by row, from 1. */
  private Expr ratios(Expr d, Expr x, int direction) {
    int rows = d.length() - lags;
    List<Expr> columns = new ArrayList<>();
    IntStream.rangeClosed(1, lags).forEach(j -> columns.add(d.lag(direction * j).over(1, rows)));
    // Measured from a value that is in every run, the level cannot cancel.
    columns.add(x.over(1, rows).minus(x.at(1)));
    columns.add(d.over(1, rows));

    Graph graph = x.graph();
    Expr minusShare = graph.table(window, rows, m -> -m).reciprocal();
    List<Expr> sums = columns.stream().map(Expr::cumulativeSum).toList();
    LeastSquares.Moments raw =
        (i, j) -> columns.get(i).times(columns.get(j)).cumulativeSum().over(window, rows);
    ExactMoments centred =
        new ExactMoments(
            (i, j) -> raw.of(i, j).plus(sums.get(i).times(minusShare).times(sums.get(j))),
            i -> raw.of(i, i));
    LevelMoments moments = LevelMoments.of(centred, lags);
    return variance.isPresent()
        ? moments.signedSquareGiven(graph.constant(variance.getAsDouble()))
        : moments.signedSquare(graph.table(window, rows, m -> m - lags - 2));
  }

  /**
   * It passes over undefined values, and is minus infinity while all are. A first try cannot tell a
   * singular regression from one that needs more digits, so there an undefined value spoils the
   * maximum, by way of its product with zero.
   */
  static Expr runningMaximum(Expr values) {
    Graph graph = values.graph();
    boolean isFirstTry = Precision.of(graph) == Precision.FIRST_TRY;
    return graph.recur(
        values.first(),
        values.last(),
        graph.constant(Double.NEGATIVE_INFINITY),
        best -> {
          Expr greater = values.isAbove(best).choose(values, best);
          return isFirstTry ? greater.plus(values.times(0)) : greater;
        });
  }
}
