package org.donsker.inference;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.donsker.resampling.ScaledSeries;
import org.donsker.simulation.Evaluation;
import org.donsker.simulation.Scenario;
import org.donsker.spec.BadInputException;
import org.donsker.statistic.StatisticSpec;

/** Refuses the series on which no statistic means anything, and words why one is undefined. */
final class SeriesScreening {
  /** Values that went through a spreadsheet's 15 digits can be off by this much of their size. */
  private static final double ROUNDING = 1e-14;

  /** Steps that agree this closely are a line that was written with too few digits. */
  private static final double SAME_STEP = 1e-6;

  static final String UNDEFINED = "undefined, because ";

  private SeriesScreening() {}

  static void check(double[] series) {
    if (series.length < 3 || series.length > Scenario.MAX_N) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The series is too %s: it has %,d values, and needs from 3 to %,d",
              series.length < 3 ? "short" : "long",
              series.length,
              Scenario.MAX_N));
    }
    for (int i = 0; i < series.length; i++) {
      if (!Double.isFinite(series[i])) {
        throw new BadInputException("The series has " + series[i] + " at index " + i);
      }
    }
    double[] y = ScaledSeries.values(series);
    if (range(Arrays.stream(y).summaryStatistics()) <= 2 * ROUNDING) {
      throw new BadInputException("The series is constant, so there is nothing to test");
    }
    DoubleSummaryStatistics steps =
        IntStream.range(1, y.length).mapToDouble(t -> y[t] - y[t - 1]).summaryStatistics();
    if (range(steps) <= Math.max(4 * ROUNDING, SAME_STEP * Math.abs(steps.getAverage()))) {
      throw new BadInputException(
          "The fit is exact: the series is a straight line, up to rounding, so there is nothing to"
              + " test. Is it a column of row numbers or dates?");
    }
  }

  /** The same for series that are tested together, which are named by their places. */
  static void check(List<double[]> series) {
    for (int i = 0; i < series.size(); i++) {
      try {
        if (series.get(i).length != series.get(0).length) {
          throw new BadInputException(
              "it has %d values, and the first has %d"
                  .formatted(series.get(i).length, series.get(0).length));
        }
        check(series.get(i));
      } catch (BadInputException e) {
        throw e.at("series %d of %d".formatted(i + 1, series.size()));
      }
    }
  }

  /** Why the statistic has no value on the series, if it has none. */
  static Optional<String> problem(
      StatisticSpec statistic, Evaluation found, List<double[]> series, long seed) {
    int length = series.get(0).length;
    if (length < statistic.leastLength()) {
      return Optional.of(tooShort(statistic, length));
    }
    if (!Double.isNaN(found.value())) {
      return Optional.empty();
    }
    return Optional.of(
        UNDEFINED + found.exception().orElseGet(() -> whyUndefined(statistic, series, seed)));
  }

  private static String tooShort(StatisticSpec statistic, int length) {
    boolean lagsMatter =
        CommonOptions.withoutLags(statistic)
            .filter(plain -> plain.leastLength() < statistic.leastLength())
            .isPresent();
    return "the series is too short%s: it has %s values, and needs at least %s"
        .formatted(lagsMatter ? " for these lags" : "", length, statistic.leastLength());
  }

  private static String whyUndefined(StatisticSpec statistic, List<double[]> series, long seed) {
    boolean lagsMatter =
        CommonOptions.withoutLags(statistic)
            .filter(plain -> series.get(0).length >= plain.leastLength())
            .filter(
                plain -> !Double.isNaN(Evaluation.of(List.of(plain), series, seed).get(0).value()))
            .isPresent();
    return statistic.statistic().whyUndefined()
        + (lagsMatter
            ? "; the series varies too little for these lags, and lags=0 gives a value"
            : "");
  }

  /** Refuses a request of which no part has an answer, and says why each has none. */
  static <R> void requireAnAnswer(
      List<R> results, Function<R, String> name, Function<R, Optional<String>> problem) {
    if (!results.isEmpty() && results.stream().map(problem).allMatch(Optional::isPresent)) {
      throw new BadInputException(
          results.stream()
              .map(result -> name.apply(result) + ": " + problem.apply(result).orElseThrow())
              .collect(Collectors.joining("\n")));
    }
  }

  private static double range(DoubleSummaryStatistics values) {
    return values.getMax() - values.getMin();
  }
}
