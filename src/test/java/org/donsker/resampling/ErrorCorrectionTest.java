package org.donsker.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.donsker.lanes.Kernel;
import org.donsker.process.ProcessSpec;
import org.donsker.simulation.Evaluation;
import org.donsker.simulation.Scenario;
import org.donsker.simulation.Simulation;
import org.donsker.statistic.Golden;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.cointegration.Johansen;
import org.donsker.statistic.cointegration.SystemModel;
import org.donsker.statistic.cointegration.SystemTrend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorCorrectionTest {
  private static List<double[]> draw(ProcessSpec process, int n) {
    Simulation.Run run = new Simulation(Scenario.of(1, process, n, List.of())).start(Kernel.SCALAR);
    run.replay(0, (statistic, value) -> {});
    return run.paths();
  }

  /** The fit and the statistic share no arithmetic, so each checks the other. */
  @ParameterizedTest
  @CsvSource({
    "3, 1, 2, constant",
    "3, 2, 0, restricted-linear",
    "6, 3, 1, linear",
    "20, 0, 0, constant",
    "20, 7, 1, constant"
  })
  void theLikelihoodRatiosOfTheFitsAreJohansensStatistics(
      int count, int rank, int lags, String trend) {
    List<double[]> y =
        draw(ProcessSpec.parse("cointegrated(phi=0.7,drift=0.2,series=" + count + ")"), 150);
    StatisticSpec trace =
        StatisticSpec.parse(
            "johansen(series=%d,rank=%d,lags=%d,trend=%s)".formatted(count, rank, lags, trend));
    SystemTrend terms = new Johansen().nullModel(trace.settings()).trend();
    IntToDoubleFunction deviance =
        r ->
            2
                * (150 - lags)
                * Arrays.stream(
                        new SingularValueDecomposition(
                                ErrorCorrectionFit.matrix(
                                    new ErrorCorrectionFit(y, new SystemModel(r, lags, terms, 1))
                                        .residuals))
                            .getSingularValues())
                    .map(Math::log)
                    .sum();
    List<Evaluation> found = Evaluation.of(List.of(trace, trace.with("form", "max")), y, 1);
    assertThat(found.get(0).value())
        .isCloseTo(deviance.applyAsDouble(rank) - deviance.applyAsDouble(count), within(1e-7));
    assertThat(found.get(1).value())
        .isCloseTo(deviance.applyAsDouble(rank) - deviance.applyAsDouble(rank + 1), within(1e-7));
  }

  @Test
  void aWildPathHasTheResidualsOfEachDateWithOneSign() {
    List<double[]> data = Golden.usMacro();
    ErrorCorrectionFit fit =
        new ErrorCorrectionFit(data, new SystemModel(1, 2, SystemTrend.RESTRICTED_LINEAR, 4));
    List<double[]> path =
        draw(
            NullProcess.fitted(new ErrorCorrectionProcess(fit, ErrorScheme.WILD, true)).spec(),
            202);
    Set<Double> signs = new HashSet<>();
    for (int t = 3; t <= 202; t++) {
      double sign = Math.signum(error(fit, path, 0, t) * error(fit, data, 0, t));
      signs.add(sign);
      for (int i = 0; i < 3; i++) {
        assertThat(error(fit, data, i, t)).isCloseTo(fit.residuals[i][t - 3], within(1e-11));
        assertThat(error(fit, path, i, t)).isCloseTo(sign * error(fit, data, i, t), within(1e-11));
      }
    }
    assertThat(signs).containsExactlyInAnyOrder(-1.0, 1.0);
    assertThat(path.get(2)).startsWith(Arrays.copyOf(data.get(2), 3));
  }

  private static double error(ErrorCorrectionFit fit, List<double[]> y, int i, int t) {
    double error = y.get(i)[t] / fit.units[i] - fit.terms(i, t);
    for (int j = 0; j < y.size(); j++) {
      for (int lag = 1; lag <= fit.model.lags() + 1; lag++) {
        error -= fit.weight(i, j, lag) * y.get(j)[t - lag] / fit.units[j];
      }
    }
    return error;
  }

  /** With a second-order term of 0.5 in 2,000 rows, AIC all but never stops short. */
  @Test
  void theLagsOfWalksReachTheirDependence() {
    List<double[]> y = draw(ProcessSpec.parse("walks"), 2000);
    double[] first = y.get(0);
    for (int t = 2; t < first.length; t++) {
      first[t] += 0.5 * y.get(1)[t - 2];
    }
    assertThat(new SystemNull.FittedWalks(false, ErrorScheme.WILD).process(y).fit().model.lags())
        .isBetween(2, 4);
  }
}
