package org.donsker.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.donsker.cli.Studies.donsker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.math3.stat.inference.TTest;
import org.donsker.cli.Studies.Printed;
import org.donsker.formula.Defined;
import org.donsker.job.Job;
import org.donsker.job.JobFiles;
import org.donsker.statistic.Golden;
import org.donsker.store.Folders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas in the commands that need no Spark. */
class FormulaCommandsTest {
  private static final String JOB =
      """
      include = "lib/examples.toml"
      replications = 400
      labels = { "pair(rho=1)" = "Spurious" }

      [[experiment]]
      name = "power"
      process = ["arma(c=[0, 7], theta=[-0.5, 0.5])", "garch(errors=t(6), burn=20)", "breaks(ratio=3, slope=0.1)"]
      n = 50
      statistics = ["kss", "my-adf(p=[1, 2])", "adf"]
      levels = 0.05

      [[experiment]]
      name = "pair"
      process = "pair(rho=[1, 0.5])"
      n = 60
      statistics = "residual-adf"
      levels = 0.05

      [[experiment]]
      name = "limit"
      process = "brownian"
      n = [20, 40, 60, 100, 200, 300]
      statistics = "sup-wald"
      quantiles = 0.95
      surface = true
      """;

  @TempDir Path folder;
  private Path job;
  private Path library;

  @BeforeEach
  void writeFiles() throws IOException {
    job = Files.writeString(folder.resolve("job.toml"), JOB);
    library =
        Files.writeString(
            Files.createDirectory(folder.resolve("lib")).resolve("examples.toml"),
            Defined.resource("examples"));
  }

  private Path run() {
    Folders.run(
        JobFiles.read(job.toString(), List.of(), Job.Overrides.NONE), folder.resolve("out"));
    return folder.resolve("out");
  }

  @Test
  void aFolderIsShownAndReportedWithNoOtherFile() throws IOException {
    Path out = run();
    Files.delete(library);
    Files.delete(job);

    List<Map<String, String>> rows =
        donsker("show", out, "--levels", "0.1", "--where", "process=pair", "--format", "csv").csv();
    assertThat(rows).extracting(row -> row.get("process")).containsExactly("pair", "pair(rho=0.5)");
    assertThat(Double.parseDouble(rows.get(0).get("rate")))
        .isCloseTo(0.1, within(4 * Math.sqrt(2 * 0.09 / 400)));
    assertThat(Double.parseDouble(rows.get(1).get("rate"))).isGreaterThan(0.9);
    assertThat(
            donsker(
                    "show",
                    out,
                    "--table",
                    "rejections",
                    "--where",
                    "process=arma(c=0)",
                    "--where",
                    "statistic=kss",
                    "--format",
                    "csv")
                .csv())
        .extracting(row -> row.get("process_theta"))
        .containsExactly("-0.5", "0.5");

    assertThat(donsker("show", out, "--where", "experiment=pair").out()).contains("Spurious");

    Printed report = donsker("report", out, "--out", folder.resolve("report"));
    assertThat(report.status()).as(report.err()).isZero();
    assertThat(folder.resolve("report/report.html"))
        .content()
        .contains("tstat(diff(x), x[t-1]^3)", "Quantile against 1/n")
        .doesNotContain("cannot be read");
  }

  @Test
  void onlyAChangeOfMeaningRefusesToResume() throws IOException {
    Path out = run();
    String original = Defined.resource("examples");
    Files.writeString(
        library,
        original
                .replace("x = y - mean(y)", "# centre\n x=(y)-mean( y ) ;")
                .replace("c/n", "c / n")
                .replace("theta = 0 ", "theta = 0.0 ")
            + "\n[process.unused]\nmodel = 'y[t] = 1'");
    assertThat(donsker("run", job, "--out", out).err()).contains("Nothing was left to run");

    // The last of these changes no value at n = 100 or below, where probes look.
    for (List<String> edit :
        List.of(
            List.of("x[t-1]^3", "x[t-1]^5", "statistic kss"),
            List.of("a = 0.1,", "a = 0.15,", "process garch"),
            List.of("\"upper\"", "\"both\"", "statistic sup-wald"),
            List.of("rho * u", "(rho + (t > 500)) * u", "process pair"))) {
      Files.writeString(library, original.replace(edit.get(0), edit.get(1)));
      Printed refused = donsker("run", job, "--out", out);
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("a definition has changed: this job's " + edit.get(2));
    }
  }

