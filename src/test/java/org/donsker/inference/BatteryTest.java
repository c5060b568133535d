package org.donsker.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.data.ReadOptions;
import org.donsker.data.SeriesReader;
import org.donsker.inference.Battery.Question;
import org.donsker.inference.Verdict.Conclusion;
import org.donsker.inference.Verdict.Hypothesis;
import org.donsker.simulation.ExceptionCount;
import org.donsker.statistic.Golden;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Trend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BatteryTest {
  private static final SeriesTests QUICK = SeriesTests.defaults().withReplications(199);

  static double[] series(String name) {
    Path file = Path.of("src/test/resources/series", name + ".csv");
    return SeriesReader.read(file, ReadOptions.DEFAULT, note -> {}).get(0).values();
  }

  @ParameterizedTest
  @CsvSource({
    "bubble-1.04,CONSTANT,EXPLOSIVE,EXPLOSIVE,looks explosive",
    "bubble-1.04,LINEAR,EXPLOSIVE,EXPLOSIVE,looks explosive",
    "trend-stationary,CONSTANT,TRENDING,TRENDING,--trend linear",
    "trend-stationary,LINEAR,STATIONARY,NO_CHANGE_SHOWN,looks stationary",
    "walk-ma,CONSTANT,NEARLY_CANCELLED_ROOT,NEARLY_CANCELLED_ROOT,moving average",
    "noise-0,CONSTANT,STATIONARY,NO_CHANGE_SHOWN,looks stationary",
    "noise-100,CONSTANT,STATIONARY,NO_CHANGE_SHOWN,looks stationary"
  })
  void aSeriesIsCalledWhatItIs(
      String name, Trend trend, Conclusion root, Conclusion change, String words) {
    Battery battery = QUICK.withTrend(trend).battery(series(name));
    assertThat(battery.verdict(Question.UNIT_ROOT).orElseThrow().conclusion()).isEqualTo(root);
    assertThat(battery.verdict(Question.PERSISTENCE).orElseThrow().conclusion()).isEqualTo(change);
    assertThat(battery.reading(Question.UNIT_ROOT, String::valueOf).orElseThrow()).contains(words);
  }

  /** The population of the United States in millions, at each census from 1790 to 1970. */
  @Test
  void anIntervalThatStartsAtOneIsNotSaidToFitStationarity() {
    double[] y =
        Stream.of(
                "3.93 5.31 7.24 9.64 12.9 17.1 23.2 31.4 39.8 50.2 62.9 76 92 105.7 122.8 131.7 151.3 179.3 203.2"
                    .split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(
            SeriesTests.defaults()
                .battery(y)
                .reading(Question.UNIT_ROOT, String::valueOf)
                .orElseThrow())
        .contains("fits a unit root or an explosion", "between 1.00 and", "rules out stationarity");
  }

  @Test
  void aSpikeIsNotCalledARandomCoefficient() {
    double[] y = Golden.series("random-walk").clone();
    int furthest =
        IntStream.range(1, y.length - 1)
            .boxed()
            .max(Comparator.comparingDouble(t -> Math.abs(y[t])))
            .orElseThrow();
    y[furthest] += Math.copySign(8, y[furthest]);
    assertThat(QUICK.battery(y).verdict(Question.CONSTANCY).orElseThrow().conclusion())
        .isEqualTo(Conclusion.OUTLIER);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANT", "LINEAR"})
  void aShiftInTheLevelIsNamedWithItsDate(Trend trend) {
    double[] noise = series("noise-0");
    // The shift is over twice the largest error, so every value is nearer to its own level.
    double slope = trend == Trend.LINEAR ? 0.1 : 0;
    double[] y =
        IntStream.range(0, 100).mapToDouble(t -> noise[t] + slope * t + (t < 30 ? 8 : 0)).toArray();

    assertThat(
            QUICK
                .withTrend(trend)
                .battery(y)
                .reading(Question.UNIT_ROOT, String::valueOf)
                .orElseThrow())
        .startsWith("The series looks stationary but for a break after 29.");
  }

  @Test
  void aPValueNearOneIsEvidenceOfAnExplosion() {
    double[] y = series("noise-0");
    for (int t = 1; t < y.length; t++) {
      y[t] += y[t - 1];
    }
    // As little growth as gives such a p-value.
    double[] grown = y.clone();
    for (double rate = 0; QUICK.test(grown, "adf").pValue() < 0.995; rate += 0.02) {
      double scale = rate;
      Arrays.setAll(grown, t -> y[t] + scale * Math.exp(6.0 * t / y.length));
    }

    assertThat(QUICK.battery(grown).verdict(Question.UNIT_ROOT).orElseThrow().conclusion())
        .isEqualTo(Conclusion.EXPLOSIVE);
    assertThat(QUICK.test(grown, "adf").warnings())
        .containsAnyOf(Caution.HIGH_P_VALUE.text, Caution.EXPLOSIVE.text);
  }

  @Test
  void amlmHasTheSamePowerAtAnyLevel() {
    int amlm = BatteryMember.AMLM.ordinal();
    assertThat(QUICK.battery(series("noise-100")).results().get(amlm).pValue())
        .isEqualTo(QUICK.battery(series("noise-0")).results().get(amlm).pValue());
    assertThat(
            QUICK
                .withPValues(PValueMethod.SIMULATED)
                .battery(series("noise-100"))
                .results()
                .get(amlm)
                .rejects(0.01))
        .isTrue();
  }

  @Test
  void aPlainWalkGetsTheWildBootstrapAndNoWarning() {
    Battery battery = QUICK.battery(Golden.series("random-walk"));
    assertThat(battery.results())
        .hasSize(11)
        .allSatisfy(result -> assertThat(result.warnings()).isEmpty())
        .allSatisfy(
            result ->
                assertThat(result.significance().orElseThrow().method())
                    .contains(PValueMethod.WILD));
    assertThat(QUICK.withReplications(0).battery(Golden.series("random-walk")).verdicts())
        .isEmpty();
  }

  @Test
  void aTestOnAStartThatMisleadsItDoesNotCount() {
    Verdict verdict = QUICK.battery(series("noise-100")).verdict(Question.CONSTANCY).orElseThrow();
    assertThat(verdict.test(Hypothesis.CONSTANT_COEFFICIENT).orElseThrow().statistics())
        .containsExactly("alm-omega");
    assertThat(verdict.warnings()).singleElement().asString().startsWith("modified-lee: ");
  }

  @Test
  void theJointPValueOfCopiesIsTheirOwnAndThatOfIndependentTestsIsSidaks() {
    int draws = 20_000;
    Random random = new Random(1);
    List<double[]> tests =
        Stream.generate(
                () ->
                    new NullSample(random.doubles(draws).toArray(), Tail.LOWER, ExceptionCount.NONE)
                        .pValuesWith(0.05))
            .limit(3)
            .toList();
    assertThat(JointPValue.calibrated(List.of(tests.get(0), tests.get(0))))
        .isEqualTo(tests.get(0)[draws]);
    // The least of three estimated p-values sets the threshold, and its error counts threefold.
    assertThat(JointPValue.calibrated(tests))
        .isCloseTo(1 - Math.pow(0.95, 3), within(4 * 3 * Math.sqrt(0.05 / draws)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UNIT_ROOT|none|fits both a unit root and stationarity",
        "UNIT_ROOT|kpss|The series fits a unit root.",
        "UNIT_ROOT|pp|looks stationary. A unit root is rejected (joint p = 0.03 from adf, adf-gls, pp)",
        "UNIT_ROOT|pp kpss|Neither a unit root nor stationarity",
        "CONSTANCY|amlm|No randomness in the coefficient is shown",
        "CONSTANCY|alm-omega|looks random",
        "PERSISTENCE|leybourne-taylor|No change",
        "PERSISTENCE|kurozumi-exp|No change in persistence is shown. The series may be stationary throughout",
        "PERSISTENCE|kurozumi-exp leybourne-taylor|it is dated just after row 7."
      })
  void resultsFoundApartAreReadByBonferronisBound(
      Question question, String rejecting, String sentence) {
    List<TestResult> results =
        Arrays.stream(BatteryMember.values())
            .map(
                member ->
                    result(
                        member.id,
                        List.of(rejecting.split(" ")).contains(member.id) ? 0.01 : 0.051))
            .toList();
    assertThat(new Battery(results).reading(question, index -> "row " + index).orElseThrow())
        .contains(sentence);
  }

  private static TestResult result(String id, double p) {
    return new TestResult(
        id,
        "",
        0,
        100,
        OptionalInt.empty(),
        id.startsWith("kurozumi") ? OptionalInt.of(7) : OptionalInt.empty(),
        Optional.of(new Significance(p, 0, 0, 0, 0, 0, "")),
        Optional.empty(),
        List.of());
  }
}
