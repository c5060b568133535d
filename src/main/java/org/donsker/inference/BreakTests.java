package org.donsker.inference;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.donsker.resampling.ScaledSeries;
import org.donsker.statistic.LongRunVariance;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;

/** The two tests by which the battery asks whether one break would explain a series. */
final class BreakTests {
  static final String OF_BREAK = "trend-break";
  static final String OF_UNIT_ROOT = "zivot-andrews";

  private BreakTests() {}

  static List<StatisticSpec> statistics(Trend trend, int length) {
    boolean isLinear = trend == Trend.LINEAR;
    return List.of(
        StatisticSpec.parse(OF_BREAK).with("trend", isLinear ? "linear" : "constant"),
        StatisticSpec.parse(OF_UNIT_ROOT)
            .with("model", isLinear ? "both" : "intercept")
            .with("lags", "bic")
            .with("maximum", String.valueOf(LongRunVariance.schwertLags(4, length))));
  }

  /**
   * The likeliest break, from those statistics once they are settled. An autoregression tends to
   * date a large shift too early, so a shift that the series shows by itself has its own date.
   */
  static Optional<Verdict.Break> found(
      List<PendingResult> tests, double[] series, Trend trend, Set<SeriesTrait> traits) {
    TestResult ofBreak = tests.get(0).result();
    OptionalInt date =
        traits.contains(SeriesTrait.CLEAR_SHIFT) || traits.contains(SeriesTrait.POSSIBLE_SHIFT)
            ? OptionalInt.of(
                StepFit.of(
                        ScaledSeries.values(series), trend == Trend.LINEAR ? trend : Trend.CONSTANT)
                    .index())
            : ofBreak.breakIndex();
    return date.stream()
        .mapToObj(
            index -> new Verdict.Break(index, ofBreak.pValue(), tests.get(1).result().pValue()))
        .findAny();
  }
}
