package org.donsker.statistic.cointegration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.donsker.lanes.Elementary;
import org.donsker.lanes.Expr;
import org.donsker.process.Walks;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Option;
import org.donsker.spec.OptionRole;
import org.donsker.spec.Settings;
import org.donsker.spec.Spec;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.Lags;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Noise;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.ShippedStatistic;
import org.donsker.statistic.Tail;

/**
 * With l_1 &ge; l_2 &ge; .. the squared canonical correlations of the differences and the lagged
 * levels on R rows, -R log(1 - l_i) at i = rank + 1, or its sum from there on.
 */
public final class Johansen implements ShippedStatistic {
  private enum Form {
    TRACE,
    MAX
  }

  private static final Option<Integer> SERIES =
      Option.integer("series", "the number of series", 1, Walks.MAX_SERIES)
          .as(OptionRole.SERIES)
          .orElse(2);
  private static final Option<Form> FORM =
      Option.choice("form", "against any higher rank, or against the next", Form.class)
          .orElse(Form.TRACE);
  private static final Option<Integer> RANK =
      Option.integer(
              "rank",
              "the number of cointegrating relations under the null",
              0,
              Walks.MAX_SERIES - 1)
          .as(OptionRole.RANK)
          .orElse(0);
  private static final Option<SystemTrend> TREND =
      Option.choice(
              "trend",
              "the deterministic terms; a restricted one enters only the relations",
              SystemTrend.class)
          .orElse(SystemTrend.CONSTANT);
  private static final Option<Boolean> DRIFT =
      Option.flag(
              "drift",
              "whether the null has a linear trend under trend=constant, or a quadratic one under trend=linear; it changes the law, and not the value")
          .orElse(true);
  private static final Option<Lags> LAGS = Lags.option("aic", "bic", "auto");
  private static final Option<Integer> MAXIMUM =
      Lags.maximum("8 (n/100)^0.25 - 1 rounded down, or fewer for many series");
  private static final Option<Integer> SEASON =
      Option.integer("season", "the dates in a year, for centred seasonal dummies", 2, 53)
          .as(OptionRole.FINITE_SAMPLE)
          .optional("no dummies");

  @Override
  public String id() {
    return "johansen";
  }

  @Override
  public String description() {
    return "The trace and maximum-eigenvalue tests of the number of cointegrating relations. lags=auto is lags=aic.";
  }

