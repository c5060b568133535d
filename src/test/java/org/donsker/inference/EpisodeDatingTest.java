package org.donsker.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.donsker.catalogue.Progress;
import org.donsker.data.ReadOptions;
import org.donsker.data.Series;
import org.donsker.data.SeriesReader;
import org.donsker.resampling.ErrorScheme;
import org.donsker.resampling.NullModel;
import org.donsker.resampling.NullProcess;
import org.donsker.statistic.EpisodeStatistic;
import org.donsker.statistic.Golden;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;
import org.donsker.table.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EpisodeDatingTest {
  private static final SeriesTests TESTS = SeriesTests.defaults().withReplications(499);

  /** A walk that grows by 6% a date over the indices 100 to 129, and then falls back. */
  private static double[] bubble() {
    Random random = new Random(1);
    double[] y = new double[200];
    y[0] = 100;
    for (int t = 1; t < y.length; t++) {
      y[t] =
          (t == 130 ? y[99] : t >= 100 && t < 130 ? 1.06 * y[t - 1] : y[t - 1])
              + random.nextGaussian();
    }
    return y;
  }

  @Test
  void aBubbleIsDatedFromSoonAfterItsStartToItsCollapse() {
    TestResult result = TESTS.test(bubble(), "gsadf");

    assertThat(result.episodes())
        .anyMatch(e -> e.first() >= 100 && e.first() <= 103 && e.last() == 129);
    assertThat(TESTS.test(bubble(), "sadf").episodes()).containsExactly(new Episode(102, 129));
    assertThat(result.episodes()).allMatch(e -> e.last() - e.first() + 1 >= Math.log(200));
    assertThat(TESTS.withReplications(0).test(bubble(), "gsadf").episodes()).isEmpty();
  }

  @Test
  void episodesArePrintedInTheSeriesOwnDates(@TempDir Path folder) throws IOException {
    double[] y = bubble();
    Stream<String> rows =
        IntStream.range(0, y.length).mapToObj(i -> (1950 + i / 4) + "Q" + (1 + i % 4) + "," + y[i]);
    Path file =
        Files.write(
            folder.resolve("price.csv"), Stream.concat(Stream.of("date,price"), rows).toList());
    Series series = SeriesReader.read(file, ReadOptions.DEFAULT, note -> {}).get(0);
    TestReport report = TestReport.of(TESTS, series, List.of("gsadf"));
    StringWriter out = new StringWriter();
    report.print(Format.MARKDOWN, new PrintWriter(out), new PrintWriter(new StringWriter()));

    assertThat(report.table().rows().get(0).text("episodes")).containsPattern("1975Q. to 1982Q2");
    assertThat(out.toString()).containsPattern("Explosive episodes, by gsadf: .*1975Q. to 1982Q2");
  }

  /** Each walk has draws of its own, so its share of dates is independent of the others'. */
  @Test
  void underTheNullOneDateInTwentyPasses() {
    StatisticSpec gsadf = StatisticSpec.parse("gsadf(window=10)");
    int length = 14;
    Random random = new Random(2);
    SummaryStatistics shares = new SummaryStatistics();
    for (int walk = 0; walk < 400; walk++) {
      double[] y = DoubleStream.iterate(0, x -> x + random.nextGaussian()).limit(length).toArray();
      NullProcess process = NullModel.of(gsadf, ErrorScheme.NORMAL, Trend.CONSTANT).fittedTo(y);
      List<Episode> episodes =
          new EpisodeDating((EpisodeStatistic) gsadf.statistic(), gsadf, y)
              .episodes(process, 39, walk, Progress.NONE);
      shares.addValue(
          episodes.stream().mapToInt(e -> e.last() - e.first() + 1).sum() / (length - 10.0));
    }

    assertThat(shares.getMean())
        .isCloseTo(
            0.05, within(4 * shares.getStandardDeviation() / Math.sqrt((double) shares.getN())));
  }

  @Test
  void otherTestsPointToGsadfWhichNeedsNoWarningOfAnExplosion() {
    double[] rising = Arrays.copyOf(bubble(), 130);

    assertThat(TESTS.test(rising, "adf").warnings()).contains(Caution.EXPLOSIVE.text);
    assertThat(TESTS.test(rising, "gsadf").warnings()).doesNotContain(Caution.EXPLOSIVE.text);
    assertThat(
            TESTS
                .battery(rising)
                .reading(Battery.Question.UNIT_ROOT, String::valueOf)
                .orElseThrow())
        .contains("-s gsadf");
  }

  @Test
  void theBatteryPointsToGsadfAfterABubbleHasBurst() {
    Function<double[], String> warnings =
        y ->
            TESTS
                .withReplications(19)
                .battery(y)
                .verdict(Battery.Question.UNIT_ROOT)
                .orElseThrow()
                .warnings()
                .toString();

    assertThat(warnings.apply(bubble())).contains(Caution.BUBBLE.text);
    assertThat(warnings.apply(Arrays.copyOf(bubble(), 100))).doesNotContain(Caution.BUBBLE.text);
  }

  @Test
  void zivotAndrewsWarnsOfABreakUnderTheNullOnlyIfItRejects() {
    assertThat(TESTS.test(Golden.series("stationary-ar"), "zivot-andrews").warnings())
        .contains(Caution.BREAK_UNDER_NULL.text);
    assertThat(TESTS.test(Golden.series("us-log-gdp"), "zivot-andrews").warnings())
        .doesNotContain(Caution.BREAK_UNDER_NULL.text);
  }
}
