package org.donsker.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileUtil;
import org.donsker.files.StoreLocation;
import org.donsker.job.CellCosts;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.lanes.Kernel;
import org.donsker.simulation.Block;
import org.donsker.simulation.ExceptionCount;
import org.donsker.store.ReplicationRanges;
import org.donsker.store.RunFolder;
import org.donsker.store.StatisticTally;

/**
 * What the steps of a run cost on this machine, in seconds.
 *
 * @param operation for an operation of compiled loops
 * @param warmUp lost by a core that meets a new kind of cell, until its loops are compiled
 * @param slice for each histogram of a slice, to plan and pack it
 * @param merge for each histogram that is added to another
 * @param store for each that the driver takes and saves, with its share of compaction
 * @param tabulate for each in the tables, in wall time on all the cores
 * @param bytes those of a histogram of a million values
 */
record MeasuredCosts(
    double operation,
    double warmUp,
    double slice,
    double merge,
    double store,
    double tabulate,
    int bytes) {
  private static final int REPLICATIONS = 1_000_000;
  private static final int WAVES = 40;

  /** Times the job's first cell, and the way of its first histogram. */
  static MeasuredCosts of(Job job) throws IOException, InterruptedException {
    CellDemand demand =
        CellDemand.of(
            job.cells().get(0), ReplicationRanges.of(0, Long.MAX_VALUE / 2), new CellCosts());
    List<DemandSlice> endless = List.of(DemandSlice.of(0, demand, demand.missing()));
    DemandResult cold = new SimulationTask(Kernel.AUTO, 8).run(endless).get(0);
    DemandResult warm = new SimulationTask(Kernel.AUTO, 2).run(endless).get(0);
    double operation = warm.timing().running() / demand.operations(warm.replications().size());
    double warmUp =
        Math.max(
            0, cold.timing().seconds() - operation * demand.operations(cold.replications().size()));

    List<DemandSlice> small =
        Collections.nCopies(300, endless.get(0).with(ReplicationRanges.of(0, 1024)));
    double slice = 0;
    for (int pass = 0; pass < 2; pass++) {
      slice =
          new SimulationTask(Kernel.AUTO, 60)
                  .run(small).stream()
                      .mapToDouble(result -> result.timing().overhead())
                      .average()
                      .orElseThrow()
              / demand.statistics().size();
    }

    byte[] histogram =
        new Block(
                demand.cell().scenario().withStatistics(demand.statistics().subList(0, 1)),
                Kernel.AUTO)
            .run(0, REPLICATIONS)
            .distributions()
            .get(0)
            .toBytes();
    List<byte[]> parts =
        IntStream.range(0, 5000)
            .mapToObj(
                i ->
                    WaveJob.pack(
                        new DemandResult(
                            0,
                            List.of(tally(new UUID(0, 0), i, histogram)),
                            warm.timing(),
                            warm.kernelUse())))
            .toList();
    double merge = warmSeconds(() -> WaveJob.gather(parts)) / parts.size();

    Job grid =
        Job.parse(
            "grid",
            "replications=1e6\n[[experiment]]\nprocess='ar(phi=[0.0002,0.0004,...,1])'\nn=50\nstatistics='adf'",
            Job.Overrides.NONE);
    List<UUID> keys =
        grid.cells().stream()
            .map(cell -> StatisticTally.keyOf(cell, cell.scenario().statistics().get(0)))
            .toList();
    Path scratch = Files.createTempDirectory("donsker");
    try (RunFolder folder =
        RunFolder.claim(StoreLocation.of(scratch.toString()), grid, note -> {})) {
      folder.ledger().add(keys.stream().map(key -> tally(key, 0, histogram)).toList());
      double tabulate =
          warmSeconds(() -> folder.finish(ReplicationCounts.maximum(grid), () -> {})) / keys.size();
      folder
          .ledger()
          .beginRound(
              ReplicationCounts.maximum(
                  Job.parse("grid", grid.text().replace("1e6", "1e9"), Job.Overrides.NONE)));
      long start = System.nanoTime();
      for (int wave = 1; wave <= WAVES; wave++) {
        int part = wave;
        folder
            .ledger()
            .add(keys.stream().limit(500).map(key -> tally(key, part, histogram)).toList());
      }
      return new MeasuredCosts(
          operation,
          warmUp,
          slice,
          merge,
          since(start) / (WAVES * 500),
          tabulate,
          histogram.length);
    } finally {
      FileUtil.fullyDelete(scratch.toFile());
    }
  }

  private static StatisticTally tally(UUID key, long part, byte[] histogram) {
    return new StatisticTally(
        key,
        ReplicationRanges.of(part * REPLICATIONS, (part + 1) * REPLICATIONS),
        ExceptionCount.NONE,
        histogram);
  }

  /** The earlier times only have the code compiled, as it soon is in a large job. */
  private static double warmSeconds(Runnable work) {
    IntStream.range(0, 5).forEach(unused -> work.run());
    long start = System.nanoTime();
    work.run();
    return since(start);
  }

  static double since(long start) {
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
