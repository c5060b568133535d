package org.donsker.spark;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.job.CellCosts;
import org.donsker.job.Job;
import org.donsker.job.JobFiles;
import org.donsker.job.ReplicationCounts;
import org.donsker.simulation.ExceptionCount;
import org.donsker.store.ReplicationRanges;
import org.donsker.store.StatisticTally;
import org.donsker.summary.Distribution;

/**
 * Plays a job out on imaginary cores, with a virtual clock. The planner and the merging of results
 * are the real ones, and the clock is charged what they take. All else takes its measured cost.
 *
 * <p>The driver has two cores: Spark's scheduler on one, and the planner and checkpoints on the
 * other.
 */
public final class ClusterSimulation {
  private static final long DRIVER_HEAP = 8L << 30;
  private static final double NETWORK_BYTES_A_SECOND = 125e6;

  /** Tasks are this much quicker or slower at random. */
  private static final double JITTER = 0.1;

  private final List<CellDemand> demands;
  private final MeasuredCosts costs;
  private final double taskSeconds;
  private final int cores;
  private final WorkBacklog backlog;
  private final Random random = new Random(1);

  private final Queue<Event> events = new PriorityQueue<>(Comparator.comparingDouble(Event::time));

  /** As in Spark, the tasks of an earlier job go first. */
  private final Queue<Task> pending = new PriorityQueue<>(Comparator.comparingInt(Task::wave));

  /** For each idle core, the kinds of cell whose loops it has compiled. */
  private final Queue<Set<Integer>> idle = new ArrayDeque<>();

  private double now;
  private double schedulerFree;
  private double plannerFree;
  private int waves;
  private long tasks;

  private record Event(double time, Runnable action) {}

  private record Task(int wave, ToDoubleFunction<Set<Integer>> seconds, Runnable done) {}

  private ClusterSimulation(
      List<CellDemand> demands, MeasuredCosts costs, double taskSeconds, int cores) {
    this.demands = demands;
    this.costs = costs;
    this.taskSeconds = taskSeconds;
    this.cores = cores;
    backlog =
        new WorkBacklog(
            demands, new WorkPace(), new ResultBudget(DRIVER_HEAP, 1 << 30, /* isMerged= */ true));
    Stream.generate(HashSet<Integer>::new).limit(cores).forEach(idle::add);
  }

  /**
   * The arguments are the driver's seconds for a task, the job whose first cell is timed, and then
   * cases such as {@code job.toml:1000} for 1,000 cores, or {@code job.toml:1000:600} with its
   * replications scaled to 600 seconds for each. It prints the costs, and for each case the
   * seconds, the share of the cores' time spent on replications at full speed, and the tasks.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    MeasuredCosts costs = MeasuredCosts.of(JobFiles.read(args[1], List.of(), Job.Overrides.NONE));
    System.out.println(costs);
    Map<String, List<CellDemand>> jobs = new HashMap<>();
    Map<String, Double> readingSeconds = new HashMap<>();
    for (String each : List.of(args).subList(2, args.length)) {
      String[] parts = each.split(":", -1);
      long start = System.nanoTime();
      List<CellDemand> demands = jobs.computeIfAbsent(parts[0], ClusterSimulation::demands);
      readingSeconds.putIfAbsent(parts[0], MeasuredCosts.since(start));
      int cores = Integer.parseInt(parts[1]);
      if (parts.length > 2) {
        double factor = Double.parseDouble(parts[2]) * cores / work(demands, costs);
        demands = demands.stream().map(demand -> scaled(demand, factor)).toList();
      }
      ClusterSimulation cluster =
          new ClusterSimulation(demands, costs, Double.parseDouble(args[0]), cores);
      double seconds = readingSeconds.get(parts[0]) + cluster.run();
      System.out.printf(
          Locale.ROOT,
          "%.2f\t%.4f\t%d%n",
          seconds,
          work(demands, costs) / cores / seconds,
          cluster.tasks);
    }
  }

  private static List<CellDemand> demands(String job) {
    return CellDemand.of(
            ReplicationCounts.maximum(JobFiles.read(job, List.of(), Job.Overrides.NONE)),
            new CellCosts())
        .stream()
        .sorted(CellDemand.COSTLIEST_FIRST)
        .toList();
  }

  private static CellDemand scaled(CellDemand demand, double factor) {
    return new CellDemand(
        demand.cell(),
        demand.statistics(),
        demand.cost(),
        ReplicationRanges.of(0, (long) Math.ceil(factor * (double) demand.missing().size())),
        false);
  }

  private static double work(List<CellDemand> demands, MeasuredCosts costs) {
    return demands.stream()
        .mapToDouble(demand -> (double) demand.missing().size() * secondsEach(demand, costs))
        .sum();
  }

  /**
   * The planner's count of operations misjudges each kind but the first, by up to a factor of 2.
   */
  private static double secondsEach(CellDemand demand, MeasuredCosts costs) {
    return costs.operation() * demand.operations(1) * Math.pow(2, Math.sin(demand.cost().kind()));
  }

