package org.donsker.statistic.persistence;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Precision;
import org.donsker.process.Dates;
import org.donsker.spec.Option;
import org.donsker.spec.Settings;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Noise;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.Trend;
import org.donsker.statistic.Weakness;
import org.donsker.statistic.unitroot.AdfRegression;
import org.donsker.statistic.unitroot.LagSearch;
import org.donsker.statistic.unitroot.LagSearchStatistic;
import org.donsker.statistic.unitroot.LevelMoments;

/** The least Dickey-Fuller t ratio over the dates at which a linear trend may break. */
public final class ZivotAndrews extends LagSearchStatistic {
  private static final Option<TrendBreak> MODEL =
      Option.choice("model", "what changes at the break", TrendBreak.class)
          .orElse(TrendBreak.INTERCEPT);
  private static final Option<Double> TRIM =
      BreakDates.TRIM
          .where(trim -> trim >= 0.001 && trim < 0.5, "a number from 0.001 to below 0.5")
          .orElse(0.15);

  /** The first difference takes one value, and a line before the break needs two rows. */
  private static final int TRIMMED_BESIDES_LAGS = 2;

  public ZivotAndrews() {
    super(LagSearch.LAGS);
  }

  @Override
  public String id() {
    return "zivot-andrews";
  }

  @Override
  public String description() {
    return "The test of a unit root against stationarity about a trend that breaks once, at an unknown date. A lag rule chooses with no break; lags=auto is lags=aic.";
  }

  @Override
  public String citation() {
    return "Zivot and Andrews (1992)";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MODEL, TRIM, lags, MAXIMUM);
  }

  @Override
  public String nullHypothesis(Settings settings) {
    return "a unit root with no break";
  }

  @Override
  protected Trend trend(Settings settings) {
    return Trend.LINEAR;
  }

  @Override
  public boolean hasRootTerm(Settings settings) {
    return true;
  }

  @Override
  public Set<Weakness> weaknesses(Settings settings) {
    return Set.of(Weakness.BREAK_UNDER_NULL, Weakness.NEGATIVE_CORRELATION);
  }

  @Override
  public int leastLength(Settings settings) {
    int untrimmed = super.leastLength(settings) + settings.get(MODEL).count();
    int firstUsable = firstUsable(settings);
    return BreakDates.leastLength(
        n -> {
          int margin = Dates.floor(settings.get(TRIM), n);
          return n >= untrimmed && margin >= TRIMMED_BESIDES_LAGS && n - margin >= firstUsable;
        });
  }

  /** The first break date that leaves the first regime two rows. */
  private int firstUsable(Settings settings) {
    return search(settings).required() + TRIMMED_BESIDES_LAGS + 1;
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    Expr y = sample.y();
    TrendBreak model = settings.get(MODEL);
    BreakDates dates = dates(y, firstUsable(settings), settings);
    int allowed =
        Math.min(dates.first() - 1 - TRIMMED_BESIDES_LAGS, (y.length() - 5 - model.count()) / 2);
    AdfRegression whole =
        search(settings)
            .within(allowed, y.length(), Trend.LINEAR)
            .regression(y, Trend.LINEAR, Trend.LINEAR);
    Expr steps = Noise.unlessRounding(whole.sums().of(whole.target, whole.target), y);
    Expr free =
        whole.rows().minus(whole.keptLags()).minus(3 + model.count()).definedIf(steps.isAbove(0));
    Expr least;
    Expr order;
    if (whole.lags == 0 && Precision.of(y.graph()) == Precision.FIRST_TRY) {
      UnlaggedBreak quick = new UnlaggedBreak(y, model, dates);
      least = quick.leastSignedSquare(free);
      order = quick.signedSquaredCorrelations();
    } else {
      order = model.moments(whole, dates).signedSquare(free);
      least = order.minimum();
    }
    return Outcome.of(LevelMoments.root(least), whole.rows())
        .withLags(whole.keptLags())
        .withBreakDate(dates.dateOfMinimum(order));
  }

  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    Expr x = path.x().over(1, path.steps());
    LevelMoments moments =
        new UnlaggedBreak(x, settings.get(MODEL), dates(x, 0, settings)).moments();
    Expr variance = x.graph().constant(1.0 / path.steps());
    return Optional.of(LevelMoments.root(moments.signedSquareGiven(variance).minimum()));
  }

  private static BreakDates dates(Expr y, int firstUsable, Settings settings) {
    int margin = Dates.floor(settings.get(TRIM), y.length());
    return new BreakDates(
        y.graph(),
        y.length(),
        Math.max(firstUsable, margin + 1),
        y.length() - margin,
        /* isKnown= */ false);
  }
}
