package org.donsker.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.Runs;
import org.donsker.spec.BadInputException;
import org.donsker.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
  private static final String TEXT =
      """
      seed = 7
      replications = 200
      [[experiment]]
      name = "size"
      process = "ar(phi=1)"
      n = [20, 30]
      statistics = ["adf"]
      """;
  private static final Job JOB = Runs.job(TEXT);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          seed = 7   | seed = 8            | its seed is 7, and this job's is 8
          phi=1      | phi=0.9             | has the process ar(phi=1) at n = 20
          [20, 30]   | [20, 40]            | at n = 30
          "adf"      | "adf(trend=linear)" | has the statistic adf
          "size"     | "other"             | it has experiment 'size'
          statistics | include_start = false\\nstatistics | include_start differs
          """)
  void aChangedJobIsRefusedWithTheDifference(String before, String after, String difference) {
    Folders.run(JOB, folder);
    Map<String, Table> tables = Folders.tables(folder);
    assertRefused(Runs.job(TEXT.replace(before, after.translateEscapes())), difference);
    assertThat(Folders.tables(folder)).isEqualTo(tables);
    assertThat(ResultsFolder.open(folder.toString()).isUnfinished()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (stream_version" : )\\d+ | $10   | its stream version is 0
          (format_version" : )\\d+ | $199  | has format version 99
          (\\[\\W+)adf              | $1odd | needs a plug-in or a release that is not in use now
          ("adf on [^"]*" : ")\\S+ | $17.5 | a definition has changed: adf on ar(phi=1) at n=20
          """)
  void aRunOfOtherCodeIsRefused(String pattern, String replacement, String difference)
      throws IOException {
    Folders.run(JOB, folder);
    Path record = folder.resolve("run.json");
    Files.writeString(record, Files.readString(record).replaceFirst(pattern, replacement));
    assertRefused(JOB, difference);
  }

  @Test
  void anotherSpellingOrMoreOfEverythingIsTheSameRun() {
    Folders.run(JOB, folder);
    Job larger =
        Runs.job(
            TEXT.replace("phi=1", "phi=[0.5,1.0], errors=normal")
                .replace("\"adf\"", "\"pp\", \"adf(trend=constant)\""));
    Folders.run(larger, folder);
    assertThat(Folders.tables(folder).get("distributions").rows()).hasSize(8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"thesis.tex", "run.json", "checkpoints/model.bin", "quantiles/a:b.csv"})
  void aFolderThatHoldsSomethingElseIsLeftAlone(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "{\"mine\": 1}");
    assertRefused(JOB, "holds something else");
    assertThat(file).hasContent("{\"mine\": 1}");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void aRecordCutShortIsRecoveredFromItsSpare() throws IOException {
    Folders.run(JOB, folder);
    Map<String, Table> tables = Folders.tables(folder);
    Path record = folder.resolve("run.json");
    Files.writeString(record, Files.readString(record).substring(0, 150));

    assertRefused(Runs.job(TEXT.replace("seed = 7", "seed = 8")), "its seed is 7");
    try (RunFolder run = Folders.claim(JOB, folder)) {
      run.finish(ReplicationCounts.maximum(JOB), () -> {});
    }
    assertThat(Folders.tables(folder)).isEqualTo(tables);
  }

  @Test
  void ofRunsThatStartTogetherAtMostOneGetsTheFolder() throws Exception {
    int runs = 4;
    CyclicBarrier together = new CyclicBarrier(runs);
    Callable<Boolean> attempt =
        () -> {
          together.await();
          try (RunFolder run = Folders.claim(JOB, folder)) {
            together.await(1, TimeUnit.MINUTES);
            return true;
          } catch (BadInputException e) {
            assertThat(e).hasMessageContaining("another run is using this folder");
            together.await(1, TimeUnit.MINUTES);
            return false;
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(runs);
    List<Boolean> won = new ArrayList<>();
    for (Future<Boolean> outcome : threads.invokeAll(List.of(attempt, attempt, attempt, attempt))) {
      won.add(outcome.get());
    }
    threads.shutdown();
    assertThat(won).filteredOn(Boolean::booleanValue).hasSizeLessThan(2);
    Folders.run(JOB, folder);
  }

  @Test
  void aLockFromElsewhereHoldsWhileItBeatsAndNoLonger() throws IOException {
    Path lock = Files.createDirectories(folder.resolve("checkpoints")).resolve("far_1_2_x.lock");
    Files.createFile(lock);
    StoreLocation location = StoreLocation.of(folder.toString());
    assertThatThrownBy(() -> RunFolder.claim(location, JOB, waiting -> age(lock, 2)))
        .hasMessageContaining("process 1 on far");

    age(lock, 60);
    Folders.run(JOB, folder);
    assertThat(lock).doesNotExist();
  }

  /** Its id is of no process here, as when it runs in a container that has this host's name. */
  @ParameterizedTest
  @ValueSource(strings = {"%s_999999999_1_x.lock", "%s_999999999_1_otherScope_x.lock"})
  void aBeatingLockWithThisHostsNameHolds(String name) throws IOException {
    Path lock =
        Files.createDirectories(folder.resolve("checkpoints"))
            .resolve(name.formatted(LockOwner.current().host()));
    Files.createFile(lock);
    StoreLocation location = StoreLocation.of(folder.toString());
    assertThatThrownBy(() -> RunFolder.claim(location, JOB, waiting -> age(lock, 2)))
        .hasMessageContaining("another run is using this folder (process 999999999 on");
    assertThat(lock.getParent().toFile().list()).containsExactly(lock.getFileName().toString());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theLockOfAProcessThatIsSeenToBeDeadIsTakenWithNoWait() throws IOException {
    LockOwner self = LockOwner.current();
    String name = new LockOwner(self.host(), "999999999", "1", self.scope()).newLockName();
    Path lock =
        Files.createFile(Files.createDirectories(folder.resolve("checkpoints")).resolve(name));
    List<String> notes = new ArrayList<>();
    RunFolder.claim(StoreLocation.of(folder.toString()), JOB, notes::add).close();
    assertThat(notes).isEmpty();
    assertThat(lock).doesNotExist();
  }

  @Test
  void anInterruptedRunGivesUpItsLock() {
    RunFolder run = RunFolder.claim(SlowStore.at(folder), JOB, note -> {});
    Thread.currentThread().interrupt();
    run.close();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.resolve("checkpoints")).isDirectoryNotContaining("glob:**.lock");
  }

  @Test
  void aRunThatHasLostItsLockWritesNoTable() {
    try (RunFolder run = Folders.claim(JOB, folder)) {
      run.ledger().add(Folders.tallies(JOB.cells().get(0), 0, 200));
      for (File lock :
          folder.resolve("checkpoints").toFile().listFiles((in, name) -> name.endsWith(".lock"))) {
        assertThat(lock.delete()).isTrue();
      }
      assertThatThrownBy(() -> run.finish(ReplicationCounts.maximum(JOB), () -> {}))
          .hasMessageContaining("is gone");
    }
    assertThat(folder.resolve("quantiles")).doesNotExist();
  }

  private static void age(Path file, int seconds) {
    assertThat(file.toFile().setLastModified(System.currentTimeMillis() - 1000L * seconds))
        .isTrue();
  }

  private void assertRefused(Job job, String reason) {
    assertThatThrownBy(() -> Folders.claim(job, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