  @Override
  public String citation() {
    return "Johansen (1991)";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SERIES, FORM, RANK, TREND, DRIFT, LAGS, MAXIMUM, SEASON);
  }

  @Override
  public void validate(Settings settings) {
    if (settings.get(RANK) >= settings.get(SERIES)) {
      throw new BadInputException("rank must be below series, which is " + settings.get(SERIES));
    }
    if (!settings.get(DRIFT) && !settings.get(TREND).allowsDrift()) {
      throw new BadInputException(
          "drift needs trend=constant or trend=linear; the other trends have one law");
    }
    settings.get(LAGS).requireRuleIf(settings.isGiven(MAXIMUM));
    int lagged = settings.get(SERIES) * lags(settings).required();
    if (lagged > Lags.MAX_COUNT) {
      throw new BadInputException(
          "series times lags must be at most %d, not %d".formatted(Lags.MAX_COUNT, lagged));
    }
  }

  @Override
  public String nullHypothesis(Settings settings) {
    int rank = settings.get(RANK);
    return rank == 0
        ? "no cointegration"
        : "at most " + rank + " cointegrating relation" + (rank == 1 ? "" : "s");
  }

  /**
   * The value is the same for any invertible mixture of the series. So the relations can be plain
   * noise, and one walk can carry the drift, which is large enough to outweigh that walk at every
   * length.
   */
  @Override
  public String nullProcess(Settings settings) {
    int rank = settings.get(RANK);
    String system = rank == 0 ? "walks(" : "cointegrated(beta=0,rank=" + rank + ",";
    String drift =
        settings.get(TREND) == SystemTrend.LINEAR
            ? ",drifting=1,growth=10"
            : ",drifting=1,drift=10";
    return system + "series=" + settings.get(SERIES) + (drifts(settings) ? drift : "") + ")";
  }

  /** The model that is tested, with the lags that the series must have room for. */
  public SystemModel model(Settings settings) {
    return new SystemModel(
        settings.get(RANK),
        lags(settings).required(),
        settings.get(TREND),
        settings.find(SEASON).orElse(1));
  }

  /** The model to fit to a user's series under the null. */
  public SystemModel nullModel(Settings settings) {
    SystemModel model = model(settings);
    return settings.get(DRIFT)
        ? model
        : new SystemModel(model.rank(), model.lags(), model.trend().withoutDrift(), model.season());
  }

  public SystemLags lags(Settings settings) {
    return new SystemLags(settings.get(LAGS), settings.find(MAXIMUM));
  }

  @Override
  public Optional<String> chosenLaw(Settings settings) {
    String trend = settings.get(TREND) == SystemTrend.LINEAR ? "a quadratic trend" : "drift";
    return settings.get(TREND).allowsDrift()
        ? Optional.of(
            settings.get(DRIFT)
                ? "for series with " + trend + " (drift=false if they have none)"
                : "for series without " + trend)
        : Optional.empty();
  }

  @Override
  public Tail tail(Settings settings) {
    return Tail.UPPER;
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
    SystemModel model = model(settings);
    return settings.get(SERIES) * (model.lags() + 2)
        + model.trend().all.count()
        + model.lags()
        + model.season()
        + 1;
  }

  @Override
  public Invariance invariance(Settings settings) {
    return settings.get(TREND).all.invariance();
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    SystemTrend trend = settings.get(TREND);
    // Without anchors the trends share their moments. Tame series need them only for a growing
    // drift.
    boolean mayGrow = trend == SystemTrend.LINEAR && drifts(settings);
    SystemTrend anchor = sample.isTame() && !mayGrow ? SystemTrend.NONE : trend;
    List<Expr> y = sample.series();
    int rank = settings.get(RANK);
    SystemLags lags = lags(settings);
    int most = lags.most(sample.y().length(), y.size());
    ReducedRankRegression fit =
        new ReducedRankRegression(
            y.stream().map(x -> anchor.unrestricted.anchor(x.diff()).stored()).toList(),
            y.stream().map(x -> anchor.all.anchor(x).stored().lag(1)).toList(),
            model(settings).withLags(most));
    Expr kept = sample.y().graph().constant(most);
    if (lags.lags().isChosen()) {
      kept = fit.chosenLags(lags.penalty(sample.y().length() - 1 - most, y.size()));
      fit = fit.keeping(kept);
    }
    GramSpectrum spectrum = fit.explainedOverUnexplained();
    Expr sum =
        settings.get(FORM) == Form.MAX
            ? Elementary.log(spectrum.greatest(rank + 1).get(rank))
            : spectrum.greatest(rank).stream()
                .map(Elementary::log)
                .reduce(spectrum.logDeterminant(), Expr::minus);
    for (int i = 0; i < y.size(); i++) {
      sum = sum.definedIf(Noise.unlessRounding(fit.unexplained(i), y.get(i)).isAbove(0));
    }
    Expr rows = kept.negated().plus(sample.y().length() - 1);
    return Outcome.of(sum.max(0).times(rows), rows).withLags(kept);
  }

  /**
   * The trace or the greatest eigenvalue of int dW F' (int F F')^-1 int F dW'. F holds the paths
   * and the restricted term, less their fit on the unrestricted terms. A drift puts the next power
   * of time in the place of one path.
   */
  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    SystemTrend trend = settings.get(TREND);
    List<Expr> w =
        IntStream.range(0, commonTrends(settings))
            .mapToObj(i -> path.component(i).x().stored())
            .toList();
    List<Expr> f = new ArrayList<>(w.stream().map(x -> x.lag(1)).toList());
    int steps = path.steps();
    if (drifts(settings)) {
      Expr time = path.x().graph().time(1, steps + 1);
      f.set(0, (trend == SystemTrend.LINEAR ? time.squared() : time).stored());
    }
    GramSpectrum spectrum =
        new ReducedRankRegression(
                w.stream().map(x -> x.diff().times(Math.sqrt(steps)).stored()).toList(),
                f,
                new SystemModel(0, 0, trend, 1))
            .explained();
    return Optional.of(
        settings.get(FORM) == Form.MAX ? spectrum.greatest(1).get(0).minus(1) : spectrum.trace());
  }

  @Override
  public Optional<RealDistribution> limitLaw(Settings settings) {
    return drifts(settings) && commonTrends(settings) == 1
        ? Optional.of(new ChiSquaredDistribution(1))
        : Optional.empty();
  }

  @Override
  public Spec withSameLimit(Spec spec) {
    Settings settings = new Settings(this, spec);
    int common = commonTrends(settings);
    return settings
        .with(RANK, 0)
        .with(SERIES, common)
        .with(FORM, common == 1 ? Form.TRACE : settings.get(FORM))
        .canonical();
  }

  private static int commonTrends(Settings settings) {
    return settings.get(SERIES) - settings.get(RANK);
  }

  private static boolean drifts(Settings settings) {
    return settings.get(DRIFT) && settings.get(TREND).allowsDrift();
  }
}
