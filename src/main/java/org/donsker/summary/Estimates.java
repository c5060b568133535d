package org.donsker.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalLong;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.donsker.statistic.Tail;

/** What is estimated from a distribution, each with its standard error. */
public final class Estimates {
  /** With fewer draws beyond a quantile, the density there cannot be estimated. */
  public static final int MIN_BEYOND = 10;

  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** 1 - 0.9 must count as 0.1, whatever its last bits. */
  private static final double SLACK = 1e-7;

  /** The standard errors on each side of a 95% interval. */
  private static final double Z = 1.96;

  /** A jump over this is an error whose interval takes in the whole jump, rounding and all. */
  private static final double UNDER_Z = Z - 0.01;

  /** A quantile has the error 0 only if it stays put over this many errors of its probability. */
  private static final double CERTAIN = 3.5;

  /** The share of the Monte Carlo error that binning may cost in silence. */
  private static final double VISIBLE = 0.5;

  private Estimates() {}

  /**
   * The quantile of the defined values, with the doubt about where values lie in its bin as part of
   * its error. With under {@link #MIN_BEYOND} draws beyond it there is no error, and with none no
   * value.
   */
  public static Estimate quantile(Distribution distribution, double probability) {
    if (drawsBeyond(distribution, probability) < MIN_BEYOND) {
      boolean isInSample = drawsBeyond(distribution, probability) >= 1;
      return new Estimate(isInSample ? distribution.quantile(probability) : Double.NaN, Double.NaN);
    }
    return new Estimate(
        distribution.quantile(probability),
        StrictMath.hypot(
            samplingError(distribution, probability), binningError(distribution, probability)));
  }

  /**
   * It is sqrt(p (1 - p) / R) over the density, which comes from the quantiles a Hall-Sheather
   * bandwidth to either side. Where values are tied, or leave a gap, there is no density. The error
   * then reaches the ends of the interval that the order statistics give for any law.
   */
  private static double samplingError(Distribution distribution, double p) {
    double count = (double) distribution.defined();
    double errorOfShare = Math.sqrt(p * (1 - p) / count);
    double h = bandwidth(p, count);
    double smooth =
        (distribution.quantile(p + h) - distribution.quantile(p - h)) / (2 * h) * errorOfShare;
    double ordered = reach(distribution, p, Z * errorOfShare) / UNDER_Z;
    Cumulative pieces = distribution.cumulative();
    if (pieces.hasTies(pieces.pieceOf(p - h), pieces.pieceOf(p + h))) {
      return ordered > 0 ? ordered : reach(distribution, p, CERTAIN * errorOfShare) / CERTAIN;
    }
    return ordered > 3 * smooth ? ordered : smooth;
  }

  /** How far the quantile moves, at most, if its probability does by this much. */
  private static double reach(Distribution distribution, double p, double change) {
    double at = distribution.quantile(p);
    double low = distribution.quantile(p - change);
    double high = distribution.quantile(p + change);
    return low == high ? 0 : Math.max(at - low, high - at);
  }

  private static double binningError(Distribution distribution, double probability) {
    Cumulative pieces = distribution.cumulative();
    int piece = pieces.pieceOf(probability);
    return pieces.width(piece) * pieces.unexplained(piece) / 2;
  }

  /** The same for the number of values beyond x. */
  private static double binningErrorOfCount(Distribution distribution, double x) {
    Cumulative pieces = distribution.cumulative();
    int piece = pieces.pieceAt(x);
    return pieces.cuts(piece, x) ? (double) pieces.count(piece) * pieces.unexplained(piece) / 2 : 0;
  }

  /** Whether the bins add visibly to the error of this quantile. */
  public static boolean blursQuantile(Distribution distribution, double probability) {
    return drawsBeyond(distribution, probability) >= MIN_BEYOND
        && binningError(distribution, probability)
            > VISIBLE * samplingError(distribution, probability);
  }

  /** Whether the bins add visibly to the error of the share of values on one side of x. */
  public static boolean blursShare(Distribution distribution, double x) {
    return binningErrorOfCount(distribution, x) / (double) distribution.replications()
        > VISIBLE
            * Estimate.proportion(distribution.countAtMost(x), distribution.replications()).error();
  }

