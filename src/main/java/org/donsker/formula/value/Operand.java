package org.donsker.formula.value;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number, or a series whose first and last dates may move with an index or with the data. Its
 * value has all the dates that it may ever have, and means nothing outside the present ones.
 *
 * @param from a number before which it has no dates, or null if the value's own first date holds
 */
public record Operand(Value value, @Nullable Value from, @Nullable Value to) {
  public static Operand of(Value value) {
    return new Operand(value, null, null);
  }

  public boolean isSeries() {
    return value.isSeries();
  }

  public boolean isMoving() {
    return from != null || to != null;
  }

  /** Other values, on those of its dates that they have. */
  public Operand with(Value other) {
    return other.isSeries() ? new Operand(other, from, to) : of(other);
  }

  public Value start() {
    Value first = constant(value.first);
    return from == null ? first : later(from, first);
  }

  public Value end() {
    Value last = constant(value.last);
    return to == null ? last : earlier(to, last);
  }

  public Value length() {
    Value length = end().minus(start()).plus(1);
    return length.range().least() < 0 ? length.apply(Pointwise.MAX, 0) : length;
  }

  private Value constant(double number) {
    return value.pool.constant(number);
  }

  private static Value later(Value a, Value b) {
    return a == b || (b.range().isDefined() && a.range().least() >= b.range().greatest())
        ? a
        : a.apply(Pointwise.MAX, b);
  }

  private static Value earlier(Value a, Value b) {
    return a == b || (b.range().isDefined() && a.range().greatest() <= b.range().least())
        ? a
        : a.apply(Pointwise.MIN, b);
  }

  /** The function on the dates that its arguments share. */
  public static Operand apply(Pointwise function, Operand... args) {
    List<Value> values = Arrays.stream(args).map(Operand::value).toList();
    Operand result = of(values.get(0).pool.elementwise(function, values));
    for (Operand arg : args) {
      result = result.within(arg.from, arg.to);
    }
    return result;
  }

  /** It on those of its dates that are in a range. An end that is null is open. */
  public Operand within(@Nullable Value start, @Nullable Value end) {
    if (!isSeries() || (start == null && end == null)) {
      return this;
    }
    double first = Math.max(value.first, start == null ? value.first : start.range().least());
    double last = Math.min(value.last, end == null ? value.last : end.range().greatest());
    if (first > last) {
      throw new Unfit("this series has no values", true);
    }
    boolean startMoves =
        start != null && (start.range().greatest() > first || !start.range().isDefined());
    boolean endMoves = end != null && (end.range().least() < last || !end.range().isDefined());
    return new Operand(
        value.over((int) first, (int) last),
        start == null || !startMoves ? from : from == null ? start : later(start, from),
        end == null || !endMoves ? to : to == null ? end : earlier(end, to));
  }

  /** It on the dates of a series. */
  public Operand within(Operand other) {
    return within(other.start(), other.end());
  }

  public Operand lag(int dates) {
    return new Operand(
        value.lag(dates),
        from == null ? null : from.plus(dates),
        to == null ? null : to.plus(dates));
  }

  /** Its lag by any whole number, on those of the dates {@code first..last} that it then has. */
  public Operand lag(Value dates, int first, int last) {
    return of(value.pool.series(Primitive.SHIFT, first, last, value, dates))
        .within(start().plus(dates), end().plus(dates));
  }

  /** Undefined if it lacks the date. */
  public Value at(Value date) {
    Value found = value.at(date);
    return isMoving()
        ? found.where(
            date.apply(Pointwise.AT_LEAST, start()).times(date.apply(Pointwise.AT_MOST, end())),
            Double.NaN)
        : found;
  }

  /** Its value, with {@code fill} outside its present dates. */
  public Value padded(double fill) {
    return isMoving() ? value.masked(start(), end(), fill) : value;
  }

  public Value total(Totals kind) {
    return padded(kind.ofNothing).total(kind);
  }

  public Operand cumulativeSum() {
    return with(padded(0).cumulativeSum());
  }

  public Operand reversed() {
    return with(
        isMoving() || value.isFolded()
            ? value.at(start().plus(end()).minus(value.pool.time(value.first, value.last)))
            : onWhole(Primitive.REVERSE, value));
  }

  private Value onWhole(Primitive operation, Value... args) {
    return value.pool.series(operation, value.first, value.last, args);
  }

  /** Its values in rising order, from the first date that it may have. */
  private Value ascending() {
    Value all = padded(Double.POSITIVE_INFINITY);
    return all.at(all.order()).spread(all.first, all.last);
  }

  public Operand sorted() {
    return from == null
        ? with(ascending())
        : with(onWhole(Primitive.SHIFT, ascending(), start().plus(-value.first)));
  }

  /** Ties get their mean rank. */
  public Operand ranks() {
    Value sorted = ascending();
    return with(
        sorted.countBelow(value, false).plus(sorted.countBelow(value, true)).plus(1).times(0.5));
  }

  /** Between the two nearest order statistics, which stand evenly from p = 0 to p = 1. */
  public Value quantile(Value p) {
    Value place = length().plus(-1).times(p);
    Value below = place.apply(Pointwise.FLOOR);
    Value low = ascending().at(below.plus(value.first));
    Value high = ascending().at(place.apply(Pointwise.CEILING).plus(value.first));
    Value between = low.plus(place.minus(below).times(high.minus(low)));
    Value isFraction = p.apply(Pointwise.AT_LEAST, 0).times(p.apply(Pointwise.AT_MOST, 1));
    return low.apply(Pointwise.IF_SAME, high, low, between).where(isFraction, Double.NaN);
  }

  public Value longRunVariance(Value lags) {
    return value
        .pool
        .number(Primitive.LONG_RUN_VARIANCE, padded(0), lags)
        .times(constant(value.length()).dividedBy(length()));
  }

  public Operand fractionalDifference(Value order) {
    return order.is(0) ? this : with(onWhole(Primitive.FRACTIONAL_DIFFERENCE, padded(0), order));
  }

  /** Its value, for a use that needs dates which are known before the run. */
  public Value fixed() {
    for (Value end : isMoving() ? List.of(start(), end()) : List.<Value>of()) {
      if (!end.isConstant()) {
        throw Unknown.behind(end).stream()
            .<RuntimeException>map(Unknown.Needed::new)
            .findFirst()
            .orElse(new Unfit("here the dates of a series cannot depend on the data", false));
      }
    }
    return value;
  }

  /** The same for a use that needs only their number, as a window that rolls allows. */
  public Value undated() {
    double length = isMoving() ? length().range().least() : 0;
    return length >= 1 && length == length().range().greatest()
        ? value.pool.series(Primitive.SHIFT, 1, (int) length, value, start().negated().plus(1))
        : fixed();
  }

  /**
   * This sum of squared residuals, or undefined if they are only the rounding error of a series.
   */
  public Value unlessRoundingOf(Operand series) {
    return value.pool.number(Guards.RESIDUAL_SQUARES, value, series.fixed());
  }
}
