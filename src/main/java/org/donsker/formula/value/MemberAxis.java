package org.donsker.formula.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns the numbers that depend on the index of one search into series that are dated by member.
 */
final class MemberAxis {
  private static final int MAX_SEPARATE_LAGS = 30;

  private final Value each;
  private final Value index;
  private final Value members;
  private final Set<Value> asTyped;
  private final Separation separation;
  private final Map<Value, Value> done = new HashMap<>();
  private final Set<Value> looped = new LinkedHashSet<>();
  private boolean hasRunningSums;

  MemberAxis(Value each, Set<Value> asTyped) {
    this.each = each;
    this.index = ((Search) each.operation).index();
    this.members = each.arg(1);
    this.asTyped = asTyped;
    this.separation = new Separation(index);
    done.put(index, members);
  }

  /** The body at each member. */
  Value series() {
    return of(each.arg(0)).spread(each.first, each.last);
  }

  /** The parts that are computed afresh for each member. */
  Set<Value> looped() {
    return looped;
  }

  String explanation() {
    if (looped.isEmpty()) {
      return "all %d members at once%s"
          .formatted(each.length(), hasRunningSums ? ", from running sums" : "");
    }
    return "a loop over %d members, because %s"
        .formatted(
            each.length(),
            separation.obstacle().orElse("each needs a pass or a search of its own"));
  }

  private Value of(Value number) {
    Value series = number.indices.contains(index) ? done.get(number) : number;
    if (series != null) {
      return series;
    }
    if (number.operation.isElementwise()) {
      List<Value> args = new ArrayList<>();
      for (Value arg : number.args) {
        args.add(of(arg));
      }
      series = number.pool.elementwise(number.operation, args);
    } else if (isLookup(number)) {
      Value place = of(number.arg(1));
      series =
          number.operation == Primitive.AT
              ? number.arg(0).at(place)
              : number.arg(0).countBelow(place, number.operation == Primitive.COUNT_AT_MOST);
    } else {
      Optional<Value> restated = restated(number);
      series = restated.isPresent() ? of(restated.get()) : loop(number);
    }
    if (asTyped.contains(number)) {
      asTyped.add(series);
    }
    done.put(number, series);
    return series;
  }

  private boolean isLookup(Value number) {
    return List.of(Primitive.AT, Primitive.COUNT_BELOW, Primitive.COUNT_AT_MOST)
            .contains(number.operation)
        && !number.arg(0).indices.contains(index);
  }

  /** The same number, in terms that are nearer to reading series that are free of the index. */
  private Optional<Value> restated(Value number) {
    Operation operation = number.operation;
    if (operation instanceof Search.Choice) {
      return Optional.of(number.arg(0));
    }
    if (operation == Primitive.AT) {
      return atDate(number.arg(0), number.arg(1));
    }
    if (operation == Totals.SUM) {
      Optional<Value> sum = separation.sum(number.arg(0), asTyped.contains(number));
      hasRunningSums |= sum.isPresent();
      return sum.map(found -> guarded(found, number));
    }
    if (operation == Guards.MAGNITUDE) {
      return Optional.of(magnitude(number.arg(0)).orElse(number.arg(0)));
    }
    if (operation instanceof Fit fit) {
      return number.args.stream().allMatch(separation::isSeparable)
          ? Optional.of(fit.fromMoments(number))
          : Optional.empty();
    }
    boolean hasFewLags =
        operation == Primitive.LONG_RUN_VARIANCE
            && number.arg(1).isConstant()
            && number.arg(1).number() <= MAX_SEPARATE_LAGS;
    return hasFewLags && separation.isSeparable(number.arg(0))
        ? Optional.of(bartlettSum(number.arg(0), (int) number.arg(1).number()))
        : Optional.empty();
  }

  /** One date of a series needs only that date of its arguments. */
  private Optional<Value> atDate(Value x, Value date) {
    Value found;
    if (x.operation.isElementwise()) {
      found = x.pool.elementwise(x.operation, x.args.stream().map(arg -> arg.at(date)).toList());
    } else if (x.operation instanceof View view) {
      found = x.arg(0).at(date.plus(-view.lag()));
    } else if (x.operation instanceof Fit fit) {
      found = fit.fromMoments(x).at(date);
    } else {
      return separation.at(x, date);
    }
    if (asTyped.contains(x)) {
      asTyped.add(found);
    }
    // The arguments may have more dates than x.
    return Optional.of(found.plus(x.pool.table(x.first, x.last, t -> 0).at(date)));
  }

  /** A regression has a guard of its own. */
  private Value guarded(Value found, Value sum) {
    return sum.pool.moments.contains(sum)
        ? found
        : magnitude(sum)
            .filter(size -> size != sum)
            .map(size -> sum.pool.number(Guards.SQUARES, found, size))
            .orElse(found);
  }

  /** For a sum of squares, the size of the running sums that it came from. */
  private Optional<Value> magnitude(Value sum) {
    return sum.isKnown || sum.operation != Totals.SUM || !separation.isSeparable(sum.arg(0))
        ? Optional.empty()
        : root(sum.arg(0)).flatMap(separation::magnitude);
  }

  /** The series whose square this is. */
  private static Optional<Value> root(Value x) {
    if (x.operation instanceof View view) {
      return root(x.arg(0)).map(root -> root.lag(view.lag()).over(x.first, x.last));
    }
    if (x.operation instanceof View.Mask) {
      return root(x.arg(0)).map(root -> root.masked(x.arg(1), x.arg(2), 0));
    }
    boolean isSquare =
        (x.operation == Pointwise.TIMES && x.arg(0) == x.arg(1))
            || (x.operation == Pointwise.POWER && x.arg(1).is(2));
    return isSquare ? Optional.of(x.arg(0)) : Optional.empty();
  }

  private static Value bartlettSum(Value u, int lags) {
    Value sum = u.times(u).total(Totals.SUM);
    for (int j = 1; j <= lags; j++) {
      sum = sum.plus(u.times(u.lag(j)).total(Totals.SUM).times(2 - 2.0 * j / (lags + 1)));
    }
    return sum.apply(Pointwise.DIVIDE, u.length());
  }

  private Value loop(Value number) {
    // A mask that depends on a further index would make the loop depend on it.
    Value wanted =
        number.indices.containsAll(each.arg(2).indices) ? each.arg(2) : number.pool.constant(1);
    Value series =
        number.pool.series(
            new Search.Looped(index), each.first, each.last, number, members, wanted);
    series.origin = each.origin;
    looped.add(series);
    return series;
  }
}
