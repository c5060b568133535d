package org.donsker.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.donsker.files.StoreLocation;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.CellResults;
import org.donsker.results.Runs;
import org.donsker.simulation.ExceptionCount;
import org.donsker.summary.Distribution;
import org.donsker.summary.Histogram;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointCompactionTest {
  private static final int WAVES = 5000;
  private static final Job JOB =
      Runs.job(
          "replications = %s\n[[experiment]]\nprocess = 'ar(phi=1)'\nn = 20\nstatistics = 'adf'"
              .formatted(WAVES + 100));
  private static final Cell CELL = JOB.cells().get(0);
  private static final UUID KEY = StatisticTally.keyOf(CELL, CELL.scenario().statistics().get(0));

  @TempDir Path folder;

  @AfterEach
  void removeTheDelay() {
    SlowStore.isDelayed = false;
  }

  /** At 10 ms each, 400 requests take four seconds. */
  @Test
  void fiveThousandWavesLeaveFewFilesAndResumeInFewRequests() {
    try (RunFolder run = RunFolder.claim(SlowStore.at(folder), JOB, note -> {})) {
      run.ledger().beginRound(ReplicationCounts.maximum(JOB));
      for (int wave = 0; wave < WAVES; wave++) {
        // Waves do not end in the order in which they began.
        run.ledger().add(List.of(tally(wave ^ 1, (wave ^ 1) + 1)));
        assertThat(checkpoints(folder.resolve("checkpoints")))
            .isLessThan(CheckpointFiles.MAX_FILES);
      }
    }
    SlowStore.isDelayed = true;
    try (RunFolder run = RunFolder.claim(SlowStore.at(folder), JOB, note -> {})) {
      assertThat(run.ledger().missing(KEY, WAVES + 100))
          .isEqualTo(ReplicationRanges.of(WAVES, WAVES + 100));
      assertThat(SlowStore.REQUESTS).hasValueLessThan(400);
      run.ledger().add(List.of(tally(WAVES, WAVES + 100)));
      run.finish(ReplicationCounts.maximum(JOB), () -> {});
    }
    assertThat(SlowStore.OPEN_STREAMS).hasValue(0);
    assertThat(distribution(ResultsFolder.open(folder.toString()).results()))
        .isEqualTo(direct(WAVES + 100));
  }

  @Test
  void theFileForEachWaveOfAnEarlierReleaseIsCompactedAtTheFirstNewWave() {
    StoreLocation store = SlowStore.at(folder);
    writeWaves(store, 300);
    try (CheckpointLedger ledger = open(store, 301)) {
      ledger.add(List.of(tally(300, 301)));
      assertThat(checkpoints(folder)).isOne();
      assertThat(distribution(ledger.results(counts(301)))).isEqualTo(direct(301));
    }
    assertThat(SlowStore.OPEN_STREAMS).hasValue(0);
  }

  @Test
  void aRunThatDiesAtAnyStepOfACompactionLosesNothingAndLeavesNothingBehind() {
    int waves = CheckpointFiles.MAX_FILES;
    boolean hasDied = true;
    int steps = 0;
    for (; hasDied; steps++) {
      Path attempt = folder.resolve("after-" + steps);
      StoreLocation store = SlowStore.at(attempt);
      writeWaves(store, waves);
      SlowStore.CHANGES_LEFT.set(steps);
      try (CheckpointLedger ledger = open(store, waves)) {
        ledger.compact();
        hasDied = false;
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContaining("the store has gone");
      }
      try (CheckpointLedger ledger = open(StoreLocation.of(attempt.toString()), waves)) {
        assertThat(distribution(ledger.results(counts(waves)))).isEqualTo(direct(waves));
        ledger.compact();
      }
      assertThat(StoreLocation.of(attempt.toString()).children())
          .singleElement()
          .satisfies(file -> assertThat(Checkpoint.scan(file).tallies()).hasSize(1));
    }
    assertThat(steps).isGreaterThan(waves);
  }

  @Test
  void everyRoundOfARunToAPrecisionCanBeDecidedAgain() {
    List<Integer> rounds = List.of(10, 75, 200);
    StoreLocation store = SlowStore.at(folder);
    try (CheckpointLedger ledger = new CheckpointLedger(store, () -> {})) {
      int done = 0;
      for (int count : rounds) {
        ledger.beginRound(counts(count));
        for (; done < count; done++) {
          ledger.add(List.of(tally(done, done + 1)));
        }
      }
      ledger.compact();
    }
    try (CheckpointLedger ledger = open(store, rounds.get(0))) {
      // A resumed run may compact before it knows of the later rounds.
      for (int wave = 0; wave < CheckpointFiles.MAX_FILES; wave++) {
        ledger.add(List.of(tally(0, 1)));
      }
      for (int count : rounds) {
        assertThat(distribution(ledger.results(counts(count)))).isEqualTo(direct(count));
      }
    }
  }

  @Test
  void compactingOverlappingWorkOfEarlierRunsNeverChangesWhatIsMissing() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      try (CheckpointLedger ledger =
          new CheckpointLedger(SlowStore.at(folder.resolve("" + trial)), () -> {})) {
        for (int wave = 0; wave < 25; wave++) {
          int from = random.nextInt(60);
          ledger.add(List.of(tally(from, from + 1 + random.nextInt(6))));
        }
        ledger.beginRound(counts(20));
        ledger.beginRound(counts(55));
        ReplicationRanges before = ledger.missing(KEY, 55);
        Distribution held = distribution(ledger.results(counts(55)));
        for (int wave = 0; wave < CheckpointFiles.MAX_FILES; wave++) {
          ledger.add(List.of(tally(100, 120)));
        }
        assertThat(ledger.missing(KEY, 55)).isEqualTo(before);
        assertThat(distribution(ledger.results(counts(55)))).isEqualTo(held);
      }
    }
  }

  @Test
  void aReaderFollowsWorkThatIsCompactedAway() {
    StoreLocation store = SlowStore.at(folder);
    writeWaves(store, 10);
    CellResults reader = CheckpointLedger.watch(store, counts(10));
    try (CheckpointLedger ledger = open(store, 10)) {
      ledger.compact();
    }
    assertThat(distribution(reader)).isEqualTo(direct(10));
    assertThat(SlowStore.OPEN_STREAMS).hasValue(0);
  }

  @Test
  void aRunThatHasLostItsLockDeletesNothing() {
    StoreLocation store = SlowStore.at(folder);
    writeWaves(store, 10);
    try (CheckpointLedger ledger =
        new CheckpointLedger(
            store,
            () -> {
              throw new IllegalStateException("lost");
            })) {
      ledger.beginRound(counts(10));
      assertThatThrownBy(ledger::compact).hasMessage("lost");
    }
    assertThat(checkpoints(folder)).isEqualTo(11);
  }

  @Test
  void noStreamStaysOpenWhereverTheStoreFails() {
    Job job = Runs.job(JOB.text().replace("5100", "20") + "\nquantiles = 0.5\nlevels = 0.05");
    boolean hasFailed = true;
    for (int steps = 0; hasFailed; steps += 1 + steps / 2) {
      try (RunFolder run =
          RunFolder.claim(SlowStore.at(folder.resolve("" + steps)), job, note -> {})) {
        for (Cell cell : job.cells()) {
          run.ledger().add(Folders.tallies(cell, 0, 10));
          run.ledger().add(Folders.tallies(cell, 10, 20));
        }
        SlowStore.CHANGES_LEFT.set(steps);
        run.finish(ReplicationCounts.maximum(job), () -> {});
        hasFailed = false;
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContaining("the store has gone");
      }
      assertThat(SlowStore.OPEN_STREAMS).as("after %s steps", steps).hasValue(0);
    }
  }

  private static void writeWaves(StoreLocation store, int waves) {
    for (int wave = 0; wave < waves; wave++) {
      Checkpoint.write(store, Stream.of(tally(wave, wave + 1)));
    }
  }

  private static CheckpointLedger open(StoreLocation store, long count) {
    CheckpointLedger ledger = new CheckpointLedger(store, () -> {});
    ledger.beginRound(counts(count));
    return ledger;
  }

  private static int checkpoints(Path folder) {
    return folder.toFile().list((in, name) -> name.endsWith(Checkpoint.SUFFIX)).length;
  }

  /** Each replication's value is its index, so that one lost or counted twice shows. */
  private static StatisticTally tally(long from, long to) {
    Histogram histogram = new Histogram();
    LongStream.range(from, to).forEach(value -> histogram.add((double) value));
    return new StatisticTally(
        KEY,
        ReplicationRanges.of(from, to),
        ExceptionCount.NONE,
        histogram.distribution().toBytes());
  }

  private static Distribution direct(long count) {
    return Distribution.fromBytes(tally(0, count).histogram());
  }

  private static Distribution distribution(CellResults results) {
    return results.of(CELL.id(), CELL.scenario().statistics().get(0));
  }

  private static ReplicationCounts counts(long count) {
    return new ReplicationCounts(List.of(CELL), Map.of(CELL.id(), count));
  }
}
