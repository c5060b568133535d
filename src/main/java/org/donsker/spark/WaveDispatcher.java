package org.donsker.spark;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.donsker.store.CheckpointLedger;
import org.donsker.support.Threads;

/** Keeps a cluster busy with one job's waves, and writes a checkpoint as each one ends. */
final class WaveDispatcher {
  private static final double SECONDS_OF_PATIENCE = 60;

  private final SparkEngine.RunSettings options;
  private final CheckpointLedger ledger;
  private final SparkEngine.RunListener listener;
  private final BooleanSupplier isStopping;
  private final WorkPace pace = new WorkPace();
  private final long start = System.nanoTime();

  private long replications;
  private double operations;
  private KernelUse kernelUse = KernelUse.NONE;
  private boolean hasComplained;

  private record FinishedWave(TaskWave wave, WaveResults brought) {}

  WaveDispatcher(
      SparkEngine.RunSettings options,
      CheckpointLedger ledger,
      SparkEngine.RunListener listener,
      BooleanSupplier isStopping) {
    this.options = options;
    this.ledger = ledger;
    this.listener = listener;
    this.isStopping = isStopping;
  }

  /**
   * Returns when the ledger holds all that these demands lack.
   *
   * @param later the operations that later rounds are expected to take
   */
  void meet(List<CellDemand> demands, double later, SparkCluster cluster) {
    WorkBacklog backlog = new WorkBacklog(demands, pace, cluster.resultBudget());
    double total = operations + demands.stream().mapToDouble(CellDemand::operations).sum() + later;
    ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("donsker-wave"));
    CompletionService<FinishedWave> waves = new ExecutorCompletionService<>(threads);
    listener.progress(operations / total, replications);
    try {
      while (!backlog.isFinished()) {
        if (isStopping.getAsBoolean()) {
          throw RunException.stop();
        }
        Optional<TaskWave> next = backlog.next(cluster.slots(), options.partitions(), elapsed());
        next.ifPresent(
            wave -> {
              var unused =
                  waves.submit(() -> new FinishedWave(wave, cluster.run(wave, options.kernel())));
            });
        Future<FinishedWave> finished =
            next.isPresent() ? null : waves.poll(100, TimeUnit.MILLISECONDS);
        if (finished != null) {
          record(finished.get(), demands, backlog);
          listener.progress(Math.min(1, operations / total), replications);
        } else if (!hasComplained
            && replications == 0
            && elapsed() > SECONDS_OF_PATIENCE
            && cluster.lacksExecutors()) {
          hasComplained = true;
          listener.note("No result yet. Has " + cluster.master() + " any executors to give?");
        }
      }
    } catch (ExecutionException e) {
      throw RunException.of("Spark could not finish the run, which the same command resumes", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunException.of("the run was interrupted", e);
    } finally {
      threads.shutdownNow();
    }
  }

  private void record(FinishedWave finished, List<CellDemand> demands, WorkBacklog backlog) {
    List<DemandResult> results = finished.brought.results();
    if (!results.isEmpty()) {
      ledger.add(results.stream().flatMap(result -> result.tallies().stream()).toList());
    }
    backlog.settle(finished.wave, finished.brought);
    for (DemandResult result : results) {
      replications += result.replications().size();
      operations += demands.get(result.demand()).operations(result.replications().size());
    }
    kernelUse = kernelUse.plus(DemandResult.kernelUseOf(results));
  }

  long replications() {
    return replications;
  }

  KernelUse kernelUse() {
    return kernelUse;
  }

  private double elapsed() {
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
