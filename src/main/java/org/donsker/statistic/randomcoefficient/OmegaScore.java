package org.donsker.statistic.randomcoefficient;

import java.util.List;
import java.util.stream.IntStream;
import org.donsker.lanes.Expr;
import org.donsker.statistic.Cancellation;
import org.donsker.statistic.LeastSquares;
import org.donsker.statistic.Trend;

/**
 * The score for the variance of the coefficient, sum x^2 (r^2 - s2), and the ways to square and
 * scale it. Here r is a residual and s2 the mean of r^2.
 */
record OmegaScore(Expr x, Expr r, Expr s2) {
  enum Denominator {
    INFORMATION,
    KURTOSIS,
    HESSIAN
  }

  static OmegaScore of(Detrended series, Expr r) {
    return new OmegaScore(series.x(), r, series.variance(r));
  }

  /** Q(r); undefined where the denominator is not positive. */
  Expr q(Denominator denominator) {
    return ratio(score(), denominator(denominator));
  }

  /**
   * (q2 - J12 q1 / J11)^2 / (J22 - J12^2 / J11): the score less its projection on that for rho,
   * with the Hessian J.
   */
  Expr orthogonal() {
    Expr s4 = s2.squared();
    Expr q1 = x.dot(r).dividedBy(s2);
    Expr q2 = score().dividedBy(s4.times(2));
    Expr j11 = x.dot(x).dividedBy(s2);
    Expr j12 = x.squared().dot(x.times(r)).dividedBy(s4);
    Expr j22 = denominator(Denominator.HESSIAN).dividedBy(s4.squared().times(4));
    Expr slope = j12.dividedBy(j11);
    return ratio(q2.minus(slope.times(q1)), j22.minus(slope.times(j12)));
  }

  /** R(x^2, r). */
  Expr robust(int lags) {
    return robust(x.squared(), fourthPowers(), lags);
  }

  /** R(g, r), with g the residual of x^2 on (1, x). */
  Expr robustCentred(int lags) {
    Curvature g = Curvature.of(x);
    return robust(g.residual, g.squares, lags);
  }

  /**
   * (sum g v)^2 / (K sum g^2). As v is the residual of r^2 on (1, r), skewness has no part in it.
   */
  private Expr robust(Expr g, Expr gSquares, int lags) {
    Curvature curvature = Curvature.of(r);
    Expr v = lags == 0 ? curvature.residual : curvature.residual.stored();
    Expr k = longRunSquares(v, curvature.squares, lags).dividedBy(r.length());
    return ratio(g.dot(v), k.times(gSquares)).definedIf(s2.isAbove(0));
  }

  /** m K = m (c_0 - sum a_j c_j) / (1 - sum a_j)^2, with a from the Yule-Walker equations. */
  private static Expr longRunSquares(Expr v, Expr squares, int lags) {
    List<Expr> c =
        IntStream.rangeClosed(0, lags).mapToObj(j -> j == 0 ? squares : v.dot(v.lag(j))).toList();
    // Column i is lag i + 1, but for the last: the target, at lag 0.
    LeastSquares yuleWalker =
        new LeastSquares(lags, (i, j) -> c.get(i == lags && j < lags ? j + 1 : i - j));
    Expr gain = yuleWalker.coefficients().stream().reduce(v.graph().constant(1), Expr::minus);
    return yuleWalker.ssr().dividedBy(gain.squared());
  }

  /** The residual of z^2 on (1, z), and its sum of squares. */
  private record Curvature(Expr residual, Expr squares) {
    static Curvature of(Expr z) {
      // A shift of z leaves the residual as it is, and keeps a large level from cancelling.
      Expr shifted = Trend.CONSTANT.anchor(z);
      List<Expr> line = List.of(z.graph().constant(1), shifted);
      LeastSquares fit = LeastSquares.of(line, shifted.squared());
      return new Curvature(fit.residual(line, shifted.squared()), fit.ssr());
    }
  }

  /** sum x^2 (r^2 - s2). */
  Expr score() {
    return x.squared().dot(r.squared()).minus(s2.times(x.dot(x)));
  }

  /** kappa^2, the mean of (r^2 - s2)^2. */
  private Expr kappa2() {
    Expr fourth = r.squared().squared().mean();
    return Cancellation.checked(fourth.minus(s2.squared()), fourth);
  }

  private Expr denominator(Denominator denominator) {
    return switch (denominator) {
      case INFORMATION -> s2.squared().times(2).times(fourthPowers());
      case KURTOSIS -> kappa2().times(fourthPowers());
      case HESSIAN -> {
        Expr weighted = x.squared().squared().dot(r.squared());
        yield s2.times(2).times(weighted.times(2).minus(s2.times(fourthPowers())));
      }
    };
  }

  private Expr fourthPowers() {
    return x.squared().squared().sum();
  }

  /** score^2 / variance, where the variance is positive. */
  static Expr ratio(Expr score, Expr variance) {
    return score.squared().dividedBy(variance).definedIf(variance.isAbove(0));
  }
}
