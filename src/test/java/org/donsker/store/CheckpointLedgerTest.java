package org.donsker.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.donsker.files.StoreLocation;
import org.donsker.job.Cell;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.Runs;
import org.donsker.summary.Distribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointLedgerTest {
  private static final Cell CELL =
      Runs.job("[[experiment]]\nprocess = 'ar(phi=1)'\nn = 20\nstatistics = 'adf'").cells().get(0);
  private static final UUID KEY = tally(0, 1).key();

  @TempDir Path folder;

  @Test
  void duplicatesAndOverlapsCountOnce() {
    try (CheckpointLedger ledger = open()) {
      ledger.add(List.of(tally(0, 50), tally(0, 50), tally(40, 70), tally(80, 100)));
      assertThat(ledger.missing(KEY, 100)).isEqualTo(ReplicationRanges.of(50, 80));

      ledger.add(List.of(tally(50, 80)));
      assertThat(distribution(ledger, 100)).isEqualTo(direct(100));
    }
  }

  @Test
  void workPastTheCountIsNotUsed() {
    try (CheckpointLedger ledger = open()) {
      ledger.add(List.of(tally(0, 30), tally(30, 100)));
      assertThat(ledger.missing(KEY, 60)).isEqualTo(ReplicationRanges.of(30, 60));
    }
  }

  @Test
  void aCheckpointCutOrChangedAtAnyByteGivesOnlyItsWholeTallies() throws IOException {
    try (CheckpointLedger ledger = open()) {
      ledger.add(List.of(tally(0, 8), tally(8, 16)));
    }
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);
    int second = 8 + tally(0, 8).toBytes().length;
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 0x10;
      for (byte[] bytes : List.of(Arrays.copyOf(whole, at), changed)) {
        Files.write(file, bytes);
        try (CheckpointLedger ledger = open()) {
          assertThat(ledger.missing(KEY, 16))
              .isEqualTo(ReplicationRanges.of(at < second ? 0 : 8, 16));
        }
      }
    }
  }

  @Test
  void compactingLeavesOneFileAndKeepsWorkThatTheJobDoesNotUse() throws IOException {
    try (CheckpointLedger ledger = open()) {
      for (int from = 0; from < 80; from += 10) {
        ledger.add(List.of(tally(from, from + 10)));
      }
      ledger.beginRound(counts(70));
      ledger.compact();
    }
    assertThat(files()).hasSize(1);
    try (CheckpointLedger ledger = open()) {
      assertThat(distribution(ledger, 70)).isEqualTo(direct(70));
      assertThat(distribution(ledger, 80)).isEqualTo(direct(80));
    }
  }

  @Test
  void aReplicationIsNeverMergedTwice() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StatisticTally.sum(Stream.of(tally(0, 9), tally(8, 16))));
  }

  private CheckpointLedger open() {
    return new CheckpointLedger(StoreLocation.of(folder.toString()), () -> {});
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static StatisticTally tally(long from, long to) {
    return Folders.tallies(CELL, from, to).get(0);
  }

  private static Distribution direct(long count) {
    return Distribution.fromBytes(tally(0, count).histogram());
  }

  private static Distribution distribution(CheckpointLedger ledger, long count) {
    return ledger.results(counts(count)).of(CELL.id(), CELL.scenario().statistics().get(0));
  }

  private static ReplicationCounts counts(long count) {
    return new ReplicationCounts(List.of(CELL), Map.of(CELL.id(), count));
  }
}
