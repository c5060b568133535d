package org.donsker.inference;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.donsker.catalogue.Progress;
import org.donsker.lanes.Elementary;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Plan;
import org.donsker.lanes.Program;
import org.donsker.lanes.Rows;
import org.donsker.process.ProcessSpec;
import org.donsker.random.Streams;
import org.donsker.resampling.NullProcess;
import org.donsker.simulation.Scenario;
import org.donsker.statistic.EpisodeStatistic;
import org.donsker.statistic.StatisticSpec;
import org.donsker.support.Threads;

/**
 * Finds the dates at which a statistic's sequence passes that date's own 95% point, as simulated
 * under the null. Only a count is kept for each date, and no digit depends on the threads.
 */
final class EpisodeDating {
  /** The chance of a false date is then within about 0.005 of the level. */
  private static final int MAX_DRAWS = 1_999;

  private final EpisodeStatistic statistic;
  private final StatisticSpec spec;
  private final int length;

  /** The series' own sequence, from the index {@code firstIndex}. */
  private final double[] observed;

  private final int firstIndex;

  EpisodeDating(EpisodeStatistic statistic, StatisticSpec spec, double[] series) {
    this.statistic = statistic;
    this.spec = spec;
    this.length = series.length;
    Graph graph = new Graph();
    Expr y = graph.input(1, length);
    Expr sequence = sequence(y);
    Program program = graph.plan(List.of(sequence)).program(Kernel.SCALAR);
    IntStream.range(0, Rows.LANES).forEach(lane -> program.rows(y).writeLane(lane, series));
    program.run();
    this.observed = program.rows(sequence).readLane(0, new double[sequence.length()]);
    this.firstIndex = sequence.first() - 1;
  }

  /** The share of all the draws that dating would take, beside this many for the p-values. */
  static double shareOfWork(List<PendingResult> tests, int replications) {
    double draws = Math.min(replications, MAX_DRAWS);
    return tests.stream().anyMatch(test -> test.statistic.statistic() instanceof EpisodeStatistic)
        ? draws / (draws + replications)
        : 0;
  }

  List<Episode> episodes(NullProcess process, int replications, long seed, Progress progress) {
    int draws = Math.min(replications, MAX_DRAWS);
    AtomicIntegerArray asGreat = countDrawsAsGreat(process.spec(), draws, seed, progress);
    BitSet passes = new BitSet();
    for (int i = 0; i < observed.length; i++) {
      passes.set(
          firstIndex + i,
          !Double.isNaN(observed[i]) && (asGreat.get(i) + 1.0) / (draws + 1) <= Verdict.LEVEL);
    }
    return passes.stream()
        .filter(index -> !passes.get(index - 1))
        .mapToObj(first -> new Episode(first, passes.nextClearBit(first) - 1))
        .toList();
  }

  private AtomicIntegerArray countDrawsAsGreat(
      ProcessSpec process, int draws, long seed, Progress progress) {
    Scenario scenario =
        new Scenario(
            seed, Scenario.Role.NULL, process, length - 1, Optional.of(true), List.of(spec));
    Graph graph = new Graph();
    Expr index = graph.input();
    Expr sequence =
        sequence(
            process.draw(new Streams(scenario.streamKey(), index.bits()), length - 1).stored());
    Plan plan = graph.plan(List.of(sequence));
    progress.expect(
        "the episodes of %s are being dated, by a null for each date".formatted(spec),
        draws,
        (double) plan.operations() * draws / Rows.LANES);
    AtomicIntegerArray counts = new AtomicIntegerArray(observed.length);
    Threads.inTurns(
        draws,
        Rows.LANES,
        Runtime.getRuntime().availableProcessors(),
        () -> {
          Program program = plan.program(Kernel.AUTO);
          Rows indices = program.rows(index);
          Rows values = program.rows(sequence);
          return (from, to) -> {
            indices.countFrom(from);
            program.run();
            count(values, (int) (to - from), counts);
          };
        },
        done -> progress.update((double) done / draws, done));
    return counts;
  }

  private void count(Rows values, int lanes, AtomicIntegerArray counts) {
    for (int i = 0; i < observed.length; i++) {
      for (int lane = 0; lane < lanes; lane++) {
        if (values.get(values.first() + i, lane) >= observed[i]) {
          counts.incrementAndGet(i);
        }
      }
    }
  }

  private Expr sequence(Expr y) {
    Expr scaled = y.times(Elementary.inverseScale(y.abs().sum())).stored();
    return statistic.sequence(scaled.startingAt(1), spec.settings());
  }
}
