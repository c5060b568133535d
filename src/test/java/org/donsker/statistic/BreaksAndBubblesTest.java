package org.donsker.statistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.donsker.simulation.Evaluation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the golden values leave open, against a plain regression for each date or window. */
class BreaksAndBubblesTest {
  private static final double[] TBILL = Golden.series("us-tbill");

  @ParameterizedTest
  @CsvSource({"intercept, 0", "trend, 0", "both, 0", "intercept, 1", "both, aic", "trend, maic"})
  void zivotAndrewsHasTheLeastRatioAndItsDate(String model, String lags) {
    Evaluation found = evaluate("zivot-andrews(model=%s, lags=%s)".formatted(model, lags), TBILL);
    int p = evaluate("adf(trend=linear, lags=" + lags + ")", TBILL).lags().orElseThrow();
    int trimmed = (int) (0.15 * TBILL.length);
    IntToDoubleFunction ratio =
        b -> {
          List<IntToDoubleFunction> terms = new ArrayList<>(List.of(t -> t));
          if (!model.equals("trend")) {
            terms.add(t -> t > b ? 1 : 0);
          }
          if (!model.equals("intercept")) {
            terms.add(t -> Math.max(0, t - b));
          }
          return tRatio(TBILL, p + 1, TBILL.length - 1, p, terms);
        };
    int least =
        IntStream.range(trimmed, TBILL.length - trimmed)
            .boxed()
            .min(Comparator.comparingDouble(ratio::applyAsDouble))
            .orElseThrow();

    assertThat(found.lags()).hasValue(p);
    assertThat(found.breakIndex()).hasValue(least);
    assertThat(found.value()).isCloseTo(ratio.applyAsDouble(least), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-60, 1e-24, 1e24, 1e60})
  void zivotAndrewsIsFreeOfUnits(double unit) {
    Evaluation plain = evaluate("zivot-andrews(model=both)", TBILL);
    Evaluation scaled =
        evaluate("zivot-andrews(model=both)", Arrays.stream(TBILL).map(y -> y * unit).toArray());
    assertThat(scaled.value()).isCloseTo(plain.value(), within(1e-9));
    assertThat(scaled.breakIndex()).isEqualTo(plain.breakIndex());
  }

  /** The level's correlation with the difference is then near -1, or positive at every date. */
  @ParameterizedTest
  @CsvSource({"-1.1, 0", "1.1, 0", "1, 1e5"})
  void zivotAndrewsKeepsItsDigitsFarFromTheNull(double phi, double jump) {
    double[] y = new double[100];
    for (int t = 1; t < y.length; t++) {
      y[t] = phi * y[t - 1] + TBILL[t] - TBILL[t - 1] + (t == 40 ? jump : 0);
    }
    double least =
        IntStream.range(15, 85)
            .mapToDouble(b -> tRatio(y, 1, 99, 0, List.of(t -> t, t -> t > b ? 1 : 0)))
            .min()
            .orElseThrow();
    assertThat(evaluate("zivot-andrews", y).value())
        .isCloseTo(least, within(1e-8 * Math.abs(least)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant", "linear"})
  void everyTestChoosesTheSameLagsByMaic(String trend) {
    int lags = evaluate("ng-perron(trend=" + trend + ")", TBILL).lags().orElseThrow();

    assertThat(lags).isPositive();
    for (String id : List.of("adf", "adf-gls")) {
      String spec = id + "(trend=" + trend + ", lags=%s)";
      assertThat(evaluate(spec.formatted("maic"), TBILL).value())
          .isCloseTo(evaluate(spec.formatted(lags), TBILL).value(), within(1e-9));
    }
  }

  /** A rate that is pegged for longer than the window. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void windowsThatAreSingularOrFitExactlyArePassedOver(int lags) {
    double[] y = Arrays.copyOf(TBILL, 60);
    Arrays.fill(y, 20, 40, y[20]);

    assertThat(evaluate("gsadf(window=12, lags=" + lags + ")", y).value())
        .isCloseTo(greatestRatio(y, 12, lags), within(1e-8));
  }

  @Test
  void aSteepBubbleKeepsItsDigits() {
    double[] y = new double[60];
    for (int t = 1; t < y.length; t++) {
      y[t] = 1.4 * y[t - 1] + TBILL[t] - TBILL[t - 1];
    }
    double expected = greatestRatio(y, 12, 0);

    assertThat(expected).isGreaterThan(1e7);
    assertThat(evaluate("gsadf(window=12)", y).value())
        .isCloseTo(expected, within(1e-6 * expected));
  }

  @Test
  void aWindowIsRowsOrAShare() {
    double[] y = Arrays.copyOf(TBILL, 100);

    assertThat(evaluate("gsadf", y))
        .isEqualTo(evaluate("gsadf(window=19)", y))
        .isEqualTo(evaluate("gsadf(window=0.19)", y));
    assertThatThrownBy(() -> StatisticSpec.parse("sadf(window=4, lags=2)"))
        .hasMessageContaining("window must be at least 5");
    assertThatThrownBy(() -> evaluate("gsadf", new double[50_001]))
        .hasMessageContaining("at most 50000 values");
  }

  private static double greatestRatio(double[] y, int window, int lags) {
    return IntStream.rangeClosed(lags + 1, y.length - window)
        .boxed()
        .flatMapToDouble(
            from ->
                IntStream.range(from + window - 1, y.length)
                    .mapToDouble(to -> tRatio(y, from, to, lags, List.of())))
        .filter(ratio -> !Double.isNaN(ratio))
        .max()
        .orElseThrow();
  }

  /** By QR, on the rows {@code from..to}; NaN if it is singular or fits exactly. */
  private static double tRatio(
      double[] y, int from, int to, int lags, List<IntToDoubleFunction> terms) {
    List<IntToDoubleFunction> columns = new ArrayList<>(List.of(t -> y[t - 1]));
    IntStream.rangeClosed(1, lags).forEach(j -> columns.add(t -> y[t - j] - y[t - j - 1]));
    columns.addAll(terms);
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression(1e-10);
    fit.newSampleData(
        IntStream.rangeClosed(from, to).mapToDouble(t -> y[t] - y[t - 1]).toArray(),
        IntStream.rangeClosed(from, to)
            .mapToObj(t -> columns.stream().mapToDouble(x -> x.applyAsDouble(t)).toArray())
            .toArray(double[][]::new));
    try {
      return fit.calculateResidualSumOfSquares() < 1e-20
          ? Double.NaN
          : fit.estimateRegressionParameters()[1]
              / fit.estimateRegressionParametersStandardErrors()[1];
    } catch (SingularMatrixException singular) {
      return Double.NaN;
    }
  }

  private static Evaluation evaluate(String spec, double[] y) {
    return Evaluation.of(StatisticSpec.parse(spec), y, 1);
  }
}
