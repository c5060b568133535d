package org.donsker.store;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.JobTables;
import org.donsker.spec.BadInputException;

/**
 * A results folder in the hands of the one run that may write it. The checkpoints are the record of
 * work done; the tables are made from them, and can always be made again.
 */
public final class RunFolder implements AutoCloseable {
  private final StoreLocation location;
  private final Job job;
  private final FolderLock lock;
  private final Map<String, String> definitions;
  private final CheckpointLedger ledger;

  private RunFolder(StoreLocation location, Job job, FolderLock lock) {
    this.location = location;
    this.job = job;
    this.lock = lock;
    requireFit(location, job);
    definitions = DefinitionProbes.of(job);
    ledger = new CheckpointLedger(location.child(ResultsFolder.CHECKPOINTS), lock::requireHeld);
    record(RunRecord.State.UNFINISHED);
  }

  /** Takes a folder for a job, or refuses it and leaves it as it was. */
  public static RunFolder claim(StoreLocation location, Job job, Consumer<String> notes) {
    FolderLock lock;
    try {
      // Before the lock is written; and again under it, in case another run came between.
      requireOurs(location);
      lock = FolderLock.acquire(location.child(ResultsFolder.CHECKPOINTS), notes);
    } catch (UncheckedIOException e) {
      throw location.refusalOrFailure(
          "cannot use " + location + " for results: " + e.getMessage(), e);
    }
    try {
      return new RunFolder(location, job, lock);
    } catch (RuntimeException | Error e) {
      try (lock) {
        throw e;
      }
    }
  }

  /** Refuses a folder that holds something else, or a run that this job does not continue. */
  public static void requireFit(StoreLocation location, Job job) {
    Optional<RunRecord> earlier = requireOurs(location);
    try {
      earlier.ifPresent(record -> ResumeCheck.check(record, job));
    } catch (BadInputException e) {
      throw new BadInputException(
          "%s holds a different run: %s. Choose another --out, or delete that folder"
              .formatted(location, e.getMessage()),
          e);
    }
  }

  private static Optional<RunRecord> requireOurs(StoreLocation location) {
    if (location.exists() && !location.isFolder()) {
      throw new BadInputException(location + " is a file; choose a folder for --out");
    }
    // Listed first: if a run starts meanwhile, its record is whole before it writes anything else.
    Optional<StoreLocation> other =
        location.children().stream().filter(child -> !isFalseStart(child)).findFirst();
    Optional<RunRecord> earlier = RunRecordFile.read(location);
    if (earlier.isEmpty() && other.isPresent()) {
      throw new BadInputException(
          "%s holds something else (%s), and is left as it is; choose a new or empty folder for --out"
              .formatted(location, other.get().name()));
    }
    return earlier;
  }

  /** Whether this is all that a run leaves if it dies before its first record is whole. */
  private static boolean isFalseStart(StoreLocation child) {
    if (!child.name().equals(ResultsFolder.CHECKPOINTS) || !child.isFolder()) {
      return false;
    }
    List<String> names = child.children().stream().map(StoreLocation::name).toList();
    return names.stream()
        .allMatch(name -> name.endsWith(FolderLock.SUFFIX) || name.equals(RunRecordFile.NAME));
  }

  public CheckpointLedger ledger() {
    return ledger;
  }

  /**
   * Writes the tables of these counts, which the ledger holds, and marks the run complete. It runs
   * {@code check} now and then, which may throw to stop it.
   */
  public void finish(ReplicationCounts counts, Runnable check) {
    lock.requireHeld();
    ledger.beginRound(counts);
    ledger.compact();
    Set<String> written;
    try (TableWriters writers = new TableWriters(location)) {
      JobTables.make(
          job,
          ledger.results(counts),
          part -> {
            check.run();
            writers.add(part);
          });
      written = writers.names();
    }
    for (String name : JobTables.NAMES) {
      StoreLocation stale = ResultsFolder.fileOf(location, name);
      if (!written.contains(name) && stale.exists()) {
        stale.delete();
        if (location.child(name).children().isEmpty()) {
          location.child(name).delete();
        }
      }
    }
    lock.requireHeld();
    record(RunRecord.State.COMPLETE);
  }

  private void record(RunRecord.State state) {
    RunRecordFile.write(location, RunRecord.of(job, state, definitions));
  }

  @Override
  public void close() {
    ledger.close();
    lock.close();
  }
}
