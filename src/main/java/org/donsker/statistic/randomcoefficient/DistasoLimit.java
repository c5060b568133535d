package org.donsker.statistic.randomcoefficient;

import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.process.Truth;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Trend;

/**
 * The parts of the limits of Distaso's tests at a unit root. For a path X, V(s) = X(s) - xi s,
 * where xi is 0 without a trend and otherwise the limit of Bhargava's iteration.
 *
 * @param v V at the left end of each step
 * @param end V(1)
 */
record DistasoLimit(LimitPath path, Expr v, Expr end) {

  static DistasoLimit of(LimitPath path, Trend trend) {
    int steps = path.steps();
    Expr x = path.left();
    Expr end = path.x().at(steps);
    if (trend == Trend.NONE) {
      return new DistasoLimit(path, x, end);
    }
    Expr s = x.graph().table(1, steps, t -> (t - 1.0) / steps);
    Expr residual = Trend.LINEAR.residual(x);
    Expr start = residual.dot(path.x().diff()).dividedBy(residual.squared().mean());
    Expr moment = s.times(x).mean();
    List<Expr> given = List.of(end, moment, x.squared().mean(), s.squared().mean());
    Expr xi = Round.xi(FixedPoint.of(new Round(), start, given), end, moment);
    return new DistasoLimit(path, x.minus(s.times(xi)), end.minus(xi));
  }

  /** From eta, the limit of n (rho - 1), to xi and back; given X(1), int s X, int X^2, int s^2. */
  private record Round() implements FixedPoint.Round {

    /** ((1 - eta) X(1) + eta^2 int s X) / (1 - eta + eta^2 / 3). */
    static Expr xi(Expr eta, Expr end, Expr moment) {
      Expr rest = eta.negated().plus(1);
      return rest.times(end)
          .plus(eta.squared().times(moment))
          .dividedBy(rest.plus(eta.squared().times(1.0 / 3)));
    }

    /** (V(1)^2 - 1) / (2 int V^2). */
    @Override
    public Expr next(Expr eta, List<Expr> given) {
      Expr end = given.get(0);
      Expr moment = given.get(1);
      Expr xi = xi(eta, end, moment);
      Expr squares =
          given.get(2).plus(xi.times(xi.times(given.get(3)).minus(moment).minus(moment)));
      return end.minus(xi).squared().minus(1).dividedBy(squares.times(2));
    }
  }

  /** Tau = (V(1)^2 - 1) / (2 sqrt(int V^2)). */
  Expr tau() {
    return end.squared().minus(1).dividedBy(v.squared().mean().sqrt().times(2));
  }

  /** Omega = (int (V^2 - int V^2) dZ)^2 / int V^4. The robust forms are free of skewness. */
  Expr omega(boolean isRobust) {
    Expr score = score(path, v, isRobust ? 0 : path.truths().getOrDefault(Truth.RHO, 0.0));
    return score.squared().dividedBy(v.squared().squared().mean());
  }

  /**
   * int (V^2 - int V^2) dZ, where Z has this correlation with the Brownian motion that drives the
   * path. Given the path, the independent part is normal.
   */
  static Expr score(LimitPath path, Expr v, double correlation) {
    Expr theta = v.squared().minus(v.squared().mean());
    Expr independent = theta.squared().mean().sqrt().times(path.independentNormal());
    return correlation == 0
        ? independent
        : independent
            .times(Math.sqrt(1 - correlation * correlation))
            .plus(theta.dot(path.dW()).times(correlation));
  }
}
