package org.donsker.inference;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.catalogue.NullSampler;
import org.donsker.catalogue.Progress;
import org.donsker.formula.FormulaScope;
import org.donsker.resampling.ErrorScheme;
import org.donsker.resampling.NullModel;
import org.donsker.resampling.RootGrid;
import org.donsker.resampling.SystemNull;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Spec;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;

/**
 * Tests a series, with p-values simulated for its own length and options. Instances are immutable
 * and can be shared between threads.
 *
 * <pre>{@code
 * TestResult adf = SeriesTests.defaults().withTrend(Trend.LINEAR).test(y, "adf(lags=aic)");
 * }</pre>
 *
 * <p>The same series, options and seed always give the same digits, whatever the number of cores
 * and whichever other statistics are asked for.
 */
@Supported
public final class SeriesTests {
  /** The seed unless another is given. */
  public static final long DEFAULT_SEED = 1;

  /** About this much of the battery's work comes before its search for a break. */
  private static final double BATTERYS_SHARE = 0.75;

  private final CommonOptions common;
  private final Optional<PValueMethod> method;
  private final OptionalInt replications;
  private final long seed;
  private final Progress progress;
  private final FormulaScope formulas;
  private final OptionalInt minEpisode;

  private SeriesTests(
      CommonOptions common,
      Optional<PValueMethod> method,
      OptionalInt replications,
      long seed,
      Progress progress,
      FormulaScope formulas,
      OptionalInt minEpisode) {
    this.minEpisode = minEpisode;
    this.common = common;
    this.method = method;
    this.replications = replications;
    this.seed = seed;
    this.progress = progress;
    this.formulas = formulas;
  }

  /**
   * The tests with nothing chosen.
   *
   * @return tests with each statistic's own options, simulated p-values for {@code test}, and the
   *     wild bootstrap for {@link #battery}
   */
  public static SeriesTests defaults() {
    return new SeriesTests(
        new CommonOptions(Optional.empty(), Optional.empty()),
        Optional.empty(),
        OptionalInt.empty(),
        DEFAULT_SEED,
        Progress.NONE,
        FormulaScope.NONE,
        OptionalInt.empty());
  }

  /**
   * Sets the deterministic terms of every statistic that offers them and does not name its own. For
   * a statistic that cannot remove them, they become part of the simulated null.
   *
   * @param trend the terms that the series has
   * @return a copy with that trend
   */
  public SeriesTests withTrend(Trend trend) {
    CommonOptions options = new CommonOptions(Optional.of(trend), common.lags());
    return new SeriesTests(options, method, replications, seed, progress, formulas, minEpisode);
  }

  /**
   * Sets the lags of every statistic that takes them and does not name its own.
   *
   * @param lags a number from 0 to 100, or the rule {@code aic}, {@code bic}, {@code maic} or
   *     {@code auto}, which chooses anew in each replication
   * @return a copy with those lags
   * @throws BadInputException for any other text
   */
  public SeriesTests withLags(String lags) {
    CommonOptions options = new CommonOptions(common.trend(), Optional.of(lags));
    return new SeriesTests(options, method, replications, seed, progress, formulas, minEpisode);
  }

  /**
   * Sets where all p-values come from, the battery's included.
   *
   * @param method the method
   * @return a copy with that method
   */
  public SeriesTests withPValues(PValueMethod method) {
    return new SeriesTests(
        common, Optional.of(method), replications, seed, progress, formulas, minEpisode);
  }

  /**
   * Sets how many series are drawn under each null. By default {@code test} draws 100,000 for up to
   * 500 values, 10,000 for up to 5,000 values, and 1,000 for more. The battery draws 1,999, and 499
   * for more than 5,000 values.
   *
   * @param count the number; 0 skips the p-values
   * @return a copy with that number
   * @throws BadInputException if it is negative
   */
  public SeriesTests withReplications(int count) {
    if (count < 0) {
      throw new BadInputException("replications cannot be negative");
    }
    return new SeriesTests(
        common, method, OptionalInt.of(count), seed, progress, formulas, minEpisode);
  }

  /**
   * Sets the seed of the draws.
   *
   * @param seed any number
   * @return a copy with that seed
   */
  public SeriesTests withSeed(long seed) {
    return new SeriesTests(common, method, replications, seed, progress, formulas, minEpisode);
  }

  /**
   * Sets who hears how much of a simulation is done.
   *
   * @param progress it is called from any thread
   * @return a copy with that listener
   */
  public SeriesTests withProgress(Progress progress) {
    return new SeriesTests(common, method, replications, seed, progress, formulas, minEpisode);
  }

  /**
   * {@return a copy that also knows the statistics of these definitions}
   *
   * @param formulas the definitions
   */
  @Internal
  public SeriesTests withFormulas(FormulaScope formulas) {
    return new SeriesTests(common, method, replications, seed, progress, formulas, minEpisode);
  }

