package org.donsker.statistic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Precision;
import org.donsker.lanes.Retry;

/**
 * Computes a statistic again, by the same formula but in extended precision, in the lanes where
 * {@link Cancellation} left it undefined.
 */
final class SecondTry {
  private record Draw(String name, int first, int last) {}

  private SecondTry() {}

  /** The statistic on the sample, with a second try if it has a use for one. */
  static Outcome evaluate(Function<Sample, Outcome> statistic, Sample sample) {
    Map<Draw, Expr> drawn = new LinkedHashMap<>();
    Normals noted =
        (name, first, last) ->
            drawn.computeIfAbsent(
                new Draw(name, first, last), unused -> sample.normals().draw(name, first, last));
    Precision.FirstTry<Outcome> attempt =
        Precision.firstTry(
            sample.y().graph(), () -> statistic.apply(with(sample, sample.series(), noted)));
    Outcome first = attempt.formula();
    if (!attempt.mayBeRetried()) {
      return first;
    }
    // The second try reads the statistic's own normals as further series.
    List<Expr> given = Stream.concat(sample.series().stream(), drawn.values().stream()).toList();
    List<Draw> draws = List.copyOf(drawn.keySet());
    int series = sample.series().size();
    Function<List<Expr>, Outcome> second =
        copies ->
            statistic.apply(
                with(
                    sample,
                    copies.subList(0, series),
                    (name, from, to) ->
                        copies.get(series + draws.indexOf(new Draw(name, from, to)))));
    Function<Function<Outcome, List<Expr>>, List<Expr>> retry =
        parts ->
            Retry.of(
                parts.apply(first),
                given,
                Precision::extendedGraph,
                copies -> parts.apply(second.apply(copies)));
    // The value comes alone, since a simulation asks for no other part.
    Expr value = retry.apply(outcome -> List.of(outcome.value())).get(0);
    List<Expr> all = retry.apply(SecondTry::allParts);
    return new Outcome(
        value,
        all.get(1),
        first.lags().map(unused -> all.get(2)),
        first.breakDate().map(unused -> all.get(all.size() - 1)));
  }

  private static List<Expr> allParts(Outcome outcome) {
    return Stream.concat(
            Stream.of(outcome.value(), outcome.observations()),
            Stream.concat(outcome.lags().stream(), outcome.breakDate().stream()))
        .toList();
  }

  private static Sample with(Sample sample, List<Expr> series, Normals normals) {
    return new Sample(series, sample.isTame(), sample.truths(), normals);
  }
}