  @Test
  void replayPrintsEverySeries() {
    List<Map<String, String>> rows =
        donsker(
                "replay",
                job,
                "--experiment",
                "pair",
                "--process",
                "pair",
                "--replication",
                3,
                "--format",
                "csv")
            .csv();
    assertThat(rows)
        .extracting(row -> row.get("name"))
        .hasSize(2 * 61 + 1)
        .containsOnly("y", "x", "residual-adf");
  }

  @Test
  void listAndCriticalKnowTheDefinitionsOfTheirOwnCommandAlone() {
    assertThat(donsker("list", "kss", "arma", "--define", library).out())
        .contains(
            "arma(c, theta, burn, errors)",
            "x = y - mean(y); tstat(diff(x), x[t-1]^3)",
            "Tail: lower");
    // Kapetanios, Shin and Snell (2003), Table 1: -2.93, from 50,000 replications at n = 1000.
    Map<String, String> row =
        donsker(
                "critical",
                "kss",
                "--define",
                job,
                "--n",
                1000,
                "--level",
                0.05,
                "--replications",
                20_000,
                "--format",
                "csv")
            .csv()
            .get(0);
    assertThat(Double.parseDouble(row.get("critical_value")))
        .isCloseTo(
            -2.93, within(0.005 + 4 * Math.sqrt(1.4) * Double.parseDouble(row.get("std_error"))));
    assertThat(donsker("critical", "sup-wald", "--n", 100).err())
        .contains("unknown statistic 'sup-wald'");
    assertThat(donsker("critical", "sup-wald", "--n", 100, "--define", library).err())
        .contains("has a limit but no value");
  }

  /** The first is free of units and level, the second of level alone, and the third of neither. */
  @ParameterizedTest
  @ValueSource(strings = {"tstat(diff(y), y[t-1], 1)", "max(y) - min(y)", "mean(y^2)"})
  void aPValueDoesNotDependOnTheUnitsOfTheData(String formula) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.toml"), "[statistic.s]\ntail = 'lower'\nvalue = '" + formula + "'");
    List<Double> pValues = new ArrayList<>();
    for (double unit : new double[] {1, 1e6, 1e-6}) {
      Path data =
          Files.write(
              folder.resolve("y.csv"),
              Arrays.stream(Golden.series("random-walk"))
                  .mapToObj(y -> "" + unit * (y + 50))
                  .toList());
      pValues.add(
          Double.valueOf(
              donsker(
                      "test",
                      data,
                      "-s",
                      "s",
                      "--define",
                      file,
                      "--replications",
                      999,
                      "--format",
                      "csv")
                  .csv()
                  .get(0)
                  .get("p_value")));
    }
    assertThat(pValues).containsOnly(pValues.get(0));
    assertThat(pValues.get(0)).isBetween(0.01, 0.99);
  }

  @Test
  void aTestOfAZeroMeanHasStudentsPValue() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.toml"),
            "[statistic.s]\ntail = 'both'\nnull = 'ar(phi=0)'\nvalue = 'tstat(y, 1)'");
    double[] y = {310, -120, 250, 40, 500, -90, 180, 220};
    Path data =
        Files.write(
            folder.resolve("y.csv"), Arrays.stream(y).mapToObj(value -> "" + value).toList());
    Map<String, String> row =
        donsker(
                "test",
                data,
                "-s",
                "s",
                "--define",
                file,
                "--replications",
                20_000,
                "--format",
                "csv")
            .csv()
            .get(0);
    double exact = new TTest().tTest(0, y);
    assertThat(Double.parseDouble(row.get("p_value")))
        .isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / 20_000)));
  }

  @Test
  void oneNameCannotHaveTwoMeanings() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.toml"), "\n[statistic.kss]\ntail = 'lower'\nvalue = 'y[n]'");
    assertThat(donsker("list", "--define", library, "--define", other).err())
        .contains("other.toml:2: 'kss' is defined differently at " + library);
    assertThat(donsker("list", "kss", "--define", other).out()).contains("y[n]");
  }

  @Test
  void filesMayIncludeEachOther() throws IOException {
    Files.writeString(library, "include = '../job.toml'\n" + Defined.resource("examples"));
    Printed listed = donsker("list", "kss", "--define", job);
    assertThat(listed.status()).as(listed.err()).isZero();
  }

  @Test
  void aJarWithoutServicesIsPointedOut() throws IOException {
    Path jar = folder.resolve("mine.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("META-INF/services/org.donsker.statistic.PlainStatistic"));
      out.write("example.Mine".getBytes(UTF_8));
    }
    Printed listed = donsker("list", "adf", "--jars", jar);
    assertThat(listed.status()).isZero();
    assertThat(listed.err())
        .contains(
            "mine.jar' declares no services", "META-INF/services/org.donsker.statistic.Statistic");
  }
}