  /**
   * Sets the fewest dates in an explosive episode. By default it is log n, rounded up.
   *
   * @param dates at least 1
   * @return a copy with that minimum
   * @throws BadInputException if it is less
   */
  public SeriesTests withMinEpisode(int dates) {
    if (dates < 1) {
      throw new BadInputException("an episode has at least 1 date, not " + dates);
    }
    return new SeriesTests(
        common, method, replications, seed, progress, formulas, OptionalInt.of(dates));
  }

  /**
   * Applies one statistic.
   *
   * @param series the values, oldest first
   * @param statistic a spec such as {@code kurozumi-exp(trend=linear, lags=auto)}
   * @return its result
   * @throws BadInputException if the spec is not valid, the series is constant, a straight line,
   *     not finite or of fewer than 3 values, or the statistic or its p-value is undefined
   */
  public TestResult test(double[] series, String statistic) {
    return test(series, List.of(statistic)).get(0);
  }

  /**
   * Applies several statistics. Those with the same null share its paths.
   *
   * @param series the values, oldest first
   * @param statistics their specs
   * @return a result for each, in order. One that is undefined has a problem in place of a value
   * @throws BadInputException if a spec is not valid, the series is constant, a straight line, not
   *     finite or of fewer than 3 values, or every result has a problem
   */
  public List<TestResult> test(double[] series, List<String> statistics) {
    List<StatisticSpec> specs =
        statistics.stream().map(formulas::statistic).map(common::applyTo).toList();
    SeriesScreening.check(series);
    int count = replicationsFor(series.length);
    return results(
        run(
            series,
            TraitDetector.traitsOf(series),
            specs,
            method.orElse(PValueMethod.SIMULATED),
            count,
            UnaryOperator.identity()));
  }

  /**
   * Applies statistics that take several series together, such as {@code johansen(rank=1, lags=2)}.
   * Their option {@code series} is taken from the list. {@link
   * org.donsker.data.Series#onSharedDates} cuts the series of a file to the same dates.
   *
   * @param series at least two, on the same dates and oldest first, in the order in which the
   *     statistics read them
   * @param statistics their specs
   * @return a result for each, in order. One that is undefined has a problem in place of a value
   * @throws BadInputException if a spec is not valid or reads another number of series, the lengths
   *     differ, a series is constant, a straight line, not finite or of fewer than 3 values, or
   *     every result has a problem
   */
  public List<TestResult> testTogether(List<double[]> series, List<String> statistics) {
    List<StatisticSpec> specs =
        statistics.stream()
            .map(Spec::parse)
            .map(spec -> JointSpecs.forSeries(series.size(), spec, this::statistic))
            .map(common::applyTo)
            .toList();
    SeriesScreening.check(series);
    PValueMethod source = method.orElse(PValueMethod.SIMULATED);
    List<PendingResult> tests = PendingResult.evaluate(specs, series, seed);
    List<PendingResult> testable = tests.stream().filter(PendingResult::isTestable).toList();
    int count = replicationsFor(series.get(0).length);
    if (count > 0) {
      settleTogether(testable, series, source, count);
    }
    Set<SeriesTrait> traits =
        series.stream().flatMap(y -> TraitDetector.traitsOf(y).stream()).collect(toSet());
    testable.forEach(
        test ->
            SystemCautions.of(test.statistic, traits, source, common.trendOfNull(test.statistic))
                .forEach(test::warn));
    return results(tests);
  }

  /**
   * Applies the standard set of tests: for a unit root, a constant coefficient and a change in
   * persistence.
   *
   * @param series the values, oldest first
   * @return the results, and a verdict for each question
   * @throws BadInputException if the series is constant, a straight line, not finite or of fewer
   *     than 3 values, or every result has a problem
   */
  public Battery battery(double[] series) {
    SeriesScreening.check(series);
    Trend trend = common.trend().orElse(Trend.CONSTANT);
    Set<SeriesTrait> traits = TraitDetector.traitsOf(series, trend);
    if (!traits.contains(SeriesTrait.EXPLOSIVE) && TraitDetector.hasBubble(series)) {
      traits.add(SeriesTrait.BUBBLE);
    }
    List<StatisticSpec> specs = BatteryMember.statistics(common, series.length);
    int count = replications.orElse(series.length <= 5000 ? 1999 : 499);
    List<PendingResult> tests =
        withProgress(progress.part(0, BATTERYS_SHARE, 0))
            .run(
                series,
                traits,
                specs,
                method.orElse(PValueMethod.WILD),
                count,
                NullModel::withLongSieve);
    List<PendingResult> ofBreak =
        withProgress(progress.part(BATTERYS_SHARE, 1 - BATTERYS_SHARE, count))
            .run(
                series,
                traits,
                BreakTests.statistics(trend, series.length),
                PValueMethod.WILD,
                count,
                NullModel::withLongSieve);
    int gridDraws = Math.min(count, series.length <= 5000 ? 999 : 133);
    Optional<RootGrid> grid =
        gridDraws >= RootGrid.MIN_DRAWS && series.length >= RootGrid.MIN_LENGTH
            ? Optional.of(new RootGrid(series.length, trend, gridDraws, seed))
            : Optional.empty();
    return battery(
        tests,
        traits,
        grid.map(planned -> planned.interval(series)),
        BreakTests.found(ofBreak, series, trend, traits));
  }

