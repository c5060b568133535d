package org.donsker.statistic.persistence;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.donsker.lanes.Condition;
import org.donsker.lanes.Expr;
import org.donsker.lanes.PositiveRatios;
import org.donsker.statistic.Cancellation;
import org.donsker.statistic.Trend;
import org.donsker.statistic.unitroot.LevelMoments;

/**
 * A quicker way to the regressions of a {@link TrendBreak} with no lags.
 *
 * <p>The t ratio needs only xx, xd and dd: the sums of products of the lagged level x and the
 * difference d, once the other regressors are taken out of both. A regressor of length 1 that is
 * orthogonal to the earlier ones, and has the sums u with x and v with d, takes u^2, u v and v^2
 * from them. The break's terms are made so beforehand, for every date, in rounded constants that
 * would spoil extended precision.
 *
 * <p>The series is first anchored, so that it starts and ends at zero. Summing by parts then gives
 * every sum of d from those of x: sum d = 0, sum x d = -(sum d^2) / 2, and sum t d = -sum x.
 */
final class UnlaggedBreak {
  /** Outside these, a squared correlation gives t to under eight digits. */
  private static final double MIN_SQUARE = 1e-7;

  private static final double MAX_SQUARE = 0.99;

  /** Past this scale, or its reciprocal, a product of four moments could overflow or vanish. */
  private static final double MAX_SCALE = 1e100;

  private final BreakDates dates;
  private final double rows;
  private final Expr x;
  private final Expr minusMean;
  private final Expr minusSlope;
  private final Expr minusSlopeOfD;
  private final Expr scale;

  // With these signs a term is taken out of each moment in one instruction.
  private Expr minusXx;
  private Expr minusXd;
  private Expr minusDd;

  UnlaggedBreak(Expr y, TrendBreak model, BreakDates dates) {
    this.dates = dates;
    rows = y.length() - 1;
    Expr d = Trend.LINEAR.anchoredDiff(y);
    x = Trend.LINEAR.anchor(y).lag(1).over(d);
    Expr withTime = x.dot(Trend.LINEAR.terms(x).get(1));
    double timeWeight = 12 / (rows * (rows * rows - 1));
    minusMean = x.sum().times(-1 / rows);
    minusSlope = withTime.times(-timeWeight);
    minusSlopeOfD = x.sum().times(timeWeight);
    scale = x.dot(x).times(d.dot(d));
    minusXx = x.dot(x).plus(x.sum().times(minusMean)).plus(withTime.times(minusSlope)).negated();
    minusXd = d.dot(d).times(0.5).minus(withTime.times(minusSlopeOfD));
    minusDd = x.sum().times(minusSlopeOfD).minus(d.dot(d));
    takeOut(model);
  }

  LevelMoments moments() {
    return new LevelMoments(minusXx.negated(), minusXd.negated(), minusDd.negated(), scale);
  }

  /**
   * At each date, r |r| for the partial correlation r of x and d. It orders the dates as t does.
   */
  Expr signedSquaredCorrelations() {
    return minusXd.times(minusXd.abs()).dividedBy(minusXx.times(minusDd)).negated();
  }

  /** The least t |t|, as a first try: it is undefined wherever doubles may not do. */
  Expr leastSignedSquare(Expr degreesOfFreedom) {
    Expr product = minusXx.times(minusDd);
    PositiveRatios ratios = PositiveRatios.of(product.plus(minusXd.times(minusXd.abs())), product);
    Expr least = ratios.maximum().negated().plus(1);
    Condition isSafe =
        Cancellation.checked(ratios.leastBottom(), scale)
            .isAbove(1 / MAX_SCALE)
            .and(scale.isBelow(MAX_SCALE))
            .and(least.abs().isAbove(MIN_SQUARE))
            .and(least.abs().isBelow(MAX_SQUARE));
    return least.times(degreesOfFreedom).dividedBy(least.abs().negated().plus(1)).definedIf(isSafe);
  }

  /** Only one running sum is kept, since memory is slower than a subtraction. */
  private void takeOut(TrendBreak model) {
    Expr sumsOfSums = x.cumulativeSum().cumulativeSum().stored();
    Expr sums = model == TrendBreak.INTERCEPT ? x.cumulativeSum().stored() : sumsOfSums.diff();
    // Summed over the first regime, d gives the next x, and against the ramp it gives x's sum.
    Expr next = x.lag(-1);
    if (model != TrendBreak.TREND) {
      DoubleFunction<Term> step = k -> Term.step(k, rows);
      Expr ofStep = table(step, Term::step);
      takeOut(step, sums.times(ofStep), next.times(ofStep));
    }
    if (model != TrendBreak.INTERCEPT) {
      DoubleFunction<Term> ramp = k -> Term.ramp(k, rows, model == TrendBreak.BOTH);
      Expr ofRamp = table(ramp, Term::ramp);
      takeOut(
          ramp,
          sumsOfSums.times(ofRamp).plus(sums.times(table(ramp, term -> term.step - term.ramp))),
          sums.times(ofRamp).plus(next.times(table(ramp, Term::step))));
    }
  }

  /** Takes out a term, given its sums of products with x and d before they are detrended. */
  private void takeOut(DoubleFunction<Term> term, Expr withX, Expr withD) {
    Expr withTime = table(term, each -> each.withTime(rows));
    Expr u = withX.plus(table(term, Term::sum).times(minusMean)).plus(withTime.times(minusSlope));
    Expr v = withD.plus(withTime.times(minusSlopeOfD));
    minusXx = minusXx.plus(u.times(u));
    minusXd = minusXd.plus(u.times(v));
    minusDd = minusDd.plus(v.times(v));
  }

  private Expr table(DoubleFunction<Term> term, ToDoubleFunction<Term> part) {
    return dates.table(date -> part.applyAsDouble(term.apply(date - 1)));
  }

  /**
   * A regressor that is {@code step + ramp (k - i)} in the rows i up to k, and then 0. Once
   * detrended it has the length 1.
   */
  private record Term(double k, double step, double ramp) {
    static Term step(double k, double n) {
      return new Term(k, 1 / Math.sqrt(stepSquares(k, n)), 0);
    }

    static Term ramp(double k, double n, boolean isOrthogonalToStep) {
      double r = n - k;
      double pairs = k * (k - 1) * r * (r + 1) / (n * (n * n - 1));
      double withStep = pairs * (r - k - 1) / 2;
      double overlap = isOrthogonalToStep ? withStep / stepSquares(k, n) : 0;
      double weight = 1 / Math.sqrt(pairs * (2 * k * r + k - r + 1) / 6 - overlap * withStep);
      return new Term(k, -overlap * weight, weight);
    }

    private static double stepSquares(double k, double n) {
      return k * (n - k) * (n * n - 1 - 3 * k * (n - k)) / (n * (n * n - 1));
    }

    double sum() {
      return k * (step + ramp * (k - 1) / 2);
    }

    /** Its sum of products with time, measured from the middle of n rows. */
    double withTime(double n) {
      return k * (step * (k - n) / 2 + ramp * (k - 1) * (2 * k - 1 - 3 * n) / 12);
    }
  }
}
