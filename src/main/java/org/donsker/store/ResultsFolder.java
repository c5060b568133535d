package org.donsker.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.job.JobLabels;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.CellResults;
import org.donsker.results.JobTables;
import org.donsker.results.RowCautions;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.donsker.table.Column;
import org.donsker.table.RowChoice;
import org.donsker.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A folder of tables, as it was when it was opened. Most hold a run, finished or not; one may also
 * hold only tables that were {@link #write written} into it, and other folders. It needs no Spark.
 */
public final class ResultsFolder {
  static final String CHECKPOINTS = "checkpoints";
  private static final String PART = "part-00000.parquet";

  private final StoreLocation location;
  private final Optional<RunRecord> record;
  private @Nullable Job job;
  private @Nullable CellResults results;
  private @Nullable List<String> namesSoFar;

  private ResultsFolder(StoreLocation location) {
    this.location = location;
    this.record = RunRecordFile.read(location);
  }

  /** Opens a folder to read. It refuses one that holds neither a run nor a table. */
  public static ResultsFolder open(String location) {
    ResultsFolder folder = at(StoreLocation.of(location));
    if (!folder.holdsResults()) {
      throw new BadInputException(
          folder.location.exists()
              ? location + " is not a results folder: it has no readable run.json"
              : "there is no folder " + location);
    }
    return folder;
  }

  /** A folder that may be empty, or not yet exist. */
  public static ResultsFolder at(StoreLocation location) {
    return new ResultsFolder(location);
  }

  public StoreLocation location() {
    return location;
  }

  public boolean holdsResults() {
    return record.isPresent() || !tableNames().isEmpty();
  }

  /** Its {@code run.json}; empty if it holds no run of its own. */
  public Optional<RunRecord> record() {
    return record;
  }

  /** Whether its run has yet to finish, so that its tables hold only the replications so far. */
  public boolean isUnfinished() {
    return record.isPresent() && !record.get().isComplete();
  }

  /** The job that was run. Reading it needs any plug-ins that it names. */
  public Job job() {
    if (job == null) {
      job = record.orElseThrow(() -> new BadInputException(location + " holds no run")).job();
    }
    return job;
  }

  public JobLabels labels() {
    return record
        .map(run -> JobLabels.of(run.jobName(), run.jobText(), run.includes()))
        .orElse(JobLabels.NONE);
  }

  /** The distributions of {@link #job}'s cells. Each is read when it is asked for. */
  public CellResults results() {
    if (results == null) {
      results =
          isUnfinished()
              ? CheckpointLedger.watch(
                  location.child(CHECKPOINTS), ReplicationCounts.maximum(job()))
              : new StoredDistributions(source(JobTables.DISTRIBUTIONS));
    }
    return results;
  }

  /** The tables that it holds, those that people read first. */
  public List<String> tableNames() {
    if (isUnfinished()) {
      if (namesSoFar == null) {
        Set<String> names = new HashSet<>();
        JobTables.make(job(), results(), part -> names.add(part.name()));
        namesSoFar = inOrder(List.copyOf(names));
      }
      return namesSoFar;
    }
    return inOrder(
        location.children().stream()
            .filter(StoreLocation::isFolder)
            .map(StoreLocation::name)
            .filter(name -> fileOf(location, name).exists())
            .toList());
  }

  private static List<String> inOrder(List<String> names) {
    return names.stream().sorted(Comparator.comparingInt(JobTables.NAMES::indexOf)).toList();
  }

  /** A whole table. {@code distributions} can be large: see {@link #results}. */
  public Table table(String name) {
    return table(name, column -> true);
  }

  /** Some columns of a table. */
  public Table table(String name, Predicate<Column> wanted) {
    return table(name, wanted, RowChoice.ALL);
  }

  /** The same, but it may leave out rows that are not chosen. */
  public Table table(String name, Predicate<Column> wanted, RowChoice choice) {
    requireTable(name);
    if (isUnfinished()) {
      return tabulate(name, wanted);
    }

    boolean lacksCautions =
        record.filter(run -> run.formatVersion() == 1).isPresent()
            && !name.equals(JobTables.DISTRIBUTIONS)
            && wanted.test(Column.text(RowCautions.COLUMN));
    return lacksCautions
        ? withTodaysCautions(source(name).read(wanted, RowChoice.ALL), wanted)
        : source(name).read(wanted, choice);
  }

  /** The folder of a table's Parquet file. */
  public StoreLocation locationOf(String table) {
    requireTable(table);
    return location.child(table);
  }

  private void requireTable(String name) {
    if (!tableNames().contains(name)) {
      throw Wording.unknown("table", name, tableNames()).at(location.toString());
    }
  }

  /**
   * Format 1 gave no caution about its bins, and in release 1.0.0 none at all, nor the name of a
   * null. Its stored numbers are left as they are.
   */
  private Table withTodaysCautions(Table stored, Predicate<Column> wanted) {
    Table today;
    try {
      today = tabulate(stored.name(), wanted);
    } catch (BadInputException lacksPlugIn) {
      return stored;
    }
    if (today.rows().size() != stored.rows().size()) {
      return stored;
    }
    Table wider = stored;
    for (Column column : today.columns()) {
      if (!stored.has(column.name()) || column.name().equals(RowCautions.COLUMN)) {
        Iterator<Table.Row> rows = today.rows().iterator();
        wider = wider.with(column, unused -> rows.next().get(column.name()));
      }
    }
    return wider;
  }

  private Table tabulate(String name, Predicate<Column> wanted) {
    List<Table> parts = new ArrayList<>();
    JobTables.make(
        job(),
        results(),
        part -> {
          if (part.name().equals(name)) {
            parts.add(part.select(wanted));
          }
        });
    return new Table(
        name,
        parts.isEmpty() ? List.of() : parts.get(0).columns(),
        parts.stream().flatMap(part -> part.rows().stream()).toList());
  }

  /** The first rows of a finished run's table: all, unless it has over some ten thousands. */
  public Table firstRows(String name) {
    return source(name).group(0, column -> true);
  }

  /** Adds or replaces a table, under its own name. */
  public void write(Table table) {
    try (ParquetSink sink = new ParquetSink(fileOf(location, table.name()), table.columns())) {
      sink.add(table);
    }
  }

  private ParquetSource source(String name) {
    return new ParquetSource(name, fileOf(location, name));
  }

  static StoreLocation fileOf(StoreLocation folder, String table) {
    return folder.child(table).child(PART);
  }
}
