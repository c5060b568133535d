package org.donsker.resampling;

import org.donsker.lanes.Condition;
import org.donsker.lanes.Elementary;
import org.donsker.lanes.Expr;
import org.donsker.random.Streams;
import org.donsker.statistic.Trend;

/**
 * In each lane, y_t = level + slope (t - (n + 1) / 2) + phi y_{t-1} + u_t, fitted to y_0..y_n under
 * a null, and ready to be run again from y_0 with new errors.
 *
 * <p>Normal errors are scaled to the sum of squares of the residuals, and errors of any kind are
 * centred where a walk's drift was fitted. That conditions on the estimates, and so makes the test
 * of a Gaussian random walk exact whatever its start, drift and variance.
 *
 * @param unit the power of two in whose multiples the rest is given
 * @param innovations what the sieve leaves of the residuals
 */
record FittedAutoregression(
    NullModel.Autoregressive model,
    Expr unit,
    Expr start,
    Expr phi,
    Expr level,
    Expr slope,
    Sieve sieve,
    Expr innovations) {

  static FittedAutoregression of(NullModel.Autoregressive model, Expr series) {
    int n = series.length() - 1;
    Expr scale = Elementary.inverseScale(series.abs().maximum());
    Expr y = series.startingAt(0).times(scale).stored();
    Expr phi = coefficient(model, y);
    Expr w = y.minus(y.lag(1).times(phi));
    Expr time = centredTime(w);
    Expr zero = y.graph().constant(0);
    // A walk's level is in its start, and its trend is its drift.
    Condition isWalk = phi.isEqualTo(1);
    Expr level =
        switch (model.terms()) {
          case NONE -> zero;
          case CONSTANT -> isWalk.choose(zero, w.mean());
          case LINEAR -> w.mean();
        };
    Expr slope =
        model.terms() == Trend.LINEAR
            ? isWalk.choose(zero, w.dot(time).dividedBy(n * ((double) n * n - 1) / 12))
            : zero;
    Expr residuals = w.minus(level).minus(time.times(slope)).stored();
    Sieve sieve = Sieve.NONE;
    if (model.sieve() != SieveOrder.ZERO) {
      if (model.root() != NullRoot.STATIONARY && y.length() >= FreeRootFit.MIN_LENGTH) {
        Expr pull = FreeRootFit.of(y, model.terms()).clearPull();
        residuals = isWalk.choose(residuals.minus(pull), residuals).stored();
      }
      Expr u = centred(residuals).stored();
      sieve = Sieve.fittedTo(u, model.sieve());
      residuals = centred(sieve.whiten(u).stored());
    } else if (model.scheme() == ErrorScheme.RESAMPLED) {
      residuals = centred(residuals);
    }
    return new FittedAutoregression(
        model, scale.reciprocal(), y.at(0), phi, level, slope, sieve, residuals);
  }

  /** The errors of the fit with a free root, ready to be run with any other root. */
  static FittedAutoregression withRoot(FreeRootFit fit, Expr root) {
    Expr u = centred(fit.y().diff().minus(fit.pull())).stored();
    Sieve sieve = Sieve.fittedTo(u, SieveOrder.SHORT);
    Expr zero = u.graph().constant(0);
    // Only a stationary series has a mean from which its start can be measured.
    Expr start = root.isBelow(1).choose(fit.terms().residual(fit.y()).at(0), zero);
    return new FittedAutoregression(
        new NullModel.Autoregressive(
            NullRoot.FREE, Trend.CONSTANT, ErrorScheme.WILD, SieveOrder.SHORT),
        u.graph().constant(1),
        start,
        root,
        zero,
        zero,
        sieve,
        centred(sieve.whiten(u).stored()));
  }

  private static Expr coefficient(NullModel.Autoregressive model, Expr y) {
    Expr one = y.graph().constant(1);
    if (model.root() == NullRoot.UNIT) {
      return one;
    }
    Expr steps = model.terms().residual(y.diff());
    Expr lagged = model.terms().residual(y.lag(1).over(steps));
    Expr squares = lagged.dot(lagged);
    Expr excess = squares.isAbove(0).choose(lagged.dot(steps).dividedBy(squares), 0);
    Expr phi = excess.plus(1);
    if (model.root() == NullRoot.FREE) {
      Expr variance = steps.minus(lagged.times(excess)).squared().mean();
      double bound = AutoregressionFit.unitRootBound(y.length());
      return excess
          .squared()
          .times(squares)
          .isAbove(variance.times(bound * bound))
          .choose(phi, one);
    }
    // Least squares understates phi, and the null would then be rejected too often.
    int terms = model.terms().count();
    Expr unbiased = phi.plus(phi.times(2 + terms).plus(terms).dividedBy(y.length()));
    // A stationary null fitted to a random walk would be a random walk, and never be rejected.
    double bound = 1 - 1 / Math.sqrt(y.length());
    return unbiased.min(bound).max(-bound);
  }

  /** A new path y_0..y_n, in the units of the series, from the stream of this name. */
  Expr draw(Streams streams, String name) {
    Expr e = errors(streams, name);
    if (model.terms() == Trend.LINEAR && model.root() != NullRoot.STATIONARY) {
      e = e.stored().minus(phi.isEqualTo(1).choose(e.stored().mean(), 0));
    }
    if (model.scheme() == ErrorScheme.NORMAL) {
      e =
          e.stored()
              .times(innovations.squared().sum().dividedBy(e.stored().squared().sum()).sqrt());
    }
    Expr shock = sieve.colour(e).plus(level).plus(centredTime(e).times(slope));
    return streams
        .graph()
        .recur(1, e.last(), start, y -> shock.plus(y.times(phi)))
        .times(unit)
        .precededBy(start.times(unit));
  }

  private Expr errors(Streams streams, String name) {
    int n = innovations.last();
    return switch (model.scheme()) {
      case NORMAL -> streams.normals(name, 1, n);
      case RESAMPLED -> DrawWithReplacement.from(innovations, streams, name);
      case WILD ->
          streams.uniforms(name, 1, n).isBelow(0.5).choose(innovations.negated(), innovations);
    };
  }

  private static Expr centred(Expr values) {
    return values.minus(values.mean());
  }

  private static Expr centredTime(Expr like) {
    return Trend.LINEAR.terms(like).get(1);
  }
}
