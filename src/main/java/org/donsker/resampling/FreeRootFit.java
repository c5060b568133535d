package org.donsker.resampling;

import java.util.Optional;
import org.donsker.lanes.Expr;
import org.donsker.statistic.Lags;
import org.donsker.statistic.LongRunVariance;
import org.donsker.statistic.Trend;
import org.donsker.statistic.unitroot.AdfRegression;
import org.donsker.statistic.unitroot.LagSearch;

/**
 * The Dickey-Fuller regression of a series, which leaves its root free. BIC chooses the lags, up to
 * 4 (n/100)^0.25.
 */
record FreeRootFit(Expr y, Trend terms, Expr lags, AdfRegression.Fit fit) {
  /** A walk's t ratio is hardly ever below these, with a constant and with a trend. */
  private static final double FAR_WITH_CONSTANT = -5;

  private static final double FAR_WITH_TREND = -5.5;

  /** A shorter series leaves the regression no degree of freedom. */
  static final int MIN_LENGTH = 5;

  /** The regression has a constant at least. */
  static FreeRootFit of(Expr y, Trend trend) {
    Trend terms = trend == Trend.LINEAR ? trend : Trend.CONSTANT;
    AdfRegression regression =
        new LagSearch(new Lags(0, Optional.of("bic")), Optional.empty())
            .within(LongRunVariance.schwertLags(4, y.length()), y.length(), terms)
            .regression(y, terms, terms);
    return new FreeRootFit(y, terms, regression.keptLags(), regression.fit());
  }

  /** The t ratio of another series of this length, with the same lags. */
  Expr tRatioOf(Expr other) {
    int most = fit.lagCoefficients().size();
    AdfRegression.Fit same = new AdfRegression(other, terms, most).keeping(lags, most, true).fit();
    return same.tRatio(same.ssr(true));
  }

  Expr tRatio() {
    return fit.tRatio(fit.ssr(true));
  }

  /** The part of each step that pulls the series back to its mean or trend. */
  Expr pull() {
    return terms.residual(y.lag(1).over(y.diff())).times(fit.levelCoefficient());
  }

  /**
   * The pull where a unit root is far out of the question, and otherwise zero.
   *
   * <p>The steps of a stationary series are a moving average with a root of -1. A sieve that learns
   * it makes walks that look stationary, and the test loses its power (Paparoditis and Politis
   * 2003). But always to take out the pull hides a real moving average too, and a true null is then
   * rejected too often (Palm, Smeekes and Urbain 2008).
   */
  Expr clearPull() {
    return tRatio()
        .isBelow(terms == Trend.LINEAR ? FAR_WITH_TREND : FAR_WITH_CONSTANT)
        .choose(pull(), 0);
  }
}
