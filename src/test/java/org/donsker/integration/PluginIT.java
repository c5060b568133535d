package org.donsker.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.donsker.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worked example, and a plug-in that throws. */
class PluginIT {
  private final Study study = Study.get();
  @TempDir Path folder;

  @Test
  void thePlainFunctionAndTheFormulaAgree() {
    List<Table.Row> plain = rows("variance-ratio");
    List<Table.Row> fast = rows("fast-variance-ratio");
    assertThat(plain).hasSize(2);
    for (int i = 0; i < plain.size(); i++) {
      assertThat(plain.get(i).number("failures")).isZero();
      assertThat(fast.get(i).number("quantile"))
          .isCloseTo(plain.get(i).number("quantile"), within(1e-12));
    }
  }

  @Test
  void exceptionsAreCountedAndTheCommandShownReplaysTheFirst() throws Exception {
    long failures = (long) rows("paced").get(0).number("failures");
    assertThat(failures).isPositive();
    assertThat(study.err)
        .contains(String.format(Locale.ROOT, "left %,d values undefined", failures), "too high");

    String command =
        study
            .err
            .lines()
            .filter(line -> line.contains("bin/donsker replay"))
            .findFirst()
            .orElseThrow();
    Program replay =
        new Program(
                folder,
                "sh",
                "-c",
                "cd \"$0\" && " + command + " --jars \"$1\" --format csv",
                SparkHome.ROOT,
                Study.TEST_JAR)
            .succeeds();
    assertThat(replay.err()).contains("too high", "at " + Paced.class.getName() + ".compute");
    String last =
        replay.out().lines().filter(line -> line.startsWith("y,30,")).findFirst().orElseThrow();
    assertThat(Double.parseDouble(last.split(",")[2])).isGreaterThan(Paced.HIGHEST);
  }

  @Test
  void theLauncherRunsTheExample() throws Exception {
    Program run =
        new Program(
            folder,
            SparkHome.ROOT.resolve("bin/donsker"),
            "run",
            SparkHome.ROOT.resolve("examples/plugin/job.toml"),
            "--jars",
            Study.EXAMPLE_JAR);
    assertThat(run.succeeds().out()).contains("threshold-walk", "variance-ratio(q=10)");
  }

  private List<Table.Row> rows(String statistic) {
    return study
        .tables
        .get("quantiles")
        .filter(row -> row.text("statistic").equals(statistic))
        .rows();
  }
}
