package org.donsker.formula.value;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Gathers;
import org.donsker.lanes.Recurrence;
import org.jspecify.annotations.Nullable;

/**
 * Variables that are defined date by date, in a model or a statistic. Those that depend on each
 * other become one recursion, and all else is arithmetic on whole series.
 */
public final class Equations {
  /** Of equations that depend on each other, which must share one loop. */
  private static final int MAX_OPERATIONS = 500;

  /** The different past values that such equations read. */
  private static final int MAX_CARRIED = 100;

  /** A variable with a longer lag than this is read back from memory. */
  private static final int MAX_IN_REGISTERS = 4;

  private final ValuePool pool;
  private final Map<String, Equation> equations = new LinkedHashMap<>();

  /** The values before the first date that are set. */
  private final Map<Lag, Value> starts = new LinkedHashMap<>();

  /** For each variable, all that share a recursion with it, in order; none if it is in none. */
  private final Map<String, List<String>> groups = new HashMap<>();

  private final Map<String, Integer> longestLags = new HashMap<>();
  private final Map<String, Integer> heights = new HashMap<>();
  private int first;
  private int last;
  private @Nullable Value whole;

  record Lag(String name, int dates) {}

  /** {@code reads} has the longest lag of each variable in it. */
  private record Equation(int place, Value value, Origin origin, Map<String, Integer> reads) {}

  /** A variable as an equation reads it. */
  record Past(Equations system, Lag lag) implements Operation {
    @Override
    public Expr lower(Value value, Lowering lowering) {
      return system.in(lowering).lagged(lag);
    }
  }

  /** Stands for all the equations and starts, which are its arguments. */
  record Whole(Equations system) implements Operation {
    @Override
    public Expr lower(Value value, Lowering lowering) {
      throw new IllegalStateException("only a variable has a formula");
    }
  }

  /** A finished variable, led by some of its starts. */
  private record Variable(Equations system, Lag reach) implements Operation {
    @Override
    public Expr lower(Value value, Lowering lowering) {
      return system.in(lowering).withPast(reach.name, reach.dates);
    }

    @Override
    public int cost(List<Value> args) {
      return reach.dates > 0 ? 0 : Lowering.MAX_REPEATED_COST + 1;
    }
  }

  public Equations(ValuePool pool) {
    this.pool = pool;
  }

  /** A variable's lag, on dates that cover those of the equations. */
  public Value past(String name, int lag, int from, int to) {
    return pool.series(new Past(this, new Lag(name, lag)), from, to);
  }

  /** Sets an equation, and gives the variables that it reads at the same date. */
  public Set<String> define(String name, Value value, Origin origin) {
    Set<String> current = new LinkedHashSet<>();
    Map<String, Integer> reads = new LinkedHashMap<>();
    for (Value part : value.parts(part -> part.readsPast)) {
      if (part.operation instanceof Past past) {
        reads.merge(past.lag.name, past.lag.dates, Math::max);
        longestLags.merge(past.lag.name, past.lag.dates, Math::max);
        if (past.lag.dates == 0) {
          current.add(past.lag.name);
        }
      }
    }
    equations.put(name, new Equation(equations.size(), value, origin, reads));
    return current;
  }

  /** Sets the value this many dates before the first. */
  public void start(String name, int dates, Value value) {
    starts.put(new Lag(name, dates), value);
  }

  /** 0 unless it is set. */
  public Value start(String name, int dates) {
    return starts.getOrDefault(new Lag(name, dates), pool.constant(0));
  }

  /** Ends the writing, and refuses a recursion that is too large or is not date by date. */
  public void close(int from, int to) {
    first = from;
    last = to;
    equations.keySet().forEach(name -> group(name, 0));
    Stream<Value> values = equations.values().stream().map(Equation::value);
    whole =
        pool.number(
            new Whole(this), Stream.concat(values, starts.values().stream()).toArray(Value[]::new));
  }

