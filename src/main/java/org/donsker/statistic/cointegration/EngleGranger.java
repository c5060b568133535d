package org.donsker.statistic.cointegration;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.lanes.Expr;
import org.donsker.process.Walks;
import org.donsker.spec.Option;
import org.donsker.spec.OptionRole;
import org.donsker.spec.Settings;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.Lags;
import org.donsker.statistic.LeastSquares;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Noise;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.ShippedStatistic;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Trend;
import org.donsker.statistic.unitroot.LagSearch;

/** The Dickey-Fuller t ratio, with no terms, of the residuals of the first series on the others. */
public final class EngleGranger implements ShippedStatistic {
  private static final Option<Integer> SERIES =
      Option.integer(
              "series",
              "the number of series; the first is regressed on the others",
              2,
              Walks.MAX_SERIES)
          .as(OptionRole.SERIES)
          .orElse(2);
  public static final Option<Trend> TREND = Trend.option(Trend.CONSTANT, Trend.values());
  private static final Option<Lags> LAGS = LagSearch.LAGS;
  private static final Option<Integer> MAXIMUM = Lags.maximum("as for adf");

  @Override
  public String id() {
    return "engle-granger";
  }

  @Override
  public String description() {
    return "The test of no cointegration by a unit root in the residuals of the first series on the others. lags=auto is lags=aic.";
  }

  @Override
  public String citation() {
    return "Engle and Granger (1987)";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SERIES, TREND, LAGS, MAXIMUM);
  }

  @Override
  public void validate(Settings settings) {
    settings.get(LAGS).requireRuleIf(settings.isGiven(MAXIMUM));
  }

  @Override
  public String nullHypothesis(Settings settings) {
    return "no cointegration";
  }

  @Override
  public String nullProcess(Settings settings) {
    return "walks(series=" + settings.get(SERIES) + ")";
  }

  @Override
  public Tail tail(Settings settings) {
    return Tail.LOWER;
  }

  @Override
  public List<String> series(Settings settings) {
    return Walks.names(settings.get(SERIES));
  }

  @Override
  public int firstDate() {
    return 0;
  }

  @Override
  public int leastLength(Settings settings) {
    return adf(settings).leastLength() + settings.get(TREND).count() + settings.get(SERIES) - 1;
  }

  @Override
  public Invariance invariance(Settings settings) {
    return settings.get(TREND).invariance();
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    Trend trend = settings.get(TREND);
    List<Expr> y =
        sample.series().stream().map(x -> sample.isTame() ? x : trend.anchor(x).stored()).toList();
    List<Expr> regressors = regressors(y, trend);
    LeastSquares fit = LeastSquares.of(regressors, y.get(0));
    Expr ssr = Noise.unlessRounding(fit.ssr(), sample.y());
    Expr residual = fit.residual(regressors, y.get(0)).definedIf(ssr.isAbove(0));
    return adf(settings).evaluate(residual, sample.isTame(), sample.truths(), sample.normals());
  }

  /** With Q = k'W the residual of the first path, int Q k'dW over the root of k'k int Q^2. */
  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    Trend trend = settings.get(TREND);
    List<Expr> w =
        IntStream.range(0, settings.get(SERIES))
            .mapToObj(i -> path.component(i).x().stored())
            .toList();
    List<Expr> regressors = regressors(w, trend);
    LeastSquares fit = LeastSquares.of(regressors, w.get(0));
    Expr q = fit.residual(regressors, w.get(0)).stored();
    Expr variance =
        fit.coefficients().stream()
            .skip(trend.count())
            .map(Expr::squared)
            .reduce(q.graph().constant(1), Expr::plus);
    return Optional.of(
        q.lag(1).dot(q.diff()).dividedBy(variance.times(fit.ssr()).dividedBy(path.steps()).sqrt()));
  }

  private static List<Expr> regressors(List<Expr> y, Trend trend) {
    return Stream.concat(trend.terms(y.get(0)).stream(), y.stream().skip(1)).toList();
  }

  private static StatisticSpec adf(Settings settings) {
    StatisticSpec adf = StatisticSpec.parse("adf(trend=none,lags=" + settings.get(LAGS) + ")");
    return settings.find(MAXIMUM).map(max -> adf.with("maximum", max.toString())).orElse(adf);
  }
}
