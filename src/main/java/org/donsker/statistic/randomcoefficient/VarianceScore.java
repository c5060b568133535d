package org.donsker.statistic.randomcoefficient;

import org.donsker.lanes.Expr;
import org.donsker.statistic.Cancellation;
import org.donsker.statistic.Noise;

/**
 * The quantities in Nagakura's test, for y_0..y_T and a residual e_t. Nothing is demeaned, and
 * means divide by T. Powers of e are summed term by term: expanded in moments of y they cancel
 * badly near a unit root.
 */
record VarianceScore(Expr y, Expr e) {

  /** With the least-squares residuals. */
  static VarianceScore estimated(Expr y) {
    return new VarianceScore(y, y.minus(y.lag(1).times(phiHat(y))));
  }

  static Expr phiHat(Expr y) {
    Expr x = y.lag(1).over(1, y.last());
    return x.dot(y).dividedBy(x.dot(x));
  }

  int length() {
    return e.length();
  }

  /** y_{t-1}. */
  Expr x() {
    return y.lag(1).over(e);
  }

  /** The mean of y_{t-1}^2. */
  Expr m() {
    return x().squared().mean();
  }

  Expr sigma2() {
    Expr squares = Cancellation.checkedResiduals(e.dot(e), x().squared().sum());
    return Noise.unlessRounding(squares, y).dividedBy(length());
  }

  /** The standard deviation of e_t^2. */
  Expr kappa() {
    Expr fourth = e.squared().squared().mean();
    return Cancellation.checked(fourth.minus(sigma2().squared()), fourth).sqrt();
  }

  /** T tau^2, the sum of squares of y_{t-1}^2 about its mean. */
  Expr spread() {
    return Noise.unlessLastDigits(centredSquares().squared().sum(), m().squared().times(length()));
  }

  /** Z = sum e_t^2 (y_{t-1}^2 - m). */
  Expr z() {
    return e.squared().dot(centredSquares());
  }

  private Expr centredSquares() {
    return x().squared().plus(m().negated());
  }
}
