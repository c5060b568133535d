package org.donsker.store;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.IOUtils;
import org.donsker.files.SeekableInput;
import org.donsker.files.StoreLocation;
import org.donsker.store.Checkpoint.StoredTally;
import org.donsker.support.LruCache;
import org.donsker.support.Threads;

/** A folder's checkpoint files: it finds, writes, reads and deletes them. */
final class CheckpointFiles implements AutoCloseable {
  /** A run compacts its checkpoints when it has this many. */
  static final int MAX_FILES = 32;

  /** An object store is slow to answer, but answers many requests at once. */
  private static final int REQUESTS_AT_ONCE = 16;

  private final StoreLocation folder;
  private final Map<String, Checkpoint> byName = new LinkedHashMap<>();

  /** Each thread reads on from where it was, which spares an object store most requests. */
  private final Map<Thread, LruCache<StoreLocation, SeekableInput>> open =
      new ConcurrentHashMap<>();

  CheckpointFiles(StoreLocation folder) {
    this.folder = folder;
  }

  /**
   * Reads the folder afresh. A run that is going on may compact a file away after it was listed.
   * Its work is then in a newer file, so the folder is listed again.
   */
  void scan() {
    close();
    byName.clear();
    List<Optional<Checkpoint>> found;
    do {
      byName.values().removeIf(checkpoint -> !checkpoint.isWhole());
      List<StoreLocation> unread =
          folder.children().stream()
              .filter(file -> file.name().endsWith(Checkpoint.SUFFIX))
              .filter(file -> !byName.containsKey(file.name()))
              .toList();
      found = inParallel(unread, CheckpointFiles::scanIfThere);
      found.forEach(checkpoint -> checkpoint.ifPresent(this::remember));
    } while (found.contains(Optional.empty()));
  }

  private static Optional<Checkpoint> scanIfThere(StoreLocation file) {
    try {
      return Optional.of(Checkpoint.scan(file));
    } catch (UncheckedIOException e) {
      if (StoreLocation.isAbsence(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  Collection<Checkpoint> all() {
    return byName.values();
  }

  Checkpoint write(Stream<StatisticTally> tallies) {
    Checkpoint checkpoint = Checkpoint.write(folder, tallies);
    remember(checkpoint);
    return checkpoint;
  }

  private void remember(Checkpoint checkpoint) {
    byName.put(checkpoint.file().name(), checkpoint);
  }

  void delete(List<Checkpoint> checkpoints) {
    close();
    List<String> names =
        inParallel(
            checkpoints,
            checkpoint -> {
              checkpoint.file().delete();
              return checkpoint.file().name();
            });
    names.forEach(byName::remove);
  }

  /** The sum of some tallies of one key. */
  StatisticTally read(List<StoredTally> tallies) {
    if (tallies.size() <= MAX_FILES) {
      return StatisticTally.sum(tallies.stream().map(this::readFromOpenFile));
    }
    // Release 1.0.0 left a file for each wave.
    List<Stream<StoredTally>> shares =
        IntStream.range(0, REQUESTS_AT_ONCE)
            .mapToObj(
                share ->
                    IntStream.range(0, tallies.size())
                        .filter(i -> i % REQUESTS_AT_ONCE == share)
                        .mapToObj(tallies::get))
            .toList();
    return StatisticTally.sum(
        inParallel(shares, share -> StatisticTally.sum(share.map(StoredTally::read))).stream());
  }

  private StatisticTally readFromOpenFile(StoredTally tally) {
    SeekableInput in =
        open.computeIfAbsent(
                Thread.currentThread(), unused -> new LruCache<>(MAX_FILES, IOUtils::closeStream))
            .get(tally.file(), file -> file.attempt("read", file::open));
    return tally.file().attempt("read", () -> tally.read(in));
  }

  private static <T, R> List<R> inParallel(List<T> items, Function<T, R> request) {
    List<R> answers = new ArrayList<>();
    Threads.inOrder(items, REQUESTS_AT_ONCE, request, answers::add);
    return answers;
  }

  /** Closes the files that are open for reading. They open again when they are needed. */
  @Override
  public void close() {
    open.values().forEach(LruCache::clear);
    open.clear();
  }
}
