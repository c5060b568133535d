package org.donsker.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import org.donsker.files.StoreLocation;
import org.donsker.job.Cell;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.CellResults;
import org.donsker.simulation.ExceptionCount;
import org.donsker.simulation.Scenario;
import org.donsker.statistic.StatisticSpec;
import org.donsker.store.Checkpoint.StoredTally;
import org.donsker.summary.Distribution;
import org.donsker.support.LruCache;

/**
 * All the work that a folder's checkpoints hold. Only an index is in memory, so a job's histograms
 * need not fit there.
 */
public final class CheckpointLedger implements AutoCloseable {
  private static final int HELD_DISTRIBUTIONS = 64;
  private static final long SMALL_FILE_BYTES = 4 << 20;

  /** Ties are broken by content, so that moving a tally to another file changes no choice. */
  private static final Comparator<ReplicationRanges> LARGEST_FIRST =
      Comparator.<ReplicationRanges>comparingLong(ranges -> -ranges.size())
          .thenComparingLong(ReplicationRanges::end)
          .thenComparing(ReplicationRanges::toString);

  private final CheckpointFiles files;
  private final Runnable requireLock;
  private final Map<UUID, List<StoredTally>> index = new HashMap<>();
  private final Map<UUID, NavigableSet<Long>> rounds = new HashMap<>();

  /**
   * All but the large files whose cells are mostly in no earlier one, which adding up would not
   * shrink.
   */
  private final List<Checkpoint> worthRewriting = new ArrayList<>();

  /** {@code requireLock} runs before any file is deleted, and throws if that is not allowed. */
  CheckpointLedger(StoreLocation folder, Runnable requireLock) {
    this.files = new CheckpointFiles(folder);
    this.requireLock = requireLock;
    files.scan();
    reindex();
  }

  private void reindex() {
    index.clear();
    worthRewriting.clear();
    files.all().forEach(this::index);
  }

  private void index(Checkpoint checkpoint) {
    long repeats =
        checkpoint.tallies().stream().filter(tally -> index.containsKey(tally.key())).count();
    if (checkpoint.bytes() < SMALL_FILE_BYTES
        || 2 * repeats > checkpoint.tallies().size()
        || !checkpoint.isWhole()) {
      worthRewriting.add(checkpoint);
    }
    for (StoredTally tally : checkpoint.tallies()) {
      index.computeIfAbsent(tally.key(), unused -> new ArrayList<>(1)).add(tally);
    }
  }

  public boolean isEmpty() {
    return index.isEmpty();
  }

  /** How many checkpoints are cut short or damaged. What they lack counts as not yet run. */
  public long damaged() {
    return files.all().stream().filter(checkpoint -> !checkpoint.isWhole()).count();
  }

  /** Says what the run now works towards. No tallies are added up across the end of a round. */
  public void beginRound(ReplicationCounts counts) {
    for (Cell cell : counts.cells()) {
      for (StatisticSpec statistic : cell.scenario().statistics()) {
        rounds
            .computeIfAbsent(StatisticTally.keyOf(cell, statistic), unused -> new TreeSet<>())
            .add(counts.of(cell));
      }
    }
  }

  /** Writes a checkpoint, and compacts the folder's if they have become many. */
  public void add(Collection<StatisticTally> tallies) {
    index(files.write(tallies.stream()));
    while (worthRewriting.size() >= CheckpointFiles.MAX_FILES) {
      List<Checkpoint> old = CheckpointCompaction.filesToRewrite(worthRewriting);
      rewrite(old, groups(old));
    }
  }

  /** Rewrites all the checkpoints as one, if that halves their tallies or some are damaged. */
  void compact() {
    int before = index.values().stream().mapToInt(List::size).sum();
    if (2 * index.size() > before && damaged() == 0) {
      return;
    }
    List<Checkpoint> old = List.copyOf(files.all());
    List<List<StoredTally>> groups = groups(old);
    if (2 * groups.size() <= before || damaged() > 0) {
      rewrite(old, groups);
    }
  }

  private List<List<StoredTally>> groups(List<Checkpoint> checkpoints) {
    List<List<StoredTally>> groups = new ArrayList<>();
    checkpoints.stream()
        .flatMap(checkpoint -> checkpoint.tallies().stream())
        .collect(groupingBy(StoredTally::key, LinkedHashMap::new, toList()))
        .forEach(
            (key, tallies) ->
                groups.addAll(
                    CheckpointCompaction.groups(
                        tallies,
                        rounds.getOrDefault(key, new TreeSet<>()),
                        count -> chosen(key, count))));
    return groups;
  }

