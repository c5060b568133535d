package org.donsker.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.donsker.cli.Studies.Printed;
import org.donsker.results.Runs;
import org.donsker.simulation.Evaluation;
import org.donsker.statistic.StatisticSpec;
import org.donsker.store.Folders;
import org.donsker.table.Format;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code replay}, and all of {@code run} that needs no Spark. */
class JobCommandsTest {
  private static final String JOB =
      """
      replications = 500
      [[experiment]]
      name = "power"
      process = "ar(phi=[0.5, 1])"
      n = 20
      statistics = "adf"
      levels = 0.05
      """;
  private static final String REPLAY = "replay JOB --process ar(phi=1.0) --replication 3";

  @TempDir Path folder;

  @BeforeEach
  void writeJob() throws IOException {
    Files.writeString(folder.resolve("job.toml"), JOB);
  }

  @Test
  void aDryRunCountsTheWorkAndWritesNothing() {
    Printed output = donsker("run JOB --dry-run --replications 1e6 --out OUT");
    assertThat(output.out()).contains("2, and 1 for simulated", "3,000,000", "Estimated time");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aFinishedRunIsPrintedAgainWithoutItsIdleColumns() {
    Folders.run(Runs.job(JOB), folder.resolve("out"));
    Printed output = donsker("run JOB --out OUT");
    assertThat(output.err()).contains("Nothing was left to run");
    assertThat(output.out())
        .contains(
            "rate, experiment power", "simulated critical values; null ar(phi=1); 500 replications")
        .containsPattern("\n0\\.5 +0\\.\\d+ \\(0\\.\\d+\\)\n")
        .doesNotContain("failures", "process_phi", "histogram");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run JOB.missing                          | there is no job file
          run JOB --replications 1.5               | not a whole number
          run JOB --replications 1e999999999       | not a whole number
          run JOB --replications 0                 | must be from 1
          run JOB --seed x                         | is not a number
          run JOB --partitions 0                   | must be from 1
          run JOB --kernel gpu                     | --kernel
          run JOB --out JOB                        | is a file
          run JOB --out JOB/below                  | cannot use
          run JOB --out nosuchscheme:///a          | cannot open
          run JOB --jars JOB                       | is not a jar
          run JOB --jars=JOB.jar                   | does not exist
          replay JOB --replication 0               | 2 choices of --process
          replay JOB --replication=-1              | must be from 0
          replay JOB --replication 0 --experiment powre | did you mean 'power'
          replay JOB --replication 0 --process ar(phi=0.6) | did you mean 'ar(phi=0.5)'
          replay JOB --replication 0 --null --n 21 | did you mean '20'
          """)
  void badInputIsRefusedWithItsCause(String command, String cause) {
    Printed output = donsker(command);
    assertThat(output.status()).as(output.err()).isEqualTo(2);
    assertThat(output.err()).contains(cause).doesNotContain("\tat ");
  }

  @Test
  void aPlugInForANewerJavaIsRefusedWithTheRemedy() throws IOException {
    Path jar = folder.resolve("future.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("META-INF/services/org.donsker.statistic.Statistic"));
      out.write("Future".getBytes(UTF_8));
      out.putNextEntry(new ZipEntry("Future.class"));
      // The header of a class file of version 255.
      out.write(HexFormat.of().parseHex("cafebabe000000ff00010000000000000000"));
    }
    badInputIsRefusedWithItsCause("run JOB --jars " + jar, "compile it with --release 17");
  }

  @Test
  void theSeriesThatReplayPrintsGivesTheStatisticThatItPrints() {
    List<String> lines = donsker(REPLAY + " --format csv").out().lines().skip(1).toList();
    double[] values =
        lines.stream().mapToDouble(line -> Double.parseDouble(line.split(",")[2])).toArray();
    assertThat(values).hasSize(22);
    double[] series =
        Arrays.copyOfRange(values, StatisticSpec.parse("adf").statistic().firstDate(), 21);
    assertThat(Evaluation.of(StatisticSpec.parse("adf"), series, 0).value())
        .isCloseTo(values[21], within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void replayHasEveryDigitInEveryFormat(Format format) {
    String csv = donsker(REPLAY + " --format csv").out().strip();
    String digits = csv.substring(csv.lastIndexOf(',') + 1).replace("-", "");
    assertThat(digits).hasSizeGreaterThan(15);
    assertThat(donsker(REPLAY + " --format " + format).out()).contains(digits);
  }

  @Test
  void aNullAndAnotherSeedHaveSeriesOfTheirOwn() {
    assertThat(List.of("", " --null", " --seed 2"))
        .map(flag -> donsker(REPLAY + flag).out())
        .allMatch(out -> out.contains("adf"))
        .doesNotHaveDuplicates();
  }

  private Printed donsker(String command) {
    return Studies.donsker(
        Arrays.stream(command.split(" "))
            .map(word -> word.replace("JOB", folder.resolve("job.toml").toString()))
            .map(word -> word.equals("OUT") ? folder.resolve("out").toString() : word)
            .toArray());
  }
}