  /** A variable of the closed equations, led by this many of its starts. */
  public Value variable(String name, int lead) {
    return pool.series(
        new Variable(this, new Lag(name, lead)), first - lead, last, Objects.requireNonNull(whole));
  }

  private Equation equation(String name) {
    return Objects.requireNonNull(equations.get(name));
  }

  /** Finds its group, and gives the longest chain of operations that ends in it. */
  private int group(String name, int above) {
    Equation own = equation(name);
    if (!heights.containsKey(name) && above <= Value.MAX_HEIGHT) {
      Set<String> ancestors =
          reached(
              name,
              each ->
                  equation(each).reads.keySet().stream().filter(read -> !groups.containsKey(read)));
      List<String> group =
          reached(
                  name,
                  each ->
                      ancestors.stream().filter(other -> equation(other).reads.containsKey(each)))
              .stream()
              .sorted(Comparator.comparingInt(member -> equation(member).place))
              .toList();
      List<String> members = group.isEmpty() ? List.of(name) : group;
      members.forEach(member -> groups.put(member, group));
      check(group);
      int height = members.stream().mapToInt(member -> equation(member).value.height).sum();
      int below = 0;
      for (String member : members) {
        for (String read : equation(member).reads.keySet()) {
          below = group.contains(read) ? below : Math.max(below, group(read, above + height));
        }
      }
      for (String member : members) {
        heights.put(member, height + below);
      }
    }
    if (above + heights.getOrDefault(name, 0) > Value.MAX_HEIGHT) {
      throw own.origin.error(
          "this is in a chain of over %d operations".formatted(Value.MAX_HEIGHT), false);
    }
    return heights.getOrDefault(name, 0);
  }

