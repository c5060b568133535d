package org.donsker.formula.value;

import java.util.List;
import java.util.stream.IntStream;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Gathers;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Sorting;
import org.donsker.lanes.Sweep;
import org.donsker.statistic.LongRunVariance;

/** The operations on whole series that have no options. */
enum Primitive implements Operation {
  /** x at some dates. */
  AT,
  /** x at a lag that is no constant, and 0 where it then has no value. */
  SHIFT,
  JOIN,
  /** One of the series, whose place is the last argument. */
  CHOICE,
  /** x, kept in memory. */
  STORED,
  REVERSE,
  CUMULATIVE_SUM,
  ORDER,
  COUNT_BELOW,
  COUNT_AT_MOST,
  /** Of x, with a number of lags. */
  LONG_RUN_VARIANCE,
  /** Of x, to the order d. */
  FRACTIONAL_DIFFERENCE;

  /** The sums of one pass of a convolution, which are as many as a loop takes. */
  private static final int SUMS = 8;

  @Override
  public Expr lower(Value value, Lowering lowering) {
    List<Expr> args = lowering.of(value.args);
    Expr x = args.get(0);
    Expr last = args.get(args.size() - 1);
    return switch (this) {
      case AT ->
          value.arg(1).isConstant() ? x.at((int) value.arg(1).number()) : Gathers.at(x, last);
      case SHIFT -> Gathers.lagged(x, last, value.first, value.last);
      case JOIN ->
          args.size() == 2 && x.isTimeless() && !last.isTimeless()
              ? last.precededBy(x).startingAt(value.first)
              : Gathers.joined(args, value.first);
      case CHOICE -> Gathers.chosen(args.subList(0, args.size() - 1), last);
      case STORED -> x.stored();
      case REVERSE -> x.reversed();
      case CUMULATIVE_SUM -> lowering.cumulativeSum(value, x);
      case ORDER -> Sorting.order(x);
      case COUNT_BELOW, COUNT_AT_MOST -> Sorting.countBelow(x, last, this == COUNT_AT_MOST);
      case LONG_RUN_VARIANCE ->
          value.arg(1).isConstant()
              ? LongRunVariance.of(x, (int) value.arg(1).number())
              : LongRunVariance.ofChosen(x, last);
      case FRACTIONAL_DIFFERENCE ->
          fractionalDifference(x.startingAt(0), last).startingAt(value.first);
    };
  }

  @Override
  public int cost(List<Value> args) {
    return this == CUMULATIVE_SUM ? Lowering.MAX_REPEATED_COST + 1 : 0;
  }

  /**
   * The sums of w_j x_{t-j}, where w_0 = 1 and w_j = w_{j-1} (j - 1 - d) / j. The dates are cut
   * into eight parts, and each pass gives one date of every part.
   */
  private static Expr fractionalDifference(Expr x, Expr d) {
    Graph graph = x.graph();
    int length = x.length();
    Expr lags = graph.time(1, length);
    Expr one = graph.constant(1);
    Expr factors = lags.minus(1).minus(d).dividedBy(lags);
    Expr weights = graph.recur(1, length, one, weight -> weight.times(factors)).precededBy(one);
    Expr backwards = weights.over(0, length - 1).reversed().startingAt(1 - length).stored();
    int part = (length + SUMS - 1) / SUMS;
    Expr date = graph.shared(FRACTIONAL_DIFFERENCE, Expr.class, graph::input);
    Expr shifted = Gathers.lagged(x, date.negated(), 1 - length, (SUMS - 1) * part);
    List<Expr> sums =
        IntStream.range(0, SUMS).mapToObj(k -> backwards.dot(shifted.lag(-k * part))).toList();
    Sweep sweep = Sweep.of(date, sums, part);
    Lowering.requireAffordable(sweep.operations(0, 0));
    return sweep.joined(graph.time(0, part - 1), one).over(0, length - 1);
  }
}
