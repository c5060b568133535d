package org.donsker.spark;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.donsker.files.StoreLocation;
import org.donsker.job.Cell;
import org.donsker.job.CellCosts;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.lanes.Kernel;
import org.donsker.results.PrecisionRounds;
import org.donsker.simulation.ExceptionCount;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.donsker.statistic.StatisticSpec;
import org.donsker.store.CheckpointLedger;
import org.donsker.store.ResultsFolder;
import org.donsker.store.RunFolder;
import org.donsker.store.StatisticTally;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs one after another in one Spark context, each into its own folder. If the JVM has no
 * context, one starts when it is first needed. A folder that holds part of its job's work gets only
 * the rest.
 */
public final class SparkEngine implements AutoCloseable {
  private static final int SECONDS_TO_STOP = 10;

  private final RunSettings options;
  private final CellCosts costs = new CellCosts();
  private final Semaphore idle = new Semaphore(1);
  private final Thread onShutdown = new Thread(this::stop, "donsker-stop");
  private volatile boolean isStopping;
  private @Nullable SparkCluster cluster;
  private GroupWatch watch = GroupWatch.NONE;

  /**
   * None of these changes a digit.
   *
   * @param master ignored under spark-submit; {@code local[*]} if empty
   * @param partitions the tasks in each Spark job; one for each task slot if empty
   * @param jars plug-ins to send to the executors
   */
  public record RunSettings(
      Optional<String> master, OptionalInt partitions, Kernel kernel, List<File> jars) {
    public static final RunSettings DEFAULT =
        new RunSettings(Optional.empty(), OptionalInt.empty(), Kernel.AUTO, List.of());
  }

  /** Hears how a run is going, on the thread that called {@link #run}. */
  public interface RunListener {
    /**
     * Called when Spark is ready, and after each checkpoint.
     *
     * @param share of the estimated work that this run has to do, from 0 to 1
     * @param replications how many it has made
     */
    void progress(double share, long replications);

    /** A sentence for the user. */
    void note(String text);
  }

