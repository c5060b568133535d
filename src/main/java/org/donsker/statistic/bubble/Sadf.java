package org.donsker.statistic.bubble;

import org.donsker.lanes.Expr;
import org.donsker.spec.Settings;

/** The greatest Dickey-Fuller t ratio over the runs of rows that start at the first. */
public final class Sadf extends ExplosionStatistic {
  @Override
  public String id() {
    return "sadf";
  }

  @Override
  public String description() {
    return "The test of a unit root against one explosive episode: the greatest t ratio as the sample grows from its start.";
  }

  @Override
  public String citation() {
    return "Phillips, Wu and Yu (2011)";
  }

  @Override
  public Expr sequence(Expr y, Settings settings) {
    WindowRegression regression = regression(y.length(), settings);
    return regression.forwards(y).startingAt(regression.firstEnd());
  }

  @Override
  Expr signedSquares(Expr y, WindowRegression regression) {
    return WindowRegression.runningMaximum(regression.forwards(y));
  }
}
