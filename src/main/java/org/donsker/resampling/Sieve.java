package org.donsker.resampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.donsker.lanes.Condition;
import org.donsker.lanes.Expr;
import org.donsker.statistic.LongRunVariance;

/**
 * The serial correlation of errors, as u_t = a_1 u_{t-1} + ... + a_p u_{t-p} + e_t, with u zero
 * before its first date. A lane of a lower order has zeros for its last coefficients.
 */
record Sieve(List<Expr> coefficients) {
  static final Sieve NONE = new Sieve(List.of());

  /** Each lag is a state that a loop must carry. */
  private static final int MAX_ORDER = 16;

  /**
   * The Yule-Walker fit, which is always stable, by the Durbin-Levinson recursion. The order is at
   * most half the square root of n.
   */
  static Sieve fittedTo(Expr u, SieveOrder rule) {
    int n = u.length();
    int maxOrder = rule == SieveOrder.ZERO ? 0 : Math.min(MAX_ORDER, (int) (Math.sqrt(n) / 2));
    int freeLags = rule == SieveOrder.LONG ? LongRunVariance.schwertLags(4, n + 1) - 1 : 0;
    List<Expr> covariances = lags(u, maxOrder).stream().map(u::dot).toList();
    List<Expr> a = List.of();
    List<Expr> best = new ArrayList<>(Collections.nCopies(maxOrder, u.graph().constant(0)));
    Expr variance = u.dot(u);
    Expr minCriterion = variance;
    for (int p = 1; p <= maxOrder; p++) {
      Expr unexplained = covariances.get(p - 1);
      for (int j = 1; j < p; j++) {
        unexplained = unexplained.minus(a.get(j - 1).times(covariances.get(p - j - 1)));
      }
      Expr partial = unexplained.dividedBy(variance);
      List<Expr> next = new ArrayList<>();
      for (int j = 1; j < p; j++) {
        next.add(a.get(j - 1).minus(partial.times(a.get(p - j - 1))));
      }
      next.add(partial);
      a = next;
      variance = variance.minus(partial.times(unexplained));
      Expr criterion = variance.times(StrictMath.pow(n, Math.max(1.0, p - freeLags) / n));
      Condition isBetter = criterion.isBelow(minCriterion);
      for (int j = 0; j < p; j++) {
        best.set(j, isBetter.choose(a.get(j), best.get(j)));
      }
      minCriterion = isBetter.choose(criterion, minCriterion);
    }
    return new Sieve(best);
  }

  /** The e_t behind {@code u}. */
  Expr whiten(Expr u) {
    return filtered(
        u, lags(u, coefficients.size()), coefficients.stream().map(Expr::negated).toList());
  }

  /** The u_t that {@code e} drives. */
  Expr colour(Expr e) {
    return coefficients.isEmpty()
        ? e
        : carry(e, coefficients.size(), past -> filtered(e, past, coefficients));
  }

  /** The latest lag comes last, since a recursion waits for it. */
  private static Expr filtered(Expr start, List<Expr> past, List<Expr> weights) {
    Expr sum = start;
    for (int j = past.size() - 1; j >= 0; j--) {
      sum = sum.plus(past.get(j).times(weights.get(j)));
    }
    return sum;
  }

  /** u_{t-1}..u_{t-count}, on all the dates of u. */
  private static List<Expr> lags(Expr u, int count) {
    List<Expr> lags = new ArrayList<>();
    if (count > 0) {
      carry(
          u,
          count,
          past -> {
            lags.addAll(past);
            return u;
          });
    }
    return lags;
  }

  /** A series on the dates of {@code like}, each value of which follows from those before it. */
  private static Expr carry(Expr like, int order, Function<List<Expr>, Expr> step) {
    List<Expr> zeros = Collections.nCopies(order, like.graph().constant(0));
    return like.graph()
        .recur(
            like.first(),
            like.last(),
            zeros,
            past -> Stream.concat(Stream.of(step.apply(past)), past.stream()).limit(order).toList())
        .get(0);
  }
}
