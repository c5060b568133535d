package org.donsker.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Program;
import org.donsker.lanes.Rows;
import org.donsker.random.Streams;
import org.donsker.resampling.ErrorScheme;
import org.donsker.resampling.NullModel;
import org.donsker.resampling.PathResampler;
import org.donsker.resampling.RootGrid;
import org.donsker.simulation.Evaluation;
import org.donsker.simulation.ExceptionCount;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;

/**
 * The default battery for many series of one length. {@link SeriesTests} plans its programs anew
 * for each series, which costs far more than a few hundred draws, so here the series is an input.
 */
final class PlannedBattery {
  private final int draws;
  private final List<StatisticSpec> statistics;
  private final Statistics observed;
  private final Statistics resampled;
  private final RootGrid grid;
  private long nextReplication;

  /**
   * The first series gets the draws that {@link SeriesTests} gives it, and later ones get new ones.
   */
  PlannedBattery(int length, long seed, int draws) {
    this.draws = draws;
    statistics =
        new ArrayList<>(
            BatteryMember.statistics(
                new CommonOptions(Optional.empty(), Optional.empty()), length));
    statistics.addAll(BreakTests.statistics(Trend.CONSTANT, length));
    grid = new RootGrid(length, Trend.CONSTANT, draws, seed);
    String key = "seed=%s role=NULL process=fitted-ar n=%s".formatted(seed, length - 1);
    observed = new Statistics(length, key, /* resamples= */ false);
    resampled = new Statistics(length, key, /* resamples= */ true);
  }

  Battery of(double[] series) {
    double[][] values = observed.run(series, 0, 1);
    OptionalInt[] dates = observed.breakIndices();
    double[][] nulls = resampled.run(series, nextReplication, draws);
    nextReplication += draws;
    Set<SeriesTrait> traits = TraitDetector.traitsOf(series, Trend.CONSTANT);
    List<PendingResult> tests = new ArrayList<>();
    for (int i = 0; i < statistics.size(); i++) {
      Evaluation value =
          new Evaluation(
              values[i][0], series.length, OptionalInt.empty(), dates[i], Optional.empty());
      PendingResult test = new PendingResult(statistics.get(i), value, series, 0);
      if (test.isTestable()) {
        test.settle(
            new NullSample(nulls[i], test.statistic.tail(), ExceptionCount.NONE),
            "",
            PValueMethod.WILD);
      }
      test.caution(traits, PValueMethod.WILD, Trend.CONSTANT);
      tests.add(test);
    }
    int own = BatteryMember.values().length;
    return SeriesTests.battery(
        tests.subList(0, own),
        traits,
        Optional.of(series).filter(unused -> draws >= RootGrid.MIN_DRAWS).map(grid::interval),
        BreakTests.found(tests.subList(own, tests.size()), series, Trend.CONSTANT, traits));
  }

  private final class Statistics {
    private final Program program;
    private final Rows input;
    private final Rows indices;
    private final List<Rows> outputs;
    private final List<Optional<Expr>> breakDates = new ArrayList<>();

    Statistics(int length, String key, boolean resamples) {
      Graph graph = new Graph();
      Expr y = graph.input(0, length - 1);
      Expr index = graph.input();
      Streams streams = new Streams(key, index.bits());
      List<Expr> values = new ArrayList<>();
      for (StatisticSpec statistic : statistics) {
        Expr path =
            resamples
                ? PathResampler.resample(
                    NullModel.Autoregressive.of(statistic, ErrorScheme.WILD, Trend.CONSTANT)
                        .withLongSieve(),
                    y,
                    streams,
                    "errors")
                : y;
        Outcome outcome = statistic.evaluate(path, false, Map.of(), streams::normals);
        values.add(outcome.value());
        breakDates.add(outcome.breakDate().filter(unused -> !resamples));
      }
      program =
          graph
              .plan(
                  Stream.concat(values.stream(), breakDates.stream().flatMap(Optional::stream))
                      .toList())
              .program(Kernel.AUTO);
      input = program.rows(y);
      indices = program.rows(index);
      outputs = values.stream().map(program::rows).toList();
    }

    OptionalInt[] breakIndices() {
      return IntStream.range(0, breakDates.size())
          .mapToObj(
              i ->
                  breakDates.get(i).stream()
                      .mapToInt(
                          date ->
                              (int) program.rows(date).get(0)
                                  - statistics.get(i).statistic().firstDate())
                      .findAny())
          .toArray(OptionalInt[]::new);
    }

    double[][] run(double[] series, long first, int count) {
      double[][] values = new double[outputs.size()][count];
      for (int done = 0; done < count; done += Rows.LANES) {
        for (int lane = 0; lane < Rows.LANES; lane++) {
          input.writeLane(lane, series);
          indices.set(lane, Double.longBitsToDouble(first + done + lane));
        }
        program.run();
        for (int i = 0; i < values.length; i++) {
          for (int lane = 0; lane < Math.min(Rows.LANES, count - done); lane++) {
            values[i][done + lane] = outputs.get(i).get(lane);
          }
        }
      }
      return values;
    }
  }
}
