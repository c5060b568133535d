package org.donsker.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.donsker.cli.Studies.donsker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.donsker.catalogue.Catalogue;
import org.donsker.cli.Studies.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code catalogue}, and the figures that the docs take from it. */
class CatalogueCommandTest {
  @TempDir Path folder;

  @Test
  void itListsEveryShippedEntry() {
    assertThat(donsker("catalogue", "--format", "csv").csv())
        .map(row -> row.get("statistic"))
        .hasSameSizeAs(Catalogue.shipped().entries())
        .contains("adf", "modified-lee");
  }

  @Test
  void itMakesACatalogueFromARun() {
    Studies.finished(
        folder,
        """
        replications = 5000
        [[experiment]]
        process = "ar(phi=1)"
        n = [20, 25, 30, 50, 100, 200]
        statistics = "adf"
        surface = true
        """);
    Printed printed = donsker("catalogue", "--from", folder);
    assertThat(printed.status()).as(printed.err()).isZero();

    String[] fit =
        printed
            .out()
            .lines()
            .filter(line -> line.startsWith("0.05\t"))
            .findFirst()
            .orElseThrow()
            .split("\t");
    double limit = Double.parseDouble(fit[3].split(" ")[0]);
    // The limit's standard error is the length of the first row of a triangle that is stored by
    // columns.
    String[] triangle = fit[4].split(" ");
    double error = 0;
    for (int column = 0, at = 0; at < triangle.length; at += ++column) {
      error = Math.hypot(error, Double.parseDouble(triangle[at]));
    }
    assertThat(printed.out()).contains("adf\tar(phi=1)\t20 25 30 50 100 200\t5000");
    // MacKinnon (2010).
    assertThat(limit).isCloseTo(-2.86154, within(4 * error));
  }

  @Test
  void itRefusesARunOnOtherRandomNumbers() {
    Printed printed = donsker("catalogue", "--from", "src/test/resources/stored/slow-laws");
    assertThat(printed.status()).isEqualTo(ErrorReport.BAD_INPUT);
    assertThat(printed.err()).contains("stream version is 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      distaso;     alm-omega(trend=[none,linear]);     inf;     Omega | %.2f | %.2f |
      distaso;     alm-omega(robust=true,trend=[none,linear]); inf; chi-square(1) | %.2f | %.2f |
      distaso;     alm-rho(trend=[none,linear]);       inf;     Tau | %.2f | %.2f |
      distaso;     amlm(trend=[none,linear]);          inf;     weight Omega | %.2f | %.2f |
      he-sandberg; he-sandberg(order=3);               50,1000; is %.0f at T = 50 and %.0f at
      kurozumi;    kurozumi(trend=qd,demeaned=false);  inf;     %.2f in the limit
      """)
  void aPapersPageGivesThePointsThatCriticalGives(
      String paper, String statistic, String n, String text) throws IOException {
    Object[] points =
        donsker("critical", statistic, "--n", n, "--level", 0.05, "--format", "csv").csv().stream()
            .map(row -> Double.valueOf(row.get("critical_value")))
            .toArray();
    assertThat(Files.readString(Path.of("docs/papers", paper + ".md")))
        .contains(String.format(Locale.ROOT, text, points));
  }

  @Test
  void theEntriesOfOneStatisticAreChecked() {
    Studies.Printed check =
        Studies.donsker("catalogue", "--check", "sizes", "lee", "--format", "csv");
    assertThat(check.csv())
        .hasSize(7)
        .allMatch(row -> row.get("statistic").equals("lee") && row.get("agrees").equals("true"));
    assertThat(Studies.donsker("catalogue", "--check", "sizes", "le").err())
        .contains("did you mean 'lee'");
  }

  @Test
  void theCheckOfLimitsTakesFewerReplications() {
    assertThat(
            Studies.donsker(
                    "catalogue",
                    "--check",
                    "limits",
                    "lee",
                    "--replications",
                    "2000",
                    "--format",
                    "csv")
                .csv())
        .singleElement()
        .matches(row -> Double.parseDouble(row.get("functional_std_error")) > 0.02);
    assertThat(Studies.donsker("catalogue", "--check", "sizes", "--replications", "2000").err())
        .contains("goes with --check limits");
  }
}
