package org.donsker.statistic.unitroot;

import org.donsker.lanes.Expr;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Noise;
import org.donsker.statistic.Trend;

/** Elliott, Rothenberg and Stock's detrending, on the quasi-differences of the whole series. */
final class GlsDetrending {
  private GlsDetrending() {}

  /** n times the distance of the quasi-differences' root from 1. */
  static double pull(Trend trend) {
    return trend == Trend.LINEAR ? 13.5 : 7;
  }

  /**
   * The series less a + b s, where s counts from 0. With u the anchored series and c = pull / n,
   * the first row has the target 0 and the regressors (1, 0). Each later row has the target du_t +
   * c u_{t-1} and the regressors (c, 1 + c (s - 1)).
   */
  static Expr residual(Expr y, Trend trend) {
    int n = y.length();
    double c = pull(trend) / n;
    Expr u = trend.anchor(y);
    Expr target = trend.anchoredDiff(y).plus(u.lag(1).times(c));
    Expr h0 = target.sum().times(c).definedIf(Noise.unlessRounding(u.dot(u), y).isAbove(0));
    QuasiDifferenceGram gram = QuasiDifferenceGram.FIRST_ROW.plusRows(c, 0, n - 1);
    if (trend == Trend.CONSTANT) {
      return u.minus(h0.dividedBy(gram.g00())).stored();
    }
    Expr h1 = target.dot(y.graph().table(2, n, t -> 1 + c * (t - 2)));
    Expr a = h0.times(gram.g11()).minus(h1.times(gram.g01())).dividedBy(gram.determinant());
    Expr b = h1.times(gram.g00()).minus(h0.times(gram.g01())).dividedBy(gram.determinant());
    return u.minus(a).minus(y.graph().table(1, n, t -> t - 1).times(b)).stored();
  }

  /**
   * The limit V(r) of the residual. A constant takes nothing from the path X, and a line takes r
   * [(1 + c) X(1) + c^2 int r X] / (1 + c + c^2 / 3), where c is the pull.
   */
  static Expr limit(LimitPath path, Trend trend) {
    Expr x = path.x();
    if (trend == Trend.CONSTANT) {
      return x;
    }
    int m = path.steps();
    double c = pull(trend);
    Expr r = x.graph().table(0, m, t -> (double) t / m);
    Expr integral = x.times(r).over(0, m - 1).mean();
    Expr slope = x.at(m).times(1 + c).plus(integral.times(c * c)).dividedBy(1 + c + c * c / 3);
    return x.minus(r.times(slope));
  }
}
