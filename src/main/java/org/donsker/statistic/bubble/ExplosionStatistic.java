package org.donsker.statistic.bubble;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.donsker.lanes.Expr;
import org.donsker.process.Dates;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Option;
import org.donsker.spec.OptionRole;
import org.donsker.spec.Settings;
import org.donsker.statistic.EpisodeStatistic;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Noise;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.ShippedStatistic;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Trend;
import org.donsker.statistic.unitroot.LevelMoments;

/** What {@code sadf} and {@code gsadf} share: all but the runs of rows that they search. */
abstract class ExplosionStatistic implements ShippedStatistic, EpisodeStatistic {
  /** Each run has a regression of its own, whose work grows with the cube of the lags. */
  private static final int MAX_LAGS = 24;

  /** The share to which the default window tends. */
  private static final double LIMIT_SHARE = 0.01;

  private static final Option<Double> WINDOW =
      Option.number("window", "the fewest rows in a regression, or their share of the sample")
          .where(
              w -> (w >= 0.001 && w <= 0.9) || (w >= 3 && w <= 1e9 && w == Math.rint(w)),
              "a whole number from 3, or a share from 0.001 to 0.9")
          .optional("(0.01 + 1.8 / sqrt(n)) n, rounded down");
  private static final Option<Integer> LAGS =
      Option.integer("lags", "the lagged differences in the regression", 0, MAX_LAGS)
          .as(OptionRole.LAGS)
          .orElse(0);

  /** A series of values of t |t|, of which the statistic takes the greatest. */
  abstract Expr signedSquares(Expr y, WindowRegression regression);

  @Override
  public List<Option<?>> options() {
    return List.of(WINDOW, LAGS);
  }

  @Override
  public void validate(Settings settings) {
    int minWindow = settings.get(LAGS) + 3;
    if (hasFixedRows(settings) && settings.get(WINDOW) < minWindow) {
      throw new BadInputException("with these lags, window must be at least " + minWindow);
    }
  }

  @Override
  public String nullHypothesis(Settings settings) {
    return "a unit root throughout, with no explosion";
  }

  @Override
  public Tail tail(Settings settings) {
    return Tail.UPPER;
  }

  @Override
  public boolean seeksExplosion() {
    return true;
  }

  @Override
  public int firstDate() {
    return 1;
  }

  @Override
  public Invariance invariance(Settings settings) {
    return Invariance.SHIFT;
  }

  @Override
  public boolean hasRootTerm(Settings settings) {
    return true;
  }

  @Override
  public int leastLength(Settings settings) {
    int lags = settings.get(LAGS);
    int n = hasFixedRows(settings) ? window(0, settings) : 1;
    while (window(n, settings) < lags + 3 || window(n, settings) > n - lags - 1) {
      n++;
    }
    return n;
  }

  @Override
  public double roundingAt(int n, Settings settings) {
    return hasFixedRows(settings) ? 0 : share(n, settings) - (double) window(n, settings) / n;
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    Expr y = sample.y();
    int lags = settings.get(LAGS);
    Expr value = LevelMoments.root(signedSquares(y, regression(y.length(), settings)).maximum());
    Expr steps = Noise.unlessRounding(Trend.LINEAR.anchoredDiff(y).squared().sum(), y);
    return Outcome.of(value.definedIf(steps.isAbove(0)), y.length() - 1 - lags).withLags(lags);
  }

  /** A fixed number of rows is a vanishing share of the sample, and the statistic then diverges. */
  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    if (hasFixedRows(settings)) {
      return Optional.empty();
    }
    int m = path.steps();
    int window = Math.max(2, Dates.floor(settings.find(WINDOW).orElse(LIMIT_SHARE), m));
    WindowRegression regression = new WindowRegression(window, 0, OptionalDouble.of(1.0 / m));
    return Optional.of(
        LevelMoments.root(signedSquares(path.x().startingAt(1), regression).maximum()));
  }

  static WindowRegression regression(int n, Settings settings) {
    return new WindowRegression(window(n, settings), settings.get(LAGS), OptionalDouble.empty());
  }

  private static int window(int n, Settings settings) {
    return hasFixedRows(settings)
        ? settings.get(WINDOW).intValue()
        : Dates.floor(share(n, settings), n);
  }

  private static double share(int n, Settings settings) {
    return settings.find(WINDOW).orElse(LIMIT_SHARE + 1.8 / Math.sqrt(n));
  }

  private static boolean hasFixedRows(Settings settings) {
    return settings.find(WINDOW).filter(window -> window > 1).isPresent();
  }
}
