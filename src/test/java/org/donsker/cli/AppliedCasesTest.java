package org.donsker.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.cli.Studies.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Awkward files and series. The right values are those of statsmodels, or of urca for its tests.
 */
class AppliedCasesTest {
  private static final String CASES = "src/test/resources/cases/";

  /** An underscore stands for a space inside an argument. */
  private static Printed test(String arguments) {
    return Studies.donsker(
        Stream.of(("test " + arguments).split(" "))
            .map(word -> word.contains("/") ? word : word.replace('_', ' '))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "own-dates-per-series.csv -c all -s engle-granger|-11.1836|90 dates that they share",
        "unread-dates-from-year.csv --from 2000 -s adf --date-pattern GGGGGy.M.d --locale ja-u-ca-japanese|-1.8773|775 values",
        "zivot-andrews-many-lags.csv -s zivot-andrews(lags=8)|-2.7442|,1945,",
        "repeat-outside-window.csv --from 2021 -s adf|-1.5527|89 values",
        "many-series-asymptotic.csv -c all -s johansen(lags=1)|426.9510|120 dates",
        "dash-means-zero.csv -s adf --zero -|-7.9292|60 values",
        "legacy-encoding.csv -c 收盘 -s adf --encoding gbk|-2.5419|收盘",
        "unread-months-newest-first.csv -s adf --date-pattern d_MMMM_yyyy --locale tr|-1.8802|reversed",
        "opendocument.ods -s adf|-1.6455|1970 to 2009",
        "wrapped-series.dat -s adf --wrapped|-2.2346|238 values",
        "group-row-above-names.csv -s adf|-1.7578|read 'output'",
        "johansen-lag-choice.csv -c all -s johansen(lags=aic)|11.0621|,97,",
        "johansen-seasonal.csv -c all -s johansen(lags=1,season=4)|39.6300|money = 1.0006 income",
        "cointegrating-vector.csv -c y -c x -s engle-granger|-9.9561|y = 7.2582 + 1.4682 x",
        "kpss-auto.csv -s kpss(lags=auto)|0.9095|,5,"
      })
  void theValueIsRight(String arguments, double value, String said) throws IOException {
    Printed run = test(CASES + "files/" + arguments + " --replications 0 --format csv");

    assertThat(Double.parseDouble(run.csv().get(0).get("value"))).isCloseTo(value, within(5e-4));
    assertThat(run.out() + run.err()).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unread-dates-from-year.csv --from 2000 -s adf|looks like a date, but no column",
        "system-loses-a-series.csv -c all -s johansen|line 42 (1995Q1)",
        "repeat-outside-window.csv -s adf|the date repeats",
        "dash-means-zero.csv -s adf|add --zero=-",
        "legacy-encoding.csv -c 收盘 -s adf|give --encoding",
        "legacy-encoding.csv -s adf --encoding utf-8|not in the encoding UTF-8",
        "legacy-encoding.csv -s adf --encoding klingon|unknown encoding",
        "unread-months-newest-first.csv -s adf|with --locale",
        "unread-months-newest-first.csv -s adf --locale tr|give that too",
        "wrapped-series.dat -s adf|add --wrapped",
        "collinear-system.csv -c all -s johansen|total = private + public"
      })
  void theRefusalNamesTheCauseOrTheRemedy(String arguments, String said) {
    Printed run = test(CASES + "files/" + arguments);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(said);
  }

  @Test
  void seriesWithTheirOwnYearsMayEndOnDifferentRows(@TempDir Path folder) throws IOException {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    (i < 25 ? (1950 + i) + "," + i * i % 7 : ",")
                        + ","
                        + (1955 + i)
                        + ","
                        + i * i % 11)
            .collect(Collectors.joining("\n", "Year,a,Year.1,b\n", "\n"));

    Printed run =
        test(
            Files.writeString(folder.resolve("f.csv"), rows)
                + " -c all -s engle-granger --replications 0");

    assertThat(run.err()).contains("20 dates that they share, 1955 to 1974");
  }

  @Test
  void anEpisodeThatHasNotEndedIsCalledSo() throws IOException {
    String arguments = CASES + "files/bubble-at-the-end.csv -s sadf -s gsadf --replications 199";

    assertThat(test(arguments).out()).contains("by sadf: 2003Q2 to 2009Q4, which is still running");
    assertThat(test(arguments + " --format csv").csv())
        .allMatch(row -> row.get("episode_is_running").equals("true"));
    assertThat(test(arguments + " --min-episode 50").err()).contains("No episode lasts 50 dates");
  }

  @Test
  void theWildBootstrapFindsMostBubblesThatDeflate() throws IOException {
    Printed run =
        test(
            CASES
                + "series/bubbles-that-deflate.csv -c all -s gsadf -p wild --replications 199 --format csv");

    assertThat(run.csv())
        .hasSize(50)
        .filteredOn(row -> Double.parseDouble(row.get("p_value")) <= 0.05)
        .hasSizeGreaterThanOrEqualTo(36);
  }

  @Test
  void whiteNoiseIsCalledStationary() throws IOException {
    String first =
        IntStream.rangeClosed(1, 20).mapToObj(i -> "s" + i).collect(Collectors.joining(","));

    Printed run =
        test(CASES + "series/noise-50.csv -c " + first + " --replications 199 --format csv");

    assertThat(run.csv())
        .filteredOn(
            row -> row.get("statistic").equals("kpss") && row.get("verdict").equals("stationary"))
        .hasSizeGreaterThanOrEqualTo(18)
        .allMatch(row -> Double.parseDouble(row.get("root_upper")) < 1);
  }
}
