package org.donsker.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Rows;
import org.donsker.spec.BadInputException;
import org.donsker.summary.Distribution;
import org.donsker.support.Threads;

/** A scenario on this machine's cores, without Spark. Threads take its replications in turns. */
public final class ThreadedSimulation {
  /** About a millisecond of work: short enough for threads to end together. */
  private static final double OPERATIONS_A_TURN = 4e6;

  private final Scenario scenario;
  private final Simulation simulation;
  private final Queue<Supplier<List<ExceptionCount>>> logs = new ConcurrentLinkedQueue<>();

  /** Takes the values that the threads draw. */
  @FunctionalInterface
  public interface Collector {
    /** Where to put those of the turn that begins at this replication. */
    Simulation.Sink turnFrom(long first);
  }

  /** Throws {@link BadInputException} if the scenario is impossible, or too large for the heap. */
  public ThreadedSimulation(Scenario scenario) {
    this.scenario = scenario;
    simulation = new Simulation(scenario);
    if (simulation.bytes() > memory()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "simulating its null takes %,d MB, more than half of Java's heap; use fewer lags or"
                  + " a shorter series",
              simulation.bytes() >> 20));
    }
  }

  /** The cost of a replication. */
  public double operations() {
    return simulation.operations();
  }

  /**
   * Runs the replications on as many of the threads as memory allows.
   *
   * @param finished hears, on any thread, how many replications are finished so far
   */
  public void run(long replications, int threads, Collector collector, LongConsumer finished) {
    inTurns(
        replications,
        threads,
        finished,
        () -> {
          Simulation.Run run = simulation.start(Kernel.AUTO);
          ExceptionLog log = new ExceptionLog(scenario);
          logs.add(log::thrown);
          return (from, to) -> log.replicate(run, from, to, collector.turnFrom(from));
        });
  }

  /** The same, for each statistic's distribution. */
  public List<Distribution> distributions(long replications, int threads, LongConsumer finished) {
    Queue<Block> blocks = new ConcurrentLinkedQueue<>();
    inTurns(
        replications,
        threads,
        finished,
        () -> {
          Block block = new Block(scenario, simulation, Kernel.AUTO, false);
          blocks.add(block);
          logs.add(block::thrown);
          return block::run;
        });
    List<List<Distribution>> parts = blocks.stream().map(Block::distributions).toList();
    return IntStream.range(0, scenario.statistics().size())
        .mapToObj(
            i ->
                parts.stream()
                    .map(part -> part.get(i))
                    .reduce(Distribution.EMPTY, Distribution::merge))
        .toList();
  }

  private void inTurns(
      long replications, int threads, LongConsumer finished, Supplier<Threads.Worker> workers) {
    long turn = Rows.LANES * (long) Math.ceil(OPERATIONS_A_TURN / operations() / Rows.LANES);
    int fitting = (int) Math.min(threads, memory() / simulation.bytes());
    Threads.inTurns(replications, turn, fitting, workers, finished);
  }

  /** What plug-ins threw while the statistic at this place was run. */
  public ExceptionCount thrown(int statistic) {
    return logs.stream()
        .map(log -> log.get().get(statistic))
        .reduce(ExceptionCount.NONE, ExceptionCount::plus);
  }

  private static long memory() {
    return Runtime.getRuntime().maxMemory() / 2;
  }
}
