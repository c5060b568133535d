package org.donsker.inference;

import java.util.ArrayList;
import java.util.List;
import org.donsker.data.Series;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;
import org.donsker.statistic.cointegration.EngleGranger;
import org.donsker.statistic.cointegration.Johansen;
import org.donsker.statistic.cointegration.SystemModel;

/** What tests of cointegration say beside their table: the rank, and the estimated relations. */
final class SystemReadings {
  private SystemReadings() {}

  /** The results are those of the statistics, in order. */
  static List<String> of(
      List<Series> series, List<StatisticSpec> statistics, List<TestResult> results) {
    Relations relations = new Relations(series);
    List<String> readings = new ArrayList<>();
    for (RankSequence sequence : RankSequence.among(statistics, results)) {
      sequence.reading().ifPresent(readings::add);
      if (sequence.statistic().statistic() instanceof Johansen johansen
          && sequence.picked() < series.size()) {
        TestResult first = sequence.byRank().firstEntry().getValue();
        SystemModel model =
            johansen
                .model(sequence.statistic().settings())
                .withLags(first.lags().orElseThrow())
                .withRank(Math.max(1, sequence.picked()));
        readings.add(
            sentence(
                sequence.name(),
                relations.ofSystem(model),
                sequence.picked() == 0 && first.significance().isPresent()));
      }
    }
    for (int i = 0; i < results.size(); i++) {
      TestResult result = results.get(i);
      if (statistics.get(i).statistic() instanceof EngleGranger && !Double.isNaN(result.value())) {
        Trend trend = statistics.get(i).settings().get(EngleGranger.TREND);
        readings.add(
            sentence(
                result.statistic(),
                List.of(relations.ofRegression(trend)),
                result.pValue() > Verdict.LEVEL));
      }
    }
    return readings;
  }

  private static String sentence(Object statistic, List<String> equations, boolean isUnproven) {
    return "Estimated by %s: %s.%s"
        .formatted(
            statistic,
            String.join("; ", equations),
            isUnproven ? " Cointegration is not shown, so this may be spurious." : "");
  }
}
