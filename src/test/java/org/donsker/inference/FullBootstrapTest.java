package org.donsker.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.lanes.Kernel;
import org.donsker.results.ResultTables;
import org.donsker.results.RowCautions;
import org.donsker.results.Runs;
import org.donsker.simulation.Scenario;
import org.donsker.simulation.Simulation;
import org.donsker.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job's bootstrap beside that of {@code test}, on the same paths. */
class FullBootstrapTest {
  private static final int PATHS = 200;

  private static Job job(String process, String statistic, String more) {
    return Runs.job(
        "[[experiment]]\nprocess = '%s'\nn = 60\nstatistics = '%s'\n%s"
            .formatted(process, statistic, more));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ar(phi=1)|pp|wild",
        "ar(phi=0)|pp|wild",
        "ma-walk(theta=0.5)|adf(lags=aic)|bootstrap",
        "ar(phi=0.3)|adf(lags=aic)|wild",
        "ar(phi=0.5)|kpss|wild",
        "ar(phi=1)|kpss|bootstrap",
        "ar(phi=1)|gsadf|wild",
        "ar(phi=1.05)|gsadf|wild",
        "walks(series=2)|johansen(lags=1)|wild",
        "cointegrated|johansen(lags=1)|bootstrap",
        "cointegrated(series=4,phi=0.3)|johansen(series=4,lags=4)|wild",
        "cointegrated|engle-granger|wild"
      })
  void itDecidesAsTestDoes(String process, String statistic, String method) {
    Job job = job(process, statistic, "critical = '" + method + "'");
    Scenario scenario = job.cells().get(1).scenario();
    List<Double> found = pValues(scenario, 0, PATHS, Kernel.AUTO);
    Simulation.Run paths = new Simulation(job.cells().get(0).scenario()).start(Kernel.SCALAR);
    int first = scenario.firstDate(scenario.statistics().get(0));
    SeriesTests tests =
        SeriesTests.defaults()
            .withPValues(method.equals("wild") ? PValueMethod.WILD : PValueMethod.BOOTSTRAP)
            .withReplications(199);
    int[][] decisions = new int[2][2];
    for (int i = 0; i < PATHS; i++) {
      paths.replay(i, (s, value) -> {});
      List<double[]> y =
          paths.paths().stream().map(path -> Arrays.copyOfRange(path, first, path.length)).toList();
      TestResult own =
          y.size() == 1
              ? tests.withSeed(i).test(y.get(0), statistic)
              : tests.withSeed(i).testTogether(y, List.of(statistic)).get(0);
      decisions[found.get(i) <= 0.05 ? 1 : 0][own.rejects(0.05) ? 1 : 0]++;
    }
    System.out.println(process + " " + statistic + ": " + Arrays.deepToString(decisions));

    // Only the resamples differ, so a disagreement goes either way with equal chance.
    int disagreements = decisions[0][1] + decisions[1][0];
    assertThat((double) Math.abs(decisions[0][1] - decisions[1][0]))
        .isLessThanOrEqualTo(3.5 * Math.sqrt(disagreements));
  }

  @ParameterizedTest
  @CsvSource({"ar(phi=0.8),adf(lags=aic)", "walks(series=2),johansen"})
  void aPValueDependsOnNeitherBatchNorKernel(String process, String statistic) {
    Scenario scenario =
        job(process, statistic, "critical = 'wild'\nlevels = 0.5").cells().get(1).scenario();

    assertThat(pValues(scenario, 5, 30, Kernel.VECTOR))
        .isEqualTo(pValues(scenario, 0, 30, Kernel.SCALAR).subList(5, 30))
        .anyMatch(p -> p > 0.005 && p <= 0.5);
  }

  @Test
  void stoppingEarlyChangesNoDecision() {
    Scenario early = job("ar(phi=0.8)", "adf", "critical = 'wild'").cells().get(1).scenario();
    Scenario late = early.as(early.role(), new Scenario.Extras(false, 199, 1));

    assertThat(pValues(early, 0, PATHS, Kernel.AUTO))
        .isEqualTo(
            pValues(late, 0, PATHS, Kernel.AUTO).stream().map(p -> p <= 0.05 ? p : 1).toList())
        .contains(1.0, 0.05);
  }

  @ParameterizedTest
  @CsvSource({"ar(phi=0.4),true", "ar(phi=1),false"})
  void theFastOneIsCautionedWhereItIsWrong(String process, boolean isWrong) {
    Job job = job(process, "pp", "critical = 'wild'\nresamples = 'fast'\nreplications = 5000");
    List<Cell> study = job.cells().subList(0, 1);

    Table.Row row = new ResultTables(job).rejections(study, Runs.results(job)).rows().get(0);

    assertThat(RowCautions.of(row).toString().contains("full bootstrap")).isEqualTo(isWrong);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "adf|critical = 'wild'; resamples = 9|no p-value reaches the level 0.05, which needs 19",
        "adf|critical = 'wild'; resamples = 'quick'|such as 199",
        "adf|levels = 0.05; resamples = 99|resamples is used only with",
        "johansen|critical = 'wild'; resamples = 'fast'|has no fast bootstrap"
      })
  void mistakesAreRefused(String statistic, String keys, String message) {
    assertThatThrownBy(() -> job("walks(series=2)", statistic, keys.replace("; ", "\n")))
        .hasMessageContainingAll("job.toml:", message);
  }

  private static List<Double> pValues(Scenario scenario, int from, int to, Kernel kernel) {
    List<Double> values = new ArrayList<>();
    new Simulation(scenario).start(kernel).replicate(from, to, (s, value) -> values.add(value));
    return values;
  }
}
