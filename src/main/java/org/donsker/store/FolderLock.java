package org.donsker.store;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.donsker.files.StoreLocation;
import org.donsker.spec.BadInputException;
import org.donsker.support.Threads;

/**
 * Keeps a second run out of a folder, with no atomic operation: a run writes a file of its own, and
 * goes on only if it then sees no other that is alive. Of two that start together, at least one
 * sees the other. The file's name says whose it is, and it is rewritten as a heartbeat.
 */
final class FolderLock implements AutoCloseable {
  static final String SUFFIX = ".lock";

  private static final Duration BEAT = Duration.ofSeconds(5);
  private static final int BEATS_UNTIL_DEAD = 6;
  private static final int TRIES = 4;

  private final StoreLocation folder;
  private final StoreLocation file;
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("donsker-lock"));
  private boolean isClosed;

  private FolderLock(StoreLocation folder) {
    this.folder = folder;
    this.file = folder.child(LockOwner.current().newLockName());
  }

  static FolderLock acquire(StoreLocation folder, Consumer<String> notes) {
    FolderLock lock = new FolderLock(folder);
    try {
      lock.waitForTurn(notes);
    } catch (RuntimeException e) {
      try (lock) {
        throw e;
      }
    }
    long beat = BEAT.toMillis();
    var unused = lock.heart.scheduleWithFixedDelay(lock::beat, beat, beat, TimeUnit.MILLISECONDS);
    return lock;
  }

  private void waitForTurn(Consumer<String> notes) {
    for (int tries = 1; ; tries++) {
      touch();
      Optional<LockOwner> rival =
          folder.children().stream()
              .filter(other -> other.name().endsWith(SUFFIX))
              .filter(other -> !other.name().equals(file.name()))
              .filter(other -> isAlive(other, notes))
              .map(other -> LockOwner.ofLock(other.name()))
              .findFirst();
      if (rival.isEmpty()) {
        return;
      }
      if (tries == TRIES || !rival.get().isKnownAlive()) {
        throw new BadInputException(
            "another run is using this folder (%s); wait for it, or choose another --out"
                .formatted(rival.get()));
      }
      // If both have stepped back, a random pause lets one go first.
      file.delete();
      pause(Duration.ofMillis(ThreadLocalRandom.current().nextLong(20, 300)));
    }
  }

  /** Whether the other lock's run is alive. If it is not, its lock is removed. */
  private boolean isAlive(StoreLocation other, Consumer<String> notes) {
    LockOwner owner = LockOwner.ofLock(other.name());
    boolean lives = !owner.isKnownDead() && (owner.isKnownAlive() || beats(other, notes));
    if (!lives) {
      other.delete();
    }
    return lives;
  }

  /** Watches for a heartbeat. Both times are the file system's, so no clocks differ. */
  private boolean beats(StoreLocation other, Consumer<String> notes) {
    try {
      long last = other.facts().modifiedMillis();
      long deadline = last + BEATS_UNTIL_DEAD * BEAT.toMillis();
      if (file.facts().modifiedMillis() < deadline) {
        notes.accept("Waiting to see whether the run that last used this folder is still alive.");
      }
      while (file.facts().modifiedMillis() < deadline) {
        pause(Duration.ofSeconds(1));
        if (other.facts().modifiedMillis() != last) {
          return true;
        }
        touch();
      }
      return false;
    } catch (UncheckedIOException e) {
      if (StoreLocation.isAbsence(e)) {
        return false;
      }
      throw e;
    }
  }

  /** Fails if another run has taken this one for dead, as it may after a long suspension. */
  synchronized void requireHeld() {
    if (!file.exists()) {
      throw new BadInputException(
          "this run's lock in " + folder + " is gone: another run may have taken the folder over");
    }
  }

  private synchronized void beat() {
    try {
      if (!isClosed && file.exists()) {
        touch();
      }
    } catch (UncheckedIOException e) {
      // The next beat may get through; if the fault lasts, the next checkpoint reports it.
    }
  }

  private void touch() {
    file.write(new byte[0]);
  }

  @Override
  public synchronized void close() {
    isClosed = true;
    // Hadoop's stores refuse every request of an interrupted thread.
    boolean wasInterrupted = Thread.interrupted();
    try {
      release();
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** It tries until it succeeds: a notebook's process lives on, and its lock would seem held. */
  private void release() {
    try {
      file.delete();
      heart.shutdown();
    } catch (UncheckedIOException e) {
      var unused = heart.schedule(this::release, BEAT.toMillis(), TimeUnit.MILLISECONDS);
      throw e;
    }
  }

  private static void pause(Duration time) {
    LockSupport.parkNanos(time.toNanos());
  }
}
