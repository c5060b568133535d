package org.donsker.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.donsker.job.Cell;
import org.donsker.lanes.Rows;
import org.donsker.store.ReplicationRanges;

/**
 * The work still to be handed out. It is cut into tasks of equal time, whatever the cells: a long
 * one is shared among many tasks, and many short ones make one task.
 */
final class WorkBacklog {
  /** Tasks shorten towards the end, so that all cores finish together, but not below this. */
  private static final double MIN_SECONDS = 0.25;

  /** How far a task may overrun its plan, and the time it may have in any case. */
  private static final double OVERRUN = 1.3;

  private static final double GRACE_SECONDS = 0.75;

  /**
   * When the bound on results leaves a wave little work, a task still has this share of its time.
   */
  private static final double MIN_TASK_SHARE = 0.125;

  /**
   * Kinds of cell that wait their turn get short trials, so that the time left rests on
   * measurement.
   */
  private static final int MAX_TRIALS = 8;

  private static final double TRIAL_SECONDS = 0.02;

  /** Trials come in this wave, and again whenever the count of waves has doubled. */
  private static final int FIRST_TRIAL_WAVE = 4;

  private final List<CellDemand> demands;
  private final WorkPace pace;
  private final ResultBudget budget;
  private final TreeMap<Integer, ReplicationRanges> waiting = new TreeMap<>();

  /** Those that are waiting or running. */
  private final Map<Integer, Long> unfinished = new HashMap<>();

  private final Set<Integer> kindsTried = new HashSet<>();
  private long waves;

  WorkBacklog(List<CellDemand> demands, WorkPace pace, ResultBudget budget) {
    this.budget = budget;
    this.demands = demands;
    this.pace = pace;
    for (int id = 0; id < demands.size(); id++) {
      waiting.put(id, demands.get(id).missing());
      unfinished.put(id, demands.get(id).missing().size());
    }
  }

  boolean hasWaiting() {
    return !waiting.isEmpty();
  }

  /** The time on one core for all that is waiting or running. */
  double secondsLeft() {
    return unfinished.entrySet().stream()
        .mapToDouble(left -> pace.seconds(demands.get(left.getKey()), left.getValue(), 1))
        .sum();
  }

  /**
   * Cuts the next wave.
   *
   * @param tasks how many to make, if there is work for them
   * @param slots how many of them can run at once
   * @param seconds how long the wave should take, at most
   */
  TaskWave next(int tasks, int slots, double seconds) {
    double all = seconds(waiting) / slots;
    double span = all < 2 * MIN_SECONDS ? all : Math.min(seconds, all / 2);
    double full = span * slots / tasks;
    SortedMap<Integer, ReplicationRanges> admitted = admitted();
    double each = Math.min(full, Math.max(MIN_TASK_SHARE * full, seconds(admitted) / tasks));
    List<List<DemandSlice>> cut = new ArrayList<>();
    while (cut.size() < tasks && !admitted.isEmpty()) {
      cut.add(task(admitted, each));
    }
    if (++waves >= FIRST_TRIAL_WAVE && Long.bitCount(waves) == 1) {
      addTrials(cut);
    }
    return new TaskWave(
        name(cut),
        cut,
        Math.min(slots, cut.size()),
        Math.max(OVERRUN * full, GRACE_SECONDS * slots / tasks),
        expectedBytes(cut),
        budget.maxBytes());
  }

  private double seconds(Map<Integer, ReplicationRanges> work) {
    return work.entrySet().stream()
        .mapToDouble(left -> pace.seconds(demands.get(left.getKey()), left.getValue().size(), 1))
        .sum();
  }

  /** A view of the first waiting demands: as many as one wave has room for, and at least one. */
  private SortedMap<Integer, ReplicationRanges> admitted() {
    long bytes = 0;
    for (Map.Entry<Integer, ReplicationRanges> left : waiting.entrySet()) {
      boolean isFirst = bytes == 0;
      bytes += budget.expectedBytes(demands.get(left.getKey()), left.getValue().size());
      if (!isFirst && !budget.isWithinPlan(bytes)) {
        return waiting.headMap(left.getKey());
      }
    }
    return waiting;
  }

  private Map<Integer, Long> expectedBytes(List<List<DemandSlice>> tasks) {
    Map<Integer, Long> bytes = replications(tasks);
    bytes.replaceAll((id, replications) -> budget.expectedBytes(demands.get(id), replications));
    return bytes;
  }

  private static Map<Integer, Long> replications(List<List<DemandSlice>> tasks) {
    Map<Integer, Long> replications = new HashMap<>();
    tasks.stream()
        .flatMap(List::stream)
        .forEach(
            slice -> replications.merge(slice.demand(), slice.replications().size(), Long::sum));
    return replications;
  }

