package org.donsker.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.donsker.store.ResultsFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever befalls the driver or its disk, the same command ends in the undisturbed digits. */
class AccidentsIT {
  /**
   * The most work that docs/architecture.md says a short run can lose, at a millisecond a call. It
   * is all that the driver hands out at once, so a busy machine cannot make it more.
   */
  private static final int CALLS_IN_AN_INTERVAL = 6000;

  private final Study study = Study.get();
  @TempDir Path folder;

  @Test
  void aKilledDriverRepeatsNoMoreThanOneIntervalOfWork() throws Exception {
    Path out = folder.resolve("out");
    Path calls = folder.resolve("calls");
    String counting = "-D" + Paced.CALLS_FILE + "=" + calls;
    try (Program run = Study.run(folder, List.of(counting, pace(1)), out)) {
      run.runsUntil(() -> calls.toFile().length() > CALLS_IN_AN_INTERVAL + 500).kill();
    }
    assertThat(ResultsFolder.open(out.toString()).isUnfinished()).isTrue();

    assertThat(Study.run(folder, List.of(counting), out).succeeds().err()).contains("Resuming");
    assertThat(calls.toFile().length() - Study.PACED_REPLICATIONS)
        .isBetween(0L, (long) CALLS_IN_AN_INTERVAL);
    study.assertSame(out);
  }

  @Test
  void aSecondRunIsRefusedCtrlCStopsTheFirstAndATruncatedCheckpointIsRunAgain() throws Exception {
    Path out = folder.resolve("out");
    try (Program run = Study.run(folder, List.of(pace(20)), out)) {
      run.runsUntil(() -> Study.checkpoints(out).size() >= 2);
      assertThat(Study.run(folder, List.of(), out).endsWith(2).err())
          .contains("another run is using this folder");

      new Program(folder, "sh", "-c", "kill -INT " + run.handle().pid()).succeeds();
      assertThat(run.endsWith(130).err()).contains("Stopped.").doesNotContain("donsker:");
    }
    assertThat(out.resolve("checkpoints")).isDirectoryNotContaining("glob:**.lock");
    Program show =
        SparkHome.SPARK_4.embedded(folder, List.of(), "show", out, "--jars", Study.EXAMPLE_JAR);
    assertThat(show.succeeds().out()).contains("paced");
    assertThat(show.out() + show.err()).containsIgnoringCase("unfinished");

    try (RandomAccessFile file =
        new RandomAccessFile(Study.checkpoints(out).get(0).toFile(), "rw")) {
      file.setLength(file.length() / 2);
    }
    assertThat(Study.run(folder, List.of(), out).succeeds().err()).contains("cut short");
    study.assertSame(out);
  }

  /** One folder, on a store that cannot rename, meets each accident in turn. */
  @Test
  void writesThatFailOrAreKilledHalfWayLoseNothing() throws Exception {
    Path out = folder.resolve("out");
    String uri = "faulty://" + out;
    assertThat(Study.run(folder, FaultyStore.flags(".checkpoint", 1, false), uri).endsWith(1).err())
        .contains("cannot write", "No space left on device")
        .doesNotContain("\tat org.donsker");

    killWhileWriting(uri, ".checkpoint", 2);
    killWhileWriting(uri, ".parquet", 2);
    assertThat(ResultsFolder.open(out.toString()).isUnfinished()).isTrue();
    killWhileWriting(uri, "out/run.json", 1);

    assertThat(Study.run(folder, FaultyStore.flags("nothing", 1, false), uri).succeeds().err())
        .contains("Nothing was left to run");
    study.assertSame(out);
  }

  private void killWhileWriting(String uri, String ending, int nth) throws Exception {
    try (Program run = Study.run(folder, FaultyStore.flags(ending, nth, true), uri)) {
      run.runsUntil(() -> run.err().contains(FaultyStore.HANGING)).kill();
    }
  }

  private static String pace(int milliseconds) {
    return "-D" + Paced.MILLISECONDS + "=" + milliseconds;
  }
}
