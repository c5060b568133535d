package org.donsker.statistic;

import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Gathers;
import org.donsker.spec.Option;
import org.donsker.spec.OptionRole;

/** The Newey-West estimate of a long-run variance, with Bartlett weights. */
@Supported
public final class LongRunVariance {
  private LongRunVariance() {}

  /**
   * {@return the {@code lags} option of a statistic that uses this estimate} It takes 0 to 100,000,
   * and is required until it is given a default.
   */
  public static Option<Integer> lagsOption() {
    return Option.integer("lags", "the autocovariances in the long-run variance", 0, 100_000)
        .as(OptionRole.LAGS);
  }

  /**
   * {@return the lags of Schwert's rule, floor(factor (n/100)^0.25)}
   *
   * @param factor usually 4 or 12
   * @param n the length of the series
   */
  public static int schwertLags(int factor, int n) {
    return (int) Math.floor(factor * Math.sqrt(Math.sqrt(n / 100.0)));
  }

  /**
   * Estimates the long-run variance as g_0 + 2 sum_{j=1..lags} (1 - j/(lags+1)) g_j, where g_j =
   * sum u_t u_{t-j} / T.
   *
   * <p>That is the sum of squares of all moving sums of lags + 1 residuals, padded with zeros, over
   * T (lags + 1). Moving sums are differences of one cumulative sum, so the cost is free of the
   * lags.
   *
   * @param u a series of T residuals; its mean is not removed
   * @param lags from 0 to T - 1
   * @return the timeless estimate, which is never negative
   * @throws IllegalArgumentException if {@code lags} is outside that range
   */
  public static Expr of(Expr u, int lags) {
    if (lags == 0) {
      return u.squared().mean();
    }
    Expr c = u.cumulativeSum().precededBy(u.graph().constant(0));
    Expr entering = c.over(u.first(), u.first() + lags - 1);
    Expr inside = c.minus(c.lag(lags + 1));
    Expr leaving = c.at(u.last()).minus(c.over(u.last() - lags, u.last() - 1));
    Expr squares = entering.dot(entering).plus(inside.dot(inside)).plus(leaving.dot(leaving));
    return squares.dividedBy((lags + 1.0) * u.length());
  }

  /**
   * {@return the same estimate, with lags that differ between replications} It is undefined unless
   * they are from 0 to T - 1.
   *
   * @param u a series of T residuals
   * @param lags a timeless whole number
   */
  @Internal
  public static Expr ofChosen(Expr u, Expr lags) {
    Expr c = u.cumulativeSum().stored();
    Expr ended = c.minus(Gathers.lagged(c, lags.plus(1), u.first(), u.last()));
    Expr leaving =
        u.graph()
            .time(u.first(), u.last())
            .plus(lags)
            .isBelow(u.last())
            .choose(0, c.at(u.last()).minus(c));
    return ended
        .dot(ended)
        .plus(leaving.dot(leaving))
        .dividedBy(lags.plus(1).times(u.length()))
        .definedIf(lags.isAbove(-1).and(lags.isBelow(u.length())));
  }
}