  /**
   * A finished run.
   *
   * @param counts the replications that each cell has
   * @param replications those made now, and not found in the folder
   * @param imprecise the cells that met their cap before their precision
   */
  public record FinishedRun(
      ResultsFolder folder,
      ReplicationCounts counts,
      long replications,
      KernelUse kernelUse,
      Set<Cell.Id> imprecise,
      List<StatisticExceptions> exceptions) {

    /** What to know before trusting the tables. Any warning of exceptions comes last. */
    public List<String> warnings() {
      List<String> warnings = new ArrayList<>();
      counts.cells().stream()
          .map(Cell::id)
          .filter(imprecise::contains)
          .findFirst()
          .ifPresent(
              first ->
                  warnings.add(
                      "%s cell(s) met max_replications before the precision; the first is %s at n = %s."
                          .formatted(imprecise.size(), first.process(), first.n())));
      if (!exceptions.isEmpty()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "exceptions left %,d values undefined, which count as failures. First, %s.",
                exceptions.stream().mapToLong(each -> each.thrown().count()).sum(),
                exceptions.get(0).thrown().message()));
      }
      return warnings;
    }
  }

  /** What a plug-in threw while one statistic of one cell was simulated. */
  public record StatisticExceptions(Cell cell, StatisticSpec statistic, ExceptionCount thrown) {}

  public SparkEngine(RunSettings options) {
    this.options = options;
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  SparkEngine(RunSettings options, SparkCluster cluster) {
    this(options);
    this.cluster = cluster;
  }

  /**
   * Throws {@link BadInputException} if the folder is not for this job, or {@link RunException}.
   */
  public FinishedRun run(Job job, StoreLocation out, RunListener listener) {
    if (SparkCluster.isSubmitted()) {
      // YARN waits only 100 seconds for Spark to start, and a folder's lock can take 30.
      cluster(job, listener);
    }
    idle.acquireUninterruptibly();
    watch = cluster == null ? GroupWatch.NONE : cluster.watch();
    try (RunFolder folder = RunFolder.claim(out, job, listener::note)) {
      return run(job, out, folder, listener);
    } catch (RuntimeException e) {
      if (isStopping) {
        listener.note("Stopped. The work so far is in " + out + "; the same command resumes it.");
        throw RunException.stop();
      }
      if (Thread.currentThread().isInterrupted()) {
        throw RunException.of("the run was interrupted, and the same call resumes it", e);
      }
      throw e;
    } finally {
      watch.close();
      idle.release();
    }
  }

  private FinishedRun run(Job job, StoreLocation out, RunFolder folder, RunListener listener) {
    CheckpointLedger ledger = folder.ledger();
    if (ledger.damaged() > 0) {
      listener.note("A checkpoint was cut short or damaged; what it lacks will be run again.");
    }

    if (job.cells().stream().anyMatch(ledger::lacksOnlyMoments)) {
      listener.note(
          "The earlier run kept no sums for moments, so the cells that need them are simulated again.");
    }
    WaveDispatcher dispatcher = new WaveDispatcher(options, ledger, listener, () -> isStopping);
    PrecisionRounds rounds = new PrecisionRounds(job);
    ReplicationCounts counts;
    Map<Cell.Id, Double> shortfalls;
    ReplicationCounts next = rounds.first();
    ReplicationCounts expected = ReplicationCounts.maximum(job);
    do {
      counts = next;
      ledger.beginRound(counts);
      List<CellDemand> demands = CellDemand.of(counts, ledger, costs);
      if (!demands.isEmpty()) {
        String why =
            dispatcher.replications() == 0 ? "Resuming" : "Another round for the precision";
        if (!ledger.isEmpty()) {
          long missing = demands.stream().mapToLong(demand -> demand.missing().size()).sum();
          listener.note(
              String.format(Locale.ROOT, "%s, with %,d replications to run.", why, missing));
        }
        LoopWarmUp.start(demands, options);
        watch.check();
        watch.close();
        dispatcher.meet(
            demands,
            expected.byId().equals(counts.byId())
                ? 0
                : Math.max(0, operations(expected) - operations(counts)),
            cluster(job, listener));
        watch = cluster(job, listener).watch();
      }
      shortfalls = rounds.shortfalls(ledger.results(counts));
      next = PrecisionRounds.next(counts, shortfalls);
      expected = PrecisionRounds.expected(counts, shortfalls);
    } while (!next.byId().equals(counts.byId()));
    folder.finish(counts, watch::check);
    return new FinishedRun(
        ResultsFolder.at(out),
        counts,
        dispatcher.replications(),
        dispatcher.kernelUse(),
        shortfalls.keySet(),
        exceptions(counts, ledger));
  }

  /** The estimated work of these counts, for an empty folder. */
  public double operations(ReplicationCounts counts) {
    return CellDemand.of(counts, costs).stream().mapToDouble(CellDemand::operations).sum();
  }

  private static List<StatisticExceptions> exceptions(
      ReplicationCounts counts, CheckpointLedger ledger) {
    List<StatisticExceptions> exceptions = new ArrayList<>();
    for (Cell cell : counts.cells()) {
      for (StatisticSpec statistic : cell.scenario().statistics()) {
        ExceptionCount thrown =
            ledger.thrown(StatisticTally.keyOf(cell, statistic), counts.of(cell));
        if (thrown.count() > 0) {
          exceptions.add(new StatisticExceptions(cell, statistic, thrown));
        }
      }
    }
    return exceptions;
  }

  private SparkCluster cluster(Job job, RunListener listener) {
    if (cluster == null) {
      try {
        cluster = SparkCluster.open(options, job.name());
      } catch (Exception e) {
        // Scala throws checked exceptions that it does not declare.
        if (String.valueOf(e.getMessage()).startsWith("Could not parse Master URL")) {
          throw new BadInputException(
              Wording.quote(options.master().orElse(""))
                  + " is no master; try local[4] or spark://HOST:7077, and spark-submit for YARN or Kubernetes",
              e);
        }
        throw RunException.of("Spark did not start", e);
      }
      if (options.master().isPresent() && !options.master().get().equals(cluster.master())) {
        listener.note("--master is ignored: this was submitted to " + cluster.master() + ".");
      }
    }
    return cluster;
  }

  /** Gives a run the time to finish the checkpoint in hand and to free its folder. */
  private void stop() {
    isStopping = true;
    try {
      boolean unused = idle.tryAcquire(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException e) {
      // The JVM is ending, and Spark stops itself.
      return;
    }
    if (cluster != null) {
      cluster.close();
    }
  }
}
