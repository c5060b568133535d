package org.donsker.statistic.randomcoefficient;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.donsker.lanes.Elementary;
import org.donsker.lanes.Expr;
import org.donsker.process.Truth;
import org.donsker.spec.Option;
import org.donsker.spec.Settings;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Outcome;
import org.donsker.statistic.Sample;
import org.donsker.statistic.Weakness;

/**
 * (Z / kappa - r G / sigma) / (sqrt(1 - r^2) tau sqrt(T)): Lee's test less the part that skewed
 * errors add at a unit root. Here r is the estimated correlation of the errors with their squares,
 * times a switch s that tends to 1 at a unit root and to 0 otherwise. It is undefined where r^2
 * reaches 1.
 */
public final class ModifiedLee extends RandomCoefficientStatistic {
  private enum Switch {
    SMOOTH,
    THRESHOLD
  }

  private enum Tau {
    LAGGED,
    ALL
  }

  private static final Option<Double> DELTA =
      Option.positive("delta", "the steepness of the smooth switch").orElse(1.0);
  private static final Option<Switch> SWITCH =
      Option.choice("switch", "how the correction is turned on near a unit root", Switch.class)
          .orElse(Switch.SMOOTH);
  private static final Option<Tau> TAU =
      Option.choice(
              "tau",
              "the squares whose spread scales it: the paper's formula, or all as in its tables",
              Tau.class)
          .orElse(Tau.LAGGED);

  @Override
  public String id() {
    return "modified-lee";
  }

  @Override
  public String description() {
    return "Nagakura's test of a constant AR(1) coefficient, standard normal with or without a unit root.";
  }

  @Override
  public String citation() {
    return "Nagakura (2007)";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DELTA, SWITCH, TAU);
  }

  @Override
  public boolean nullAllowsAnyRoot(Settings settings) {
    return true;
  }

  /** The score sums squared errors, which are skewed. */
  @Override
  public boolean hasRootTerm(Settings settings) {
    return true;
  }

  @Override
  public int firstDate() {
    return 0;
  }

  @Override
  public int leastLength(Settings settings) {
    return 4;
  }

  @Override
  public Invariance invariance(Settings settings) {
    return Invariance.SCALE;
  }

  @Override
  public Outcome evaluate(Sample sample, Settings settings) {
    VarianceScore score = VarianceScore.estimated(sample.y());
    int n = score.length();
    Expr e = score.e();
    Expr end = sample.y().at(n);
    Expr sigma = score.sigma2().sqrt();
    Expr rhoHat = e.squared().times(e).mean().dividedBy(sigma.times(score.kappa()));
    Expr r = unitRootSwitch(score, settings).times(rhoHat);
    Expr g =
        end.squared().times(1.0 / 3).minus(score.m()).times(end).minus(e.squared().dot(score.x()));

    Expr spread = score.spread();
    if (settings.get(TAU) == Tau.ALL) {
      double share = n / (n + 1.0);
      spread = spread.plus(end.squared().minus(score.m()).squared().times(share)).times(share);
    }
    Expr unexplained = r.squared().negated().plus(1);
    Expr corrected = score.z().dividedBy(score.kappa()).minus(r.times(g).dividedBy(sigma));
    return Outcome.of(
        corrected.dividedBy(unexplained.times(spread).sqrt()).definedIf(unexplained.isAbove(0)), n);
  }

  private static Expr unitRootSwitch(VarianceScore score, Settings settings) {
    double root = Math.sqrt(score.length());
    if (settings.get(SWITCH) == Switch.THRESHOLD) {
      return VarianceScore.phiHat(score.y())
          .minus(1)
          .abs()
          .isAtMost(1 / root)
          .choose(score.y().graph().constant(1), 0);
    }
    Expr v = score.m().dividedBy(score.sigma2().times(root));
    double delta = settings.get(DELTA);
    Expr power = delta == 1 ? v : Elementary.exp(Elementary.log(v).times(delta));
    return Elementary.expOfModerate(power.negated()).negated().plus(1);
  }

  @Override
  public String whyUndefined() {
    return "the squared residuals or the squared levels do not vary, or the residuals are as skewed as they can be";
  }

  /**
   * With theta = X^2 - int X^2 and B^2 = int theta^2, Lee's test tends to rho int theta dW / B +
   * sqrt(1 - rho^2) N. G tends to int theta dX, so that under the null only the independent normal
   * N is left.
   */
  @Override
  public Optional<Expr> limit(LimitPath path, Settings settings) {
    double rho = path.truths().getOrDefault(Truth.RHO, 0.0);
    if (Math.abs(rho) == 1) {
      return Optional.empty();
    }
    Expr theta = path.left().squared().minus(path.left().squared().mean());
    Expr b = theta.squared().mean().sqrt();
    double rest = Math.sqrt(1 - rho * rho);
    Expr lee =
        theta.dot(path.dW()).dividedBy(b).times(rho).plus(path.independentNormal().times(rest));
    Expr correction = theta.dot(path.x().diff()).dividedBy(b).times(rho);
    return Optional.of(lee.minus(correction).dividedBy(rest));
  }

  @Override
  public Optional<RealDistribution> limitLaw(Settings settings) {
    return Optional.of(new NormalDistribution(null, 0, 1));
  }

  @Override
  public Set<Weakness> weaknesses(Settings settings) {
    return Set.of(Weakness.FAR_START, Weakness.FAR_START_SHOWS_SKEWNESS);
  }
}
