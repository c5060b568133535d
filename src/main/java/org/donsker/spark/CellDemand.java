package org.donsker.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.donsker.job.Cell;
import org.donsker.job.CellCosts;
import org.donsker.job.ReplicationCounts;
import org.donsker.statistic.StatisticSpec;
import org.donsker.store.CheckpointLedger;
import org.donsker.store.ReplicationRanges;
import org.donsker.store.StatisticTally;

/**
 * The statistics of a cell that lack the same replications, and so can share their paths.
 *
 * @param hasFixedBins whether they add to distributions of format 1
 */
record CellDemand(
    Cell cell,
    List<StatisticSpec> statistics,
    CellCosts.Cost cost,
    ReplicationRanges missing,
    boolean hasFixedBins) {
  private static final double OPERATIONS_TO_COUNT_A_VALUE = 20;

  /** Cheap replications fill gaps better. */
  static final Comparator<CellDemand> COSTLIEST_FIRST =
      Comparator.comparingDouble(demand -> -demand.cost.operations());

  private record Lack(ReplicationRanges missing, boolean hasFixedBins) {}

  /** What the ledger lacks. */
  static List<CellDemand> of(ReplicationCounts counts, CheckpointLedger ledger, CellCosts costs) {
    List<CellDemand> demands = new ArrayList<>();
    for (Cell cell : counts.cells()) {
      Map<Lack, List<StatisticSpec>> groups = new LinkedHashMap<>();
      for (StatisticSpec statistic : cell.scenario().statistics()) {
        UUID key = StatisticTally.keyOf(cell, statistic);
        ReplicationRanges missing = ledger.missing(key, counts.of(cell));
        if (!missing.isEmpty()) {
          groups
              .computeIfAbsent(
                  new Lack(missing, ledger.hasFixedBins(key, counts.of(cell))),
                  unused -> new ArrayList<>())
              .add(statistic);
        }
      }
      groups.forEach(
          (lack, statistics) ->
              demands.add(
                  new CellDemand(
                      cell, statistics, costs.of(cell), lack.missing, lack.hasFixedBins)));
    }
    demands.sort(COSTLIEST_FIRST);
    return demands;
  }

  /** These replications of all a cell's statistics. */
  static CellDemand of(Cell cell, ReplicationRanges missing, CellCosts costs) {
    return new CellDemand(cell, cell.scenario().statistics(), costs.of(cell), missing, false);
  }

  /** All the work of these counts, as for an empty folder. */
  static List<CellDemand> of(ReplicationCounts counts, CellCosts costs) {
    return counts.cells().stream()
        .map(cell -> of(cell, ReplicationRanges.of(0, counts.of(cell)), costs))
        .toList();
  }

  double operations() {
    return operations(missing.size());
  }

  double operations(long replications) {
    return (double) replications
        * (cost.operations() + OPERATIONS_TO_COUNT_A_VALUE * statistics.size());
  }
}