  /** The seconds until the tables are written. */
  private double run() {
    plan();
    while (!events.isEmpty()) {
      Event event = events.remove();
      now = event.time;
      event.action.run();
      launch();
    }
    if (!backlog.isFinished()) {
      throw new IllegalStateException("the planner stopped early");
    }
    return plannerFree
        + costs.tabulate() * demands.stream().mapToInt(demand -> demand.statistics().size()).sum();
  }

  private void plan() {
    while (true) {
      long start = System.nanoTime();
      Optional<TaskWave> next = backlog.next(cores, OptionalInt.empty(), now);
      plannerFree = Math.max(plannerFree, now) + MeasuredCosts.since(start);
      if (next.isEmpty()) {
        return;
      }
      events.add(new Event(plannerFree, () -> submit(next.get())));
    }
  }

  private void submit(TaskWave wave) {
    int id = waves++;
    List<DemandResult> results = new ArrayList<>();
    Runnable taskDone = afterAll(wave.tasks().size(), () -> merge(id, wave, results));
    wave.tasks()
        .forEach(
            slices ->
                pending.add(
                    new Task(
                        id,
                        compiled -> play(slices, wave.maxSeconds(), compiled, results),
                        taskDone)));
  }

  private static Runnable afterAll(int calls, Runnable then) {
    int[] left = {calls};
    return () -> {
      if (--left[0] == 0) {
        then.run();
      }
    };
  }

  private void launch() {
    while (!pending.isEmpty() && !idle.isEmpty()) {
      Task task = pending.remove();
      Set<Integer> core = idle.remove();
      tasks++;
      Runnable done =
          () -> {
            idle.add(core);
            task.done.run();
          };
      events.add(
          new Event(
              afterScheduler() + task.seconds.applyAsDouble(core),
              () -> events.add(new Event(afterScheduler(), done))));
    }
  }

  /** Half of a task's cost goes on starting it, and half on taking its result. */
  private double afterScheduler() {
    schedulerFree = Math.max(schedulerFree, now) + taskSeconds / 2;
    return schedulerFree;
  }

  /** As {@link SimulationTask}. One empty histogram stands for all those of a result. */
  private double play(
      List<DemandSlice> slices,
      double maxSeconds,
      Set<Integer> compiled,
      List<DemandResult> results) {
    double slowness = 1 + JITTER * (2 * random.nextDouble() - 1);
    double used = 0;
    for (int i = 0; i < slices.size() && used < maxSeconds; i++) {
      DemandSlice slice = slices.get(i);
      CellDemand demand = demands.get(slice.demand());
      double each = slowness * secondsEach(demand, costs);
      double lost = compiled.add(demand.cost().kind()) ? costs.warmUp() : 0;
      // While it warms up, it runs at about a fifth of its speed.
      double useful = Math.max((maxSeconds - used) / 5, maxSeconds - used - lost);
      ReplicationRanges run = slice.replications().first((long) (useful / each) + 1);
      SliceTiming timing =
          new SliceTiming(
              1, (double) run.size() * each + lost, costs.slice() * slice.keys().size());
      StatisticTally tally =
          new StatisticTally(
              new UUID(0, 0), run, ExceptionCount.NONE, Distribution.EMPTY.toBytes());
      results.add(new DemandResult(slice.demand(), List.of(tally), timing, KernelUse.NONE));
      used += timing.seconds();
    }
    return used;
  }

  private void merge(int id, TaskWave wave, List<DemandResult> results) {
    long start = System.nanoTime();
    List<DemandResult> sums = DemandResult.summed(results.iterator());
    double seconds =
        MeasuredCosts.since(start)
            + histograms(results) * (costs.merge() + costs.bytes() / NETWORK_BYTES_A_SECOND);
    int mergers = wave.mergers();
    if (mergers == 0) {
      record(wave, sums);
    }
    Runnable done = afterAll(mergers, () -> record(wave, sums));
    IntStream.range(0, mergers)
        .forEach(i -> pending.add(new Task(id, compiled -> seconds / mergers, done)));
  }

  private void record(TaskWave wave, List<DemandResult> sums) {
    double arrival = now + histograms(sums) * costs.bytes() / NETWORK_BYTES_A_SECOND;
    plannerFree = Math.max(plannerFree, arrival) + histograms(sums) * costs.store();
    long start = System.nanoTime();
    backlog.settle(wave, new WaveResults(sums, List.of()));
    plannerFree += MeasuredCosts.since(start);
    plan();
  }

  private double histograms(List<DemandResult> results) {
    return results.stream()
        .mapToInt(result -> demands.get(result.demand()).statistics().size())
        .sum();
  }
}
