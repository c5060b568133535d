package org.donsker.statistic.persistence;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.donsker.lanes.Expr;
import org.donsker.statistic.Trend;
import org.donsker.statistic.unitroot.QuasiDifferenceGram;

/**
 * Detrending by least squares on the quasi-differences dy_t + c y_{t-1}, for every break date.
 *
 * @param before c in the first regime, given the break date
 * @param after c in the second
 */
record QuasiDifferencing(BreakDates dates, IntToDoubleFunction before, IntToDoubleFunction after) {

  /** What is left to take from the {@link Trend#anchor anchored} series: a + b (t - 1). */
  record Line(Expr a, Optional<Expr> b) {}

  /**
   * Row 1 has the target 0 and the regressors (1, 0). With u the anchored series and s = t - 2,
   * each later row has the target v = du_t + c u_{t-1} and the regressors (c, 1 + c s). The normal
   * equations are G (a, b) = h, and G is the same in every replication.
   */
  Line fit(Expr y, Trend trend) {
    Expr du = trend.anchoredDiff(y);
    Expr u = trend.anchor(y).lag(1).over(du);
    Expr s = y.graph().table(2, y.last(), t -> t - 2);
    Expr h0 = y.graph().constant(0);
    Expr h1 = h0;
    for (Regime regime : Regime.values()) {
      Expr c = dates.table(k -> c(regime, k));
      Expr v = dates.sum(regime, du).plus(c.times(dates.sum(regime, u)));
      Expr sv = dates.sum(regime, s.times(du)).plus(c.times(dates.sum(regime, s.times(u))));
      h0 = h0.plus(c.times(v));
      h1 = h1.plus(v).plus(c.times(sv));
    }
    if (trend == Trend.CONSTANT) {
      return new Line(h0.times(dates.table(k -> 1 / gram(k).g00())), Optional.empty());
    }
    Expr inverse00 = dates.table(k -> gram(k).g11() / gram(k).determinant());
    Expr inverse01 = dates.table(k -> -gram(k).g01() / gram(k).determinant());
    Expr inverse11 = dates.table(k -> gram(k).g00() / gram(k).determinant());
    return new Line(
        h0.times(inverse00).plus(h1.times(inverse01)),
        Optional.of(h0.times(inverse01).plus(h1.times(inverse11))));
  }

  /**
   * J, the limit of the slope. With l the break fraction, and c1 and c2 the two c times n, it is
   * [(1 + c2) X(1) + l (c1 - c2) X(l) + c1^2 int_0^l r X + c2^2 int_l^1 r X] / delta.
   */
  Expr limitSlope(Expr x) {
    double m = dates.n();
    Expr rx = x.times(x.graph().table(0, x.last() - 1, t -> t / m / m)).lag(1);
    IntToDoubleFunction c1 = k -> m * c(Regime.FIRST, k);
    IntToDoubleFunction c2 = k -> m * c(Regime.SECOND, k);
    return x.at(x.last())
        .times(dates.table(k -> 1 + c2.applyAsDouble(k)))
        .plus(
            dates
                .of(x)
                .times(dates.table(k -> k / m * (c1.applyAsDouble(k) - c2.applyAsDouble(k)))))
        .plus(dates.sum(Regime.FIRST, rx).times(dates.table(k -> square(c1.applyAsDouble(k)))))
        .plus(dates.sum(Regime.SECOND, rx).times(dates.table(k -> square(c2.applyAsDouble(k)))))
        .times(dates.table(k -> 1 / delta(k / m, c1.applyAsDouble(k), c2.applyAsDouble(k))));
  }

  private static double delta(double l, double c1, double c2) {
    double theta1 = c1 * l;
    return l * (1 + theta1 + square(theta1) / 3)
        + (1 - l)
        + c2 * (1 - l * l)
        + square(c2) * (1 - l * l * l) / 3;
  }

  private QuasiDifferenceGram gram(int k) {
    return QuasiDifferenceGram.FIRST_ROW
        .plusRows(c(Regime.FIRST, k), 0, k - 1)
        .plusRows(c(Regime.SECOND, k), k - 1, dates.n() - k);
  }

  private double c(Regime regime, int k) {
    return (regime == Regime.FIRST ? before : after).applyAsDouble(k);
  }

  private static double square(double x) {
    return x * x;
  }
}