  private static Set<String> reached(String start, Function<String, Stream<String>> next) {
    Set<String> found = new LinkedHashSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      next.apply(open.pop()).filter(found::add).forEach(open::add);
    }
    return found;
  }

  private void check(List<String> group) {
    Set<String> names = new HashSet<>(group);
    Set<Value> inside = new HashSet<>();
    Set<Value> counted = new HashSet<>();
    int carried = 0;
    int operations = 0;
    for (String name : group) {
      Origin origin = equation(name).origin;
      for (Value part : equation(name).value.parts(part -> part.readsPast)) {
        boolean readsGroup = part.args.stream().anyMatch(inside::contains);
        if (readsGroup && !part.operation.isElementwise()) {
          throw origin.error(
              "this equation feeds back on itself, so it can use its own past only date by date, and not as a whole series",
              false);
        }
        if (readsGroup || (part.operation instanceof Past past && names.contains(past.lag.name))) {
          inside.add(part);
        }
        operations += readsGroup && counted.add(part) ? part.operation.cost(part.args) : 0;
      }
      carried += lagsRead(name, group).size();
      if (carried > MAX_CARRIED || operations > MAX_OPERATIONS) {
        throw origin.error(
            "equations that feed back on themselves may together use at most "
                + (carried > MAX_CARRIED
                    ? MAX_CARRIED + " past values"
                    : MAX_OPERATIONS + " operations"),
            false);
      }
    }
  }

  private int longestLag(String name, List<String> readers) {
    return readers.stream()
        .mapToInt(reader -> equation(reader).reads.getOrDefault(name, 0))
        .max()
        .orElse(0);
  }

  /** In rising order, without 0. */
  private List<Integer> lagsRead(String name, List<String> readers) {
    return readers.stream()
        .flatMap(reader -> equation(reader).value.parts(part -> part.readsPast).stream())
        .flatMap(
            part ->
                part.operation instanceof Past past
                        && past.lag.name.equals(name)
                        && past.lag.dates > 0
                    ? Stream.of(past.lag.dates)
                    : Stream.empty())
        .distinct()
        .sorted()
        .toList();
  }

  private Paths in(Lowering lowering) {
    return lowering.once(this, () -> new Paths(lowering));
  }

  /** The variables as {@code Expr}s, each built when it is first read. */
  private final class Paths {
    private final Lowering lowering;
    private final Map<Lag, Expr> built = new HashMap<>();

    Paths(Lowering lowering) {
      this.lowering = lowering;
    }

    Expr lagged(Lag lag) {
      if (!built.containsKey(new Lag(lag.name, 0)) && !built.containsKey(lag)) {
        build(lag.name);
      }
      if (lag.dates == 1
          && longestLags.getOrDefault(lag.name, 0) == 1
          && !built.containsKey(lag)
          && !groups.getOrDefault(lag.name, List.of()).isEmpty()) {
        // Carried in a register, the lag spares its readers a pass of their own.
        Expr series = lagged(new Lag(lag.name, 0));
        lowering
            .graph()
            .recur(
                first,
                last,
                lowering.of(start(lag.name, 1)),
                before -> {
                  built.put(lag, before);
                  return series;
                });
      }
      Expr known = built.get(lag);
      return known != null
          ? known
          : withPast(lag.name, longestLags.getOrDefault(lag.name, 0))
              .lag(lag.dates)
              .over(first, last);
    }

    Expr withPast(String name, int dates) {
      Expr series = lagged(new Lag(name, 0));
      if (dates <= 1) {
        return dates == 0 ? series : series.precededBy(lowering.of(start(name, 1)));
      }
      return Gathers.joined(List.of(history(name, dates), series), first - dates);
    }

    /** So many values before the first date. */
    private Expr history(String name, int dates) {
      if (starts.keySet().stream().noneMatch(lag -> lag.name.equals(name))) {
        return lowering.graph().table(first - dates, first - 1, t -> 0);
      }
      return Gathers.joined(
          IntStream.range(0, dates).mapToObj(i -> lowering.of(start(name, dates - i))).toList(),
          first - dates);
    }

    private Expr series(Value value) {
      return value.isSeries()
          ? lowering.of(value).over(first, last)
          : lowering.of(value.spread(first, last));
    }

    private void build(String name) {
      List<String> group = groups.getOrDefault(name, List.of());
      Value value = equation(name).value;
      Optional<AffineStep> step =
          group.size() == 1 && longestLag(name, group) == 1
              ? AffineStep.of(
                  value, new Past(Equations.this, new Lag(name, 1)), lowering.isAsTyped(value))
              : Optional.empty();
      if (group.isEmpty()) {
        built.put(new Lag(name, 0), series(value));
      } else if (step.isPresent()) {
        Expr slope = lowering.of(step.get().slope());
        built.put(
            new Lag(name, 0),
            series(step.get().rest()).autoregression(slope, lowering.of(start(name, 1))));
      } else {
        recur(group);
      }
    }

    private void recur(List<String> group) {
      List<Lag> lags = new ArrayList<>();
      List<Expr> early = new ArrayList<>();
      for (String name : group) {
        int longest = longestLag(name, group);
        for (int dates :
            longest > MAX_IN_REGISTERS
                ? lagsRead(name, group)
                : IntStream.rangeClosed(1, longest).boxed().toList()) {
          lags.add(new Lag(name, dates));
          early.add(
              longest > MAX_IN_REGISTERS && dates > 1
                  ? history(name, dates)
                  : lowering.of(start(name, dates)));
        }
      }
      Recurrence.carry(
          first,
          last,
          early,
          past -> {
            IntStream.range(0, past.size()).forEach(i -> built.put(lags.get(i), past.get(i)));
            group.forEach(name -> built.put(new Lag(name, 0), series(equation(name).value)));
            return IntStream.range(0, lags.size())
                .mapToObj(
                    i ->
                        lagged(
                            new Lag(
                                lags.get(i).name,
                                early.get(i).isTimeless() ? lags.get(i).dates - 1 : 0)))
                .toList();
          });
    }
  }
}