  /** The old files go only when the new one is whole. Until then a sum outranks its parts. */
  private void rewrite(List<Checkpoint> old, List<List<StoredTally>> groups) {
    files.write(groups.stream().map(files::read));
    requireLock.run();
    files.delete(old);
    reindex();
  }

  /** Which of the first {@code count} replications have still to be run. */
  public ReplicationRanges missing(UUID key, long count) {
    return ReplicationRanges.of(0, count)
        .minus(ReplicationRanges.union(chosen(key, count).stream().map(StoredTally::replications)));
  }

  /** Whether the first {@code count} replications were begun in format 1, and go on in its bins. */
  public boolean hasFixedBins(UUID key, long count) {
    return chosen(key, count).stream()
        .limit(1)
        .anyMatch(
            tally -> Distribution.fromBytes(files.read(List.of(tally)).histogram()).hasFixedBins());
  }

  /** Whether a cell that needs moments has been run, but without them. */
  public boolean lacksOnlyMoments(Cell cell) {
    Scenario scenario = cell.scenario();
    if (!scenario.extras().hasMoments() || isEmpty()) {
      return false;
    }
    Cell plain =
        new Cell(
            cell.id(),
            scenario.as(scenario.role(), Scenario.Extras.NONE),
            cell.effort(),
            cell.place(),
            List.of(),
            List.of());
    return scenario.statistics().stream()
        .anyMatch(
            each ->
                index.containsKey(StatisticTally.keyOf(plain, each))
                    && !index.containsKey(StatisticTally.keyOf(cell, each)));
  }

  /** What plug-ins threw in the first {@code count} replications. */
  public ExceptionCount thrown(UUID key, long count) {
    return chosen(key, count).stream()
        .map(StoredTally::thrown)
        .reduce(ExceptionCount.NONE, ExceptionCount::plus);
  }

  /** The distributions of what has been run, among each cell's first so many replications. */
  public CellResults results(ReplicationCounts counts) {
    Map<Cell.Id, Cell> cells = new HashMap<>();
    counts.cells().forEach(cell -> cells.put(cell.id(), cell));
    LruCache<UUID, Distribution> held = new LruCache<>(HELD_DISTRIBUTIONS);
    return (id, statistic) -> {
      Cell cell = cells.get(id);
      return cell == null
          ? Distribution.EMPTY
          : held.get(
              StatisticTally.keyOf(cell, statistic), key -> distribution(key, counts.of(cell)));
    };
  }

  private Distribution distribution(UUID key, long count) {
    List<StoredTally> chosen = chosen(key, count);
    return chosen.isEmpty()
        ? Distribution.EMPTY
        : Distribution.fromBytes(files.read(chosen).histogram());
  }

  /**
   * The results in a folder whose run may be going on, and compacting its files away. They need no
   * closing.
   */
  static CellResults watch(StoreLocation folder, ReplicationCounts counts) {
    CheckpointLedger ledger = new CheckpointLedger(folder, () -> {});
    CellResults results = ledger.results(counts);
    return (cell, statistic) -> ledger.readAsFilesMove(() -> results.of(cell, statistic));
  }

  private synchronized Distribution readAsFilesMove(Supplier<Distribution> reading) {
    while (true) {
      try (files) {
        return reading.get();
      } catch (UncheckedIOException e) {
        if (!StoreLocation.isAbsence(e)) {
          throw e;
        }
        files.scan();
        reindex();
      }
    }
  }

  /**
   * The tallies to use. Those of runs with other counts may overlap, so it takes the largest first.
   * Neither adding tallies for what is missing nor adding up chosen ones unseats any.
   */
  private List<StoredTally> chosen(UUID key, long count) {
    List<StoredTally> candidates = new ArrayList<>(index.getOrDefault(key, List.of()));
    candidates.sort(Comparator.comparing(StoredTally::replications, LARGEST_FIRST));
    List<StoredTally> chosen = new ArrayList<>();
    TreeMap<Long, Long> taken = new TreeMap<>();
    for (StoredTally tally : candidates) {
      List<ReplicationRanges.Span> spans = tally.replications().spans();
      if (tally.replications().end() <= count
          && spans.stream().allMatch(span -> isFree(span, taken))) {
        chosen.add(tally);
        spans.forEach(span -> taken.put(span.from(), span.to()));
      }
    }
    return chosen;
  }

  private static boolean isFree(ReplicationRanges.Span span, NavigableMap<Long, Long> taken) {
    Map.Entry<Long, Long> before = taken.lowerEntry(span.to());
    return before == null || before.getValue() <= span.from();
  }

  @Override
  public void close() {
    files.close();
  }
}
