package org.donsker.lanes;

import java.util.List;
import org.donsker.lanes.loop.Op;

/**
 * The extremes of a series of ratios whose tops are not negative, at half the usual cost. Such
 * numbers are ordered as their bits are, which compare in one instruction where doubles take six,
 * and two dates share each division.
 *
 * @param maximum the greatest ratio. It holds only if every bottom is positive, nothing is NaN, and
 *     the product of two tops or bottoms stays in range
 * @param leastBottom the least bottom if none is negative, and otherwise a negative one
 */
public record PositiveRatios(Expr maximum, Expr leastBottom) {
  /** The two series must have the same dates. */
  public static PositiveRatios of(Expr top, Expr bottom) {
    int lead = top.length() / 2;
    Expr early = bottom.over(top.first(), top.last() - lead);
    Expr late = bottom.lag(-lead).over(early);
    Expr greater = Expr.apply(Op.LONG_MAX, 0, top.times(late), top.lag(-lead).times(early));
    return new PositiveRatios(
        total(Op.LONG_MAX, greater.dividedBy(early.times(late)), 0),
        total(Op.LONG_MIN, Expr.apply(Op.LONG_MIN, 0, early, late), Double.POSITIVE_INFINITY));
  }

  private static Expr total(Op step, Expr values, double start) {
    return values
        .accumulate(step, List.of(values.node), values.graph().constant(start))
        .at(values.last());
  }
}
