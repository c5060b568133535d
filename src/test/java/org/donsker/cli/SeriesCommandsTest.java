package org.donsker.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.donsker.cli.Studies.Printed;
import org.donsker.statistic.Golden;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code test} and {@code interval}, from the arguments to what is printed. */
class SeriesCommandsTest {
  private static final String GDP = "examples/us-gdp.csv";

  private static Printed run(String arguments) {
    return Studies.donsker((Object[]) arguments.split(" "));
  }

  @Test
  void columnsAreTakenTogetherAndTheRankIsPicked() {
    Printed run =
        run(
            "test examples/us-spending.csv -c all --log -s johansen(rank=[0,1,2]) -s adf --lags 2 --replications 9999");
    assertThat(run.out())
        .containsPattern("cons & gdp & inv +johansen.* 30.64 ")
        .containsPattern("\ninv +adf")
        .contains("picks rank ");
    assertThat(run.err()).contains("for series with drift");
    assertThat(run("test examples/us-spending.csv -c gdp -s johansen").err())
        .contains("choose each with -c");
  }

  @Test
  void columnsTakenTogetherKeepTheDatesThatTheyShare(@TempDir Path folder) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("examples/us-spending.csv")));
    lines.set(3, "1959Q1,,2710.349,286.898");
    lines.set(lines.size() - 1, "2009Q3,9256,,1486.398");
    Path ragged = Files.write(folder.resolve("ragged.csv"), lines);
    String flags = " -c cons -c gdp -s engle-granger --replications 0 --format csv";
    Printed run = run("test " + ragged + flags);
    assertThat(run.err()).contains("201 dates that they share, 1959Q2 to 2009Q2");
    assertThat(run.out())
        .contains("engle-granger(series=2),200,")
        .isEqualTo(run("test examples/us-spending.csv --from 1959Q2 --to 2009Q2" + flags).out());
  }

  @Test
  void theBatteryIsGroupedDatedAndRead() {
    Printed run = run("test " + GDP + " --log --trend linear --lags 2 --replications 199");
    assertThat(run.out())
        .containsSubsequence(
            "Is there a unit root?",
            "adf(trend=linear,lags=2)",
            "-2.383",
            "Is the coefficient constant?",
            "Did persistence change?",
            "Verdicts",
            "Is the coefficient constant?",
            "Warning for modified-lee",
            "Did persistence change?")
        .containsPattern("kurozumi-inf.* \\d{4}Q\\d +wild\n");
    assertThat(run.err())
        .contains("203 values, 1959Q1 to 2009Q3", "199 draws")
        .doesNotContain("warning");
  }

  @Test
  void csvHasARowForEachStatisticInOrder() {
    Printed run = run("test " + GDP + " -s kpss -s adf(lags=[0,1]) --replications 0 --format csv");
    List<String> lines = run.out().lines().toList();
    assertThat(lines).hasSize(4);
    assertThat(lines.get(0)).startsWith("statistic,observations,value,p_value,");
    assertThat(lines.get(1)).matches("kpss,203,[0-9.]{15,},,.*");
    assertThat(lines.get(3)).startsWith("adf(lags=1),201,");
  }

  @Test
  void aPValueBeyondTheCatalogueIsShownAsABound() {
    String command = "test " + GDP + " -s kpss -s adf -p asymptotic";
    assertThat(run(command).out())
        .containsPattern("kpss.* <0.0001 ")
        .containsPattern("adf.* >0.9999 ");
    assertThat(run(command + " --format csv").out())
        .containsPattern("kpss.*,(0.0001|1.0E-4),,.*,true,");
  }

  @ParameterizedTest
  @CsvSource({"test,-s adf --replications 1e2", "interval,-m el-intercept"})
  void aWholeNumberMayBeWrittenAsInAJob(String command, String flags) {
    String start = command + " " + GDP + " " + flags + " --format csv --seed ";
    assertThat(run(start + "1e3").out())
        .isEqualTo(run(start + "1000").out())
        .isNotEqualTo(run(start + "1").out());
  }

  @Test
  void aFlagThatAStatisticCannotTakeIsNoted() {
    assertThat(run("test " + GDP + " -s lee -s adf --lags 2 --replications 0").err())
        .contains("note: lee: cannot take --lags 2");
  }

  @Test
  void standardInputGivesTheSameAsTheFile() throws IOException {
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(Files.readAllBytes(Path.of(GDP))));
    try {
      assertThat(run("interval - -m qml --format csv").out())
          .startsWith("method,level,estimate,lower,upper,")
          .isEqualTo(run("interval " + GDP + " -m qml --format csv").out());
    } finally {
      System.setIn(real);
    }
  }

  @ParameterizedTest
  @CsvSource({"csv,'''=a_b|*'", "json,'\"=a_b|*\"'", "markdown,\\|\\*", "latex,a\\_b"})
  void namesStayTextAndOneBadSeriesLeavesTheRest(String format, String name, @TempDir Path folder)
      throws IOException {
    StringBuilder text = new StringBuilder("=a_b|*,flat,other\n");
    for (double y : Golden.series("random-walk")) {
      text.append(y + ",1," + y * y + "\n");
    }
    Path file = Files.writeString(folder.resolve("f.csv"), text, UTF_8);
    Printed run = run("test " + file + " -c all -s adf --replications 99 --format " + format);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains(name, "other").doesNotContain("flat");
    assertThat(run.err()).contains("left out series 'flat': The series is constant");
  }

  @ParameterizedTest
  @CsvSource({
    "-s afd,did you mean 'adf'",
    "--lags many,lags must be",
    "--replications 1.5,whole number",
    "--replications 1e9,at most 20",
    "--to 1959Q2,too short",
    "--diff --log --from 3000,leave nothing",
    "-s amlm -p subsampling --to 1961,subsampling needs from 36"
  })
  void badInputGetsStatusTwoAndACause(String flags, String cause) {
    Printed run = run("test " + GDP + " " + flags);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
  }
}
