package org.donsker.resampling;

import org.donsker.process.ProcessSpec;
import org.donsker.process.Truth;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Numbers;
import org.donsker.statistic.IntervalMethod;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;

/** How to draw a statistic's null for a given series. Equal models can share their paths. */
public sealed interface NullModel {
  /** The process to simulate, in the units of the series. */
  NullProcess fittedTo(double[] series);

  /** This model with the choices that the series decides made, so that more models are equal. */
  default NullModel narrowedBy(double[] series) {
    return this;
  }

  /** This model as the battery has it, whose tests with and without lags must share their paths. */
  default NullModel withLongSieve() {
    return this;
  }

  /**
   * The model of a statistic's null.
   *
   * @param trend the terms that the series is said to have, whether or not the statistic removes
   *     them
   * @throws BadInputException if the null cannot be drawn with this scheme
   */
  static NullModel of(StatisticSpec statistic, ErrorScheme scheme, Trend trend) {
    NullRoot root = NullRoot.of(statistic);
    Invariance invariance = statistic.invariance();
    if (root == NullRoot.PARTICULAR) {
      return particular(statistic, scheme);
    }
    if (scheme == ErrorScheme.NORMAL
        && invariance.includes(Invariance.SHIFT)
        && root != NullRoot.FREE) {
      // Without a step before y_0, white noise would start at zero.
      return new Declared(
          root == NullRoot.UNIT ? statistic.nullProcess() : ProcessSpec.parse("ar(phi=0, burn=1)"),
          /* takesStart= */ false,
          /* takesUnits= */ false);
    }
    return Autoregressive.of(statistic, scheme, trend);
  }

  private static NullModel particular(StatisticSpec statistic, ErrorScheme scheme) {
    if (scheme != ErrorScheme.NORMAL) {
      throw new BadInputException(
          "its null has no bootstrap; use simulated or asymptotic p-values");
    }
    ProcessSpec declared = statistic.nullProcess();
    if (statistic.statistic() instanceof IntervalMethod method) {
      return new RandomCoefficient(
          declared.truths().getOrDefault(Truth.PHI, 1.0), method.allowsIntercept());
    }
    boolean takesStart =
        declared.settings().values().containsKey(Declared.START)
            && !statistic.statistic().ignoresLevel(statistic.settings());
    boolean unitsMatter = takesStart || statistic.invariance() == Invariance.NONE;
    return new Declared(declared, takesStart, unitsMatter && !declared.namesVariance());
  }

  /** The statistic's own null process, if need be from the series' first value and in its units. */
  record Declared(ProcessSpec process, boolean takesStart, boolean takesUnits)
      implements NullModel {
    private static final String START = "start";

    @Override
    public NullProcess fittedTo(double[] series) {
      double sigma = takesUnits ? residualDeviation(series) : 1;
      ProcessSpec started =
          takesStart ? process.with(START, Numbers.format(series[0] / sigma)) : process;
      return takesUnits
          ? NullProcess.fitted(new RescaledProcess(started, sigma))
          : NullProcess.declared(started);
    }

    private double residualDeviation(double[] series) {
      double phi = process.truths().getOrDefault(Truth.PHI, 1.0);
      AutoregressionFit fit =
          new AutoregressionFit(ScaledSeries.values(series), phi, Trend.CONSTANT);
      return Math.sqrt(fit.variance()) * ScaledSeries.unit(series);
    }
  }

  /** An autoregression fitted under the null. */
  record Autoregressive(NullRoot root, Trend terms, ErrorScheme scheme, SieveOrder sieve)
      implements NullModel {
    /** At this length a rule such as that of {@code pp} has written out its lags. */
    private static final int USUAL_LENGTH = 100;

    public static Autoregressive of(StatisticSpec statistic, ErrorScheme scheme, Trend trend) {
      NullRoot root = NullRoot.of(statistic);
      // A walk's drift is nothing to a statistic that removes it, which can so share others' paths.
      Trend terms =
          switch (statistic.invariance()) {
            case TREND -> root == NullRoot.UNIT ? trend : Trend.LINEAR;
            case SHIFT -> Trend.CONSTANT;
            case NONE, SCALE -> trend;
          };
      boolean hasLags = statistic.fixedAt(USUAL_LENGTH).hasLags();
      // A sieve would take a bubble for serial correlation (Harvey and others 2016).
      SieveOrder sieve =
          statistic.statistic().seeksExplosion()
              ? hasLags ? SieveOrder.SHORT : SieveOrder.ZERO
              : hasLags ? SieveOrder.LONG : SieveOrder.SHORT;
      return new Autoregressive(root, terms, scheme, sieve);
    }

    public Autoregressive {
      sieve = scheme == ErrorScheme.NORMAL ? SieveOrder.ZERO : sieve;
    }

    @Override
    public Autoregressive withLongSieve() {
      return new Autoregressive(root, terms, scheme, SieveOrder.LONG);
    }

    @Override
    public Autoregressive narrowedBy(double[] series) {
      return root == NullRoot.FREE
              && !AutoregressionFit.rulesOutUnitRoot(ScaledSeries.values(series), terms)
          ? new Autoregressive(NullRoot.UNIT, terms, scheme, sieve)
          : this;
    }

    @Override
    public NullProcess fittedTo(double[] series) {
      return NullProcess.fitted(new SeriesAutoregression(this, series));
    }
  }

  /** A random coefficient of mean {@code phi}. */
  record RandomCoefficient(double phi, boolean hasIntercept) implements NullModel {
    @Override
    public NullProcess fittedTo(double[] series) {
      return NullProcess.fitted(FittedRca.of(series, phi, hasIntercept));
    }
  }
}