  /** Whether enough values equal x for it to matter on which side they count. */
  public static boolean isOftenTied(Distribution distribution, double x) {
    long ties = distribution.countOf(x);
    return ties > 1
        && (double) ties / (double) distribution.replications()
            > Estimate.proportion(distribution.countAtMost(x), distribution.replications()).error();
  }

  /**
   * The replications that this quantile needs for a standard error, if it has too few. Empty also
   * if no value was defined, since more replications would then be no cure.
   */
  public static OptionalLong replicationsNeeded(Distribution distribution, double probability) {
    double beyond = drawsBeyond(distribution, probability);
    if (beyond >= MIN_BEYOND || beyond == 0) {
      return OptionalLong.empty();
    }
    double needed = (double) distribution.replications() * MIN_BEYOND / beyond * (1 + SLACK / 2);
    return OptionalLong.of(
        (long)
            new BigDecimal(needed).round(new MathContext(2, RoundingMode.CEILING)).doubleValue());
  }

  private static double drawsBeyond(Distribution distribution, double probability) {
    return Math.min(probability, 1 - probability) * (double) distribution.defined() * (1 + SLACK);
  }

  /** The value beyond which this share of the defined values lies: see {@link UndefinedDraws}. */
  public static Estimate criticalValue(Distribution underNull, Tail tail, double level) {
    return quantile(underNull, tail.probabilityOf(level));
  }

  /**
   * The share of all replications strictly beyond the critical value. If that is itself an
   * estimate, from other draws, its error is carried in by the change in the rate over two standard
   * errors to either side.
   */
  public static Estimate rejectionRate(Distribution distribution, Tail tail, Estimate critical) {
    double at = critical.value();
    if (Double.isNaN(at)) {
      return new Estimate(Double.NaN, Double.NaN);
    }
    double beyond = beyond(distribution, tail, at);
    Estimate rate = share(distribution, beyond, at);
    if (Double.isNaN(critical.error())) {
      return new Estimate(rate.value(), Double.NaN);
    }
    double below = Math.abs(beyond(distribution, tail, at - 2 * critical.error()) - beyond);
    double above = Math.abs(beyond(distribution, tail, at + 2 * critical.error()) - beyond);
    // A rate that moves in jumps may be out by a whole one.
    double carried =
        isOftenTied(distribution, at) ? Math.max(below, above) / UNDER_Z : (below + above) / 4;
    return new Estimate(
        rate.value(),
        StrictMath.hypot(rate.error(), carried / (double) distribution.replications()));
  }

  /** The share of all replications whose value is defined and at most {@code bound}. */
  public static Estimate shareAtMost(Distribution distribution, double bound) {
    return share(distribution, distribution.countAtMost(bound), bound);
  }

  private static Estimate share(Distribution distribution, double count, double bound) {
    Estimate share = Estimate.proportion(Math.rint(count), distribution.replications());
    double binning =
        binningErrorOfCount(distribution, bound) / (double) distribution.replications();
    return new Estimate(share.value(), StrictMath.hypot(share.error(), binning));
  }

  /** The mean of the finite values, each taken at the middle of its bin. */
  public static Estimate finiteMean(Distribution distribution) {
    Cumulative pieces = distribution.cumulative();
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (int piece = 0; piece < pieces.size(); piece++) {
      double value = pieces.middle(piece);
      if (Double.isFinite(value)) {
        double weight = (double) pieces.count(piece);
        double gap = value - mean;
        count += weight;
        mean += gap * weight / count;
        squares += weight * gap * (value - mean);
      }
    }
    return new Estimate(count == 0 ? Double.NaN : mean, Math.sqrt(squares / (count - 1) / count));
  }

  private static double beyond(Distribution distribution, Tail tail, double critical) {
    return distribution.defined()
        - (tail == Tail.LOWER
            ? distribution.countAtLeast(critical)
            : distribution.countAtMost(critical));
  }

  private static double bandwidth(double probability, double count) {
    double z = NORMAL.inverseCumulativeProbability(probability);
    double density = NORMAL.density(z);
    double hallSheather =
        StrictMath.cbrt(Z * Z * 1.5 * density * density / (2 * z * z + 1) / count);
    return Math.min(hallSheather, 0.8 * Math.min(probability, 1 - probability));
  }
}