  /** The battery of these settled tests. Its verdicts say what a rejection shows of a change. */
  static Battery battery(
      List<PendingResult> tests,
      Set<SeriesTrait> traits,
      Optional<double[]> root,
      Optional<Verdict.Break> found) {
    tests.forEach(test -> test.withdraw(Set.of(Caution.NOT_A_CHANGE)));
    return new Battery(
        results(tests),
        VerdictRules.verdicts(
            tests,
            traits,
            root.filter(ends -> ends[0] <= ends[1]).map(ends -> new Verdict.Root(ends[0], ends[1])),
            found));
  }

  StatisticSpec statistic(Spec spec) {
    return formulas.statistic(spec);
  }

  private int replicationsFor(int length) {
    return replications.orElse(length <= 500 ? 100_000 : length <= 5000 ? 10_000 : 1000);
  }

  /** What a result's statistic could not take of the trend and lags. */
  List<String> unusedOptions(TestResult result) {
    return common.unusedBy(formulas.statistic(result.statistic()));
  }

  private List<PendingResult> run(
      double[] series,
      Set<SeriesTrait> traits,
      List<StatisticSpec> statistics,
      PValueMethod source,
      int count,
      UnaryOperator<NullModel> adjusted) {
    List<PendingResult> tests = PendingResult.evaluate(statistics, series, seed);
    if (count > 0) {
      settle(
          tests.stream().filter(PendingResult::isTestable).toList(),
          series,
          source,
          count,
          adjusted);
    }
    tests.forEach(test -> test.caution(traits, source, common.trendOfNull(test.statistic)));
    return tests;
  }

  private static List<TestResult> results(List<PendingResult> tests) {
    List<TestResult> results = tests.stream().map(PendingResult::result).toList();
    SeriesScreening.requireAnAnswer(results, TestResult::statistic, TestResult::problem);
    return results;
  }

  private void settle(
      List<PendingResult> tests,
      double[] series,
      PValueMethod source,
      int count,
      UnaryOperator<NullModel> adjusted) {
    double dating = EpisodeDating.shareOfWork(tests, count);
    Progress ofPValues = progress.part(0, 1 - dating, 0);
    Progress ofDates = progress.part(1 - dating, dating, count);
    switch (source) {
      case ASYMPTOTIC -> settleInTheLimit(tests, ofPValues);
      case SUBSAMPLING ->
          tests.parallelStream()
              .forEach(t -> t.settle(() -> Subsampling.of(t.statistic, series, t.value(), seed)));
      case SIMULATED, BOOTSTRAP, WILD ->
          monteCarlo(source, count, ofPValues)
              .settle(tests, series, statistic -> adjusted.apply(nullOf(statistic, source)));
    }
    for (PendingResult test : tests) {
      test.date(
          series,
          minEpisode.orElse((int) Math.ceil(StrictMath.log(series.length))),
          search ->
              search.episodes(
                  nullOf(test.statistic, source).fittedTo(series), count, seed, ofDates));
    }
  }

  private void settleTogether(
      List<PendingResult> tests, List<double[]> series, PValueMethod source, int count) {
    switch (source) {
      case ASYMPTOTIC -> settleInTheLimit(tests, progress);
      case SUBSAMPLING ->
          throw new BadInputException(
              "subsampling is for statistics of one series; use another method");
      case SIMULATED, BOOTSTRAP, WILD ->
          monteCarlo(source, count, progress)
              .settle(
                  tests,
                  series.get(0).length,
                  statistic ->
                      SystemNull.of(statistic, scheme(source), common.trendOfNull(statistic)),
                  model -> model.fittedTo(series));
    }
  }

  private void settleInTheLimit(List<PendingResult> tests, Progress listener) {
    OptionalLong given = replications.stream().asLongStream().findAny();
    NullSampler sampler = new NullSampler(seed, given, listener);
    tests.forEach(
        t -> t.settle(() -> AsymptoticPValues.of(t.statistic, t.value(), sampler, t::warn)));
  }

  private MonteCarloPValues monteCarlo(PValueMethod source, int count, Progress listener) {
    return new MonteCarloPValues(
        source, seed, count, Runtime.getRuntime().availableProcessors(), listener);
  }

  private NullModel nullOf(StatisticSpec statistic, PValueMethod source) {
    return NullModel.of(statistic, scheme(source), common.trendOfNull(statistic));
  }

  private static ErrorScheme scheme(PValueMethod source) {
    return switch (source) {
      case BOOTSTRAP -> ErrorScheme.RESAMPLED;
      case WILD -> ErrorScheme.WILD;
      default -> ErrorScheme.NORMAL;
    };
  }
}
