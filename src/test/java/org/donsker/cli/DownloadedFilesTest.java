package org.donsker.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.donsker.cli.Studies.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** A made-up file of each kind that publishers supply, against statsmodels on the true series. */
class DownloadedFilesTest {
  static final String FOLDER = "src/test/resources/files/";

  private static Printed run(String arguments, String more) {
    return Studies.donsker((Object[]) ("test " + FOLDER + arguments + " " + more).split(" +"));
  }

  /** A row with a remedy is refused without it, and the refusal must suggest it. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(files = FOLDER + "expected.csv", numLinesToSkip = 1)
  void eachGivesItsTrueSeries(
      String arguments, String remedy, String says, double adf, int observations)
      throws IOException {
    String flags = "-s adf --replications 0 --format csv";
    Printed run = run(arguments, flags);
    assertThat(run.err()).contains(says);
    if (remedy != null) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains(remedy.split(" ")[0]);
      run = run(arguments, remedy + " " + flags);
    }
    assertThat(run.status()).as(run.err()).isZero();
    CSVRecord row =
        CSVParser.parse(run.out(), CSVFormat.DEFAULT.builder().setHeader().get())
            .getRecords()
            .get(0);
    assertThat(Double.parseDouble(row.get("value"))).isCloseTo(adf, within(1e-8));
    assertThat(row.get("observations")).isEqualTo("" + observations);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "frequency-changes.csv|from yearly to quarterly|--from 1994Q1",
        "gap-in-one-line.csv|(value 3)|--drop-gaps",
        "stata.dta|a Stata file, which is not read; export it as CSV|",
        "brotli.parquet|compressed with brotli|"
      })
  void theOthersAreRefusedForTheTrueCause(String file, String cause, String remedy) {
    Printed run = run(file, "-s adf --replications 0");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    if (remedy != null) {
      assertThat(run.err().replace("'", "")).contains(remedy);
      assertThat(run(file, remedy + " -s adf --replications 0").status()).isZero();
    }
  }

  @Test
  void onlyColumnAllLeavesOutASeriesThatCannotBeRead() {
    assertThat(run("one-gap-of-many.csv", "-c a -c b -s adf --replications 0").status())
        .isEqualTo(2);
    Printed run = run("one-gap-of-many.csv", "-c all --log -s adf --replications 0");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("left out series 'b'", "left out series 'c'", "--log needs");
  }

  @Test
  void flagsReachTheReader() {
    assertThat(run("two-tables.csv", "--header-row 42 -c Beta -s lee --replications 0").err())
        .contains("3 values, 1994 to 1996");
    assertThat(
            run(
                    "years-then-months.csv",
                    "--frequency quarterly --diff --diff -s adf --replications 0")
                .err())
        .contains("10 values, 1994 Q3 to 1996 Q4", "differences 2 times");
    assertThat(
            run(
                    "missing-code.csv",
                    "--missing -99.99 --date-column 1 --date-pattern yyyyMM -s adf --replications 0")
                .err())
        .contains("22 values, 199503 to 199612");
    assertThat(run("newest-first-fiscal.csv", "--first-row newest -s adf --replications 0").err())
        .contains("observations 1 to 36; reversed");
  }
}
