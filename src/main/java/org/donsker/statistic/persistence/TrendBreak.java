package org.donsker.statistic.persistence;

import java.util.ArrayList;
import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.statistic.ExactMoments;
import org.donsker.statistic.LeastSquares;
import org.donsker.statistic.persistence.RegimeMoments.RegimeColumn;
import org.donsker.statistic.unitroot.AdfRegression;
import org.donsker.statistic.unitroot.LevelMoments;

/**
 * What may change at the break of a linear trend, and the Dickey-Fuller regression that allows it.
 */
enum TrendBreak {
  INTERCEPT,
  TREND,
  BOTH;

  /** The terms that the break adds. */
  int count() {
    return this == BOTH ? 2 : 1;
  }

  /**
   * The moments at each break date b. Beside the trend, a step and a ramp that end at b span the
   * same as those that start there, and their sums of products are running sums.
   */
  LevelMoments moments(AdfRegression whole, BreakDates dates) {

    SeriesCombination one = SeriesCombination.of(RegimeMoments.ONE);
    SeriesCombination time = SeriesCombination.of(RegimeMoments.TIME);
    List<RegimeColumn> columns =
        new ArrayList<>(List.of(RegimeColumn.throughout(one), RegimeColumn.throughout(time)));
    if (this != TREND) {
      columns.add(RegimeColumn.in(Regime.FIRST, one));
    }
    if (this != INTERCEPT) {
      Expr atBreak = dates.of(whole.column(RegimeMoments.TIME));
      columns.add(RegimeColumn.in(Regime.FIRST, time.minus(RegimeMoments.ONE, atBreak)));
    }
    columns.add(RegimeColumn.throughout(SeriesCombination.of(whole.level)));
    columns.add(RegimeColumn.throughout(SeriesCombination.of(whole.target)));

    RegimeMoments moments = new RegimeMoments(whole, dates);
    LeastSquares.Moments sums = (i, j) -> moments.of(columns.get(i), columns.get(j));
    if (whole.lags > 0) {
      List<Integer> cuttable =
          this == INTERCEPT
              ? List.of(RegimeMoments.ONE)
              : List.of(RegimeMoments.ONE, RegimeMoments.TIME);
      LagProjection lags =
          new LagProjection(whole, /* ofSecondDifferences= */ false, cuttable, dates);
      sums = (i, j) -> moments.unexplained(columns.get(i), columns.get(j), lags);
    }
    return LevelMoments.of(new ExactMoments(sums, i -> moments.scale(columns.get(i))), 2 + count());
  }
}
