package org.donsker.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.donsker.process.ProcessSpec;
import org.donsker.simulation.Scenario;
import org.donsker.simulation.ThreadedSimulation;
import org.donsker.statistic.StatisticSpec;
import org.donsker.summary.Distribution;

/**
 * Simulates nulls on this machine's cores. The draws are those of a job's own nulls, so they are
 * independent of the catalogue whatever the seed.
 *
 * @param replications if absent, a million, or as many as a few seconds allow but at least 10,000
 */
public record NullSampler(long seed, OptionalLong replications, Progress progress) {
  private static final long USUAL_REPLICATIONS = 1_000_000;
  private static final long MIN_REPLICATIONS = 10_000;

  /** About three seconds of one core. It is a count so that no result depends on the machine. */
  private static final double USUAL_OPERATIONS = 1e10;

  public static NullSampler of(long seed, long replications) {
    return new NullSampler(seed, OptionalLong.of(replications), Progress.NONE);
  }

  public NullSampler withProgress(Progress listener) {
    return new NullSampler(seed, replications, listener);
  }

  NullDraws draws(ProcessSpec process, int n, StatisticSpec statistic) {
    Planned planned = plan(process, n, List.of(statistic));
    progress.expect(
        "%s is being simulated at n = %d".formatted(statistic, n),
        planned.draws,
        planned.operations());
    return planned.run(progress).get(0);
  }

  Planned plan(ProcessSpec process, int n, List<StatisticSpec> statistics) {
    ThreadedSimulation simulation =
        new ThreadedSimulation(
            new Scenario(seed, Scenario.Role.NULL, process, n, Optional.empty(), statistics));
    return new Planned(
        simulation, statistics, replications.orElseGet(() -> affordable(simulation.operations())));
  }

  /** A simulation whose cost is known. */
  record Planned(ThreadedSimulation simulation, List<StatisticSpec> statistics, long draws) {
    double operations() {
      return simulation.operations() * (double) draws;
    }

    /** Whether the fewest draws that it would make take no more than some times the usual work. */
    boolean isAffordable() {
      return simulation.operations() * MIN_REPLICATIONS <= 5 * USUAL_OPERATIONS;
    }

    List<NullDraws> run(Progress progress) {
      List<Distribution> distributions =
          simulation.distributions(
              draws,
              Runtime.getRuntime().availableProcessors(),
              done -> progress.update((double) done / (double) draws, done));
      return IntStream.range(0, statistics.size())
          .mapToObj(
              i -> new NullDraws(statistics.get(i), distributions.get(i), simulation.thrown(i)))
          .toList();
    }
  }

  private static long affordable(double operations) {
    long multiple = Long.highestOneBit((long) (USUAL_OPERATIONS / operations / MIN_REPLICATIONS));
    return Math.min(USUAL_REPLICATIONS, MIN_REPLICATIONS * Math.max(1, multiple));
  }
}
