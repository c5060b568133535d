package org.donsker.spark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.donsker.job.CellCosts;
import org.donsker.lanes.Kernel;
import org.donsker.simulation.Simulation;
import org.donsker.support.Threads;

/** Has the vector loops compiled while Spark starts, if the tasks will run in this JVM. */
final class LoopWarmUp {
  /** The first tasks are the costliest, and most of their loops serve the others too. */
  private static final int MAX_PLANS = 4;

  private LoopWarmUp() {}

  static void start(List<CellDemand> demands, SparkEngine.RunSettings settings) {
    if (settings.kernel() != Kernel.AUTO
        || SparkCluster.isSubmitted()
        || !SparkCluster.isOneJvm(settings.master().orElse("local"))) {
      return;
    }
    Map<CellCosts.Cost, List<CellDemand>> alike =
        demands.stream().collect(groupingBy(CellDemand::cost, LinkedHashMap::new, toList()));
    Threads.daemons("donsker-planner")
        .newThread(() -> alike.values().stream().limit(MAX_PLANS).forEach(LoopWarmUp::warm))
        .start();
  }

  private static void warm(List<CellDemand> alike) {
    CellDemand first = alike.get(0);
    new Simulation(first.cell().scenario().withStatistics(first.statistics()))
        .warmUp(alike.stream().mapToLong(demand -> demand.missing().size()).sum());
  }
}