  /** They go first in their tasks, which may stop early. */
  private void addTrials(List<List<DemandSlice>> tasks) {
    Set<Integer> running =
        tasks.stream()
            .flatMap(List::stream)
            .map(slice -> demands.get(slice.demand()).cost().kind())
            .collect(Collectors.toSet());
    List<Integer> others =
        waiting.keySet().stream()
            .filter(id -> !running.contains(demands.get(id).cost().kind()))
            .toList();
    int task = tasks.size();
    long bytes = expectedBytes(tasks).values().stream().mapToLong(Long::longValue).sum();
    for (int id : CellDemand.representatives(others, demands, MAX_TRIALS)) {
      CellDemand demand = demands.get(id);
      DemandSlice trial =
          DemandSlice.of(id, demand, take(id, TRIAL_SECONDS), demand.missing().size());
      bytes += budget.expectedBytes(demand, trial.replications().size());
      if (!ResultBudget.isSafe(bytes, budget.maxBytes())) {
        putBack(id, trial.replications());
        return;
      }
      tasks.get(Math.floorMod(--task, tasks.size())).add(0, trial);
    }
  }

  private ReplicationRanges take(int id, double seconds) {
    CellDemand demand = demands.get(id);
    ReplicationRanges all = Objects.requireNonNull(waiting.remove(id));
    double batches = Math.ceil(seconds / pace.seconds(demand, Rows.LANES, 0));
    ReplicationRanges taken = all.first((long) (Rows.LANES * Math.max(1, batches)));
    putBack(id, all.minus(taken));
    return taken;
  }

  private List<DemandSlice> task(SortedMap<Integer, ReplicationRanges> admitted, double seconds) {
    List<DemandSlice> slices = new ArrayList<>();
    double secondsLeft = seconds;
    do {
      int id = admitted.firstKey();
      DemandSlice slice = DemandSlice.of(id, demands.get(id), take(id, secondsLeft));
      slices.add(slice);
      secondsLeft -= pace.seconds(demands.get(id), slice.replications().size(), 1);
    } while (!admitted.isEmpty() && secondsLeft > 0);
    return slices;
  }

  /** Learns from a wave's results, and takes back the work that they lack. */
  void settle(TaskWave wave, WaveResults brought) {
    Map<Integer, Long> planned = replications(wave.tasks());
    for (WaveResults.HeldBackResult large : brought.heldBack()) {
      budget.learn(
          demands.get(large.demand()),
          Objects.requireNonNull(planned.get(large.demand())),
          large.bytes());
    }
    List<DemandResult> results = brought.results();
    Set<Integer> trials =
        wave.slices()
            .filter(slice -> slice.following() > 0)
            .map(DemandSlice::demand)
            .collect(Collectors.toSet());
    pace.learn(demands, results.stream().filter(result -> showsPace(result, trials)).toList());
    Map<Integer, ReplicationRanges> done = new HashMap<>();
    for (DemandResult result : results) {
      done.put(result.demand(), result.replications());
      unfinished.merge(result.demand(), -result.replications().size(), Long::sum);
      unfinished.remove(result.demand(), 0L);
    }
    wave.slices()
        .forEach(
            slice ->
                putBack(
                    slice.demand(),
                    slice
                        .replications()
                        .minus(done.getOrDefault(slice.demand(), ReplicationRanges.NONE))));
  }

  /**
   * A kind's first trial only has its loops compiled: until then they run many times too slowly.
   */
  private boolean showsPace(DemandResult result, Set<Integer> trials) {
    return result.kernelUse().isFullSpeed()
        || !trials.contains(result.demand())
        || !kindsTried.add(demands.get(result.demand()).cost().kind());
  }

  private void putBack(int demand, ReplicationRanges replications) {
    if (!replications.isEmpty()) {
      waiting.merge(demand, replications, ReplicationRanges::plus);
    }
  }

  private String name(List<List<DemandSlice>> tasks) {
    List<DemandSlice> slices = tasks.stream().flatMap(List::stream).toList();
    Cell.Id first = demands.get(slices.get(0).demand()).cell().id();
    long others = slices.stream().map(DemandSlice::demand).distinct().count() - 1;
    return String.format(
        Locale.ROOT,
        "%s: %s at n = %d%s, %,d replications",
        first.experiment(),
        first.process(),
        first.n(),
        others == 0 ? "" : " and " + others + " more",
        slices.stream().mapToLong(slice -> slice.replications().size()).sum());
  }
}
