package org.donsker.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.donsker.files.StoreLocation;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.lanes.Kernel;
import org.donsker.simulation.Block;
import org.donsker.summary.Distribution;
import org.donsker.table.Table;

/** Makes and reads results folders, without Spark. */
public final class Folders {
  private Folders() {}

  /** Every table of a folder, by name. */
  public static Map<String, Table> tables(Object folder) {
    ResultsFolder results = ResultsFolder.open(folder.toString());
    Map<String, Table> tables = new LinkedHashMap<>();
    results.tableNames().forEach(name -> tables.put(name, results.table(name)));
    return tables;
  }

  /** Runs a job that has no precision, in the test's own thread. */
  public static void run(Job job, Path folder) {
    run(job, folder, false);
  }

  static void run(Job job, Path folder, boolean hasFixedBins) {
    try (RunFolder run = claim(job, folder)) {
      for (Cell cell : job.cells()) {
        boolean isOld = hasFixedBins && !cell.id().role().isFullBootstrap();
        run.ledger().add(tallies(cell, 0, cell.effort().replications(), isOld));
      }
      run.finish(ReplicationCounts.maximum(job), () -> {});
    }
  }

  static RunFolder claim(Job job, Path folder) {
    return RunFolder.claim(StoreLocation.of(folder.toString()), job, note -> {});
  }

  static List<StatisticTally> tallies(Cell cell, long from, long to) {
    return tallies(cell, from, to, false);
  }

  static List<StatisticTally> tallies(Cell cell, long from, long to, boolean hasFixedBins) {
    Block block = new Block(cell.scenario(), Kernel.SCALAR, hasFixedBins).run(from, to);
    List<StatisticTally> tallies = new ArrayList<>();
    for (Distribution distribution : block.distributions()) {
      int i = tallies.size();
      tallies.add(
          new StatisticTally(
              StatisticTally.keyOf(cell, cell.scenario().statistics().get(i)),
              ReplicationRanges.of(from, to),
              block.thrown().get(i),
              distribution.toBytes()));
    }
    return tallies;
  }
}
