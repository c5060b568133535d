package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.donsker.data.Series;
import org.donsker.formula.FormulaScope;
import org.donsker.inference.JointSpecs;
import org.donsker.inference.PValueMethod;
import org.donsker.inference.SeriesTests;
import org.donsker.inference.TestReport;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Spec;
import org.donsker.statistic.Trend;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "test",
    description = "Test your own series, with p-values simulated for its length and options.",
    sortOptions = false)
final class TestCommand extends Subcommand implements Runnable {

  @Option(
      names = {"-s", "--statistic"},
      paramLabel = "STATISTIC",
      description =
          "A spec such as 'adf(lags=4)'; repeatable. Default: a battery of tests. Tests of a panel, a regression or a system take the columns together.")
  List<String> statistics = new ArrayList<>();

  @Option(
      names = "--trend",
      paramLabel = "TREND",
      description = "none, constant or linear, for every statistic that names none.")
  @Nullable Trend trend;

  @Option(
      names = "--lags",
      paramLabel = "LAGS",
      description = "A number, aic, bic, maic or auto, for every statistic that names none.")
  @Nullable String lags;

  @Option(
      names = {"-p", "--p-value"},
      paramLabel = "METHOD",
      description =
          "One of: ${COMPLETION-CANDIDATES}. Default: simulated, and wild for the battery.")
  @Nullable PValueMethod method;

  @Option(
      names = "--replications",
      paramLabel = "R",
      description =
          "Series drawn under each null; 0 skips the p-values. Default: 100,000 for up to 500"
              + " values, 10,000 for up to 5,000, and then 1,000; for the battery 1,999, and 499"
              + " beyond 5,000 values.")
  @Nullable Integer replications;

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  long seed = SeriesTests.DEFAULT_SEED;

  @Option(
      names = "--min-episode",
      paramLabel = "DATES",
      description = "The shortest episode that sadf and gsadf list. Default: log n, rounded up.")
  @Nullable Integer minEpisode;

  @Mixin SeriesInput input = new SeriesInput();
  @Mixin DefineOption define = new DefineOption();
  @Mixin FormatOption output = new FormatOption();

  @Override
  public void run() {
    FormulaScope formulas = define.formulas();
    SeriesTests tests = tests().withFormulas(formulas);
    List<Spec> specs = statistics.stream().flatMap(text -> Spec.expand(text).stream()).toList();
    // A mistake in a spec is reported before the file is read.
    long together =
        specs.stream().filter(spec -> JointSpecs.isJoint(spec, formulas::statistic, 2)).count();
    List<Series> all = input.read(err(), together > 0);
    Map<Boolean, List<Spec>> byKind =
        specs.stream()
            .collect(
                Collectors.partitioningBy(
                    spec -> JointSpecs.isJoint(spec, formulas::statistic, all.size())));
    List<Spec> joint = Objects.requireNonNull(byKind.get(true));
    List<Spec> alone = Objects.requireNonNull(byKind.get(false));
    List<TestReport> reports = new ArrayList<>();
    if (!joint.isEmpty()) {
      if (all.size() < 2) {
        throw new BadInputException(
            joint.get(0)
                + " takes several series together; choose each with -c, or all with -c all");
      }
      reports.add(
          withBar(
              tests,
              shown -> TestReport.together(shown, all, forData(joint, all.get(0), formulas))));
    }
    if (joint.isEmpty() || !alone.isEmpty()) {
      SeriesInput.analyse(
              all,
              err(),
              series ->
                  withBar(
                      tests,
                      shown -> TestReport.of(shown, series, forData(alone, series, formulas))))
          .forEach(analysed -> reports.add(analysed.result()));
    }
    TestReport.joining(reports).print(output.format, out(), err());
  }

  private static List<String> forData(List<Spec> specs, Series series, FormulaScope formulas) {
    return specs.stream()
        .flatMap(spec -> formulas.forData(spec, series.periodsOfYear()).stream())
        .map(Object::toString)
        .toList();
  }

  private TestReport withBar(SeriesTests tests, Function<SeriesTests, TestReport> report) {
    try (ProgressBar bar = new ProgressBar(err())) {
      return report.apply(tests.withProgress(bar));
    }
  }

  private SeriesTests tests() {
    SeriesTests tests = SeriesTests.defaults().withSeed(seed);
    tests = method == null ? tests : tests.withPValues(method);
    tests = trend == null ? tests : tests.withTrend(trend);
    tests = lags == null ? tests : tests.withLags(lags);
    tests = minEpisode == null ? tests : tests.withMinEpisode(minEpisode);
    return replications == null ? tests : tests.withReplications(replications);
  }
}
