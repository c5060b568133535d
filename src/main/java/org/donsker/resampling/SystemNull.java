package org.donsker.resampling;

import java.util.List;
import java.util.Optional;
import org.donsker.process.ProcessSpec;
import org.donsker.spec.BadInputException;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.Lags;
import org.donsker.statistic.LongRunVariance;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Trend;
import org.donsker.statistic.cointegration.Johansen;
import org.donsker.statistic.cointegration.SystemLags;
import org.donsker.statistic.cointegration.SystemModel;
import org.donsker.statistic.cointegration.SystemTrend;

/** How to draw the null of a statistic of several series. Equal ones can share their paths. */
public sealed interface SystemNull {
  /** The process to simulate for these series, which are of one length. */
  NullProcess fittedTo(List<double[]> series);

  /**
   * The model of a statistic's null.
   *
   * @param trend the terms that the series are said to have
   * @throws BadInputException if the null cannot be drawn with this scheme
   */
  static SystemNull of(StatisticSpec statistic, ErrorScheme scheme, Trend trend) {
    ProcessSpec declared = statistic.nullProcess();
    Optional<SystemModel> own =
        statistic.statistic() instanceof Johansen johansen
            ? Optional.of(johansen.nullModel(statistic.settings()))
            : Optional.empty();
    if (!canBeFitted(statistic)) {
      if (scheme != ErrorScheme.NORMAL) {
        throw new BadInputException(
            "its null has no bootstrap; use simulated or asymptotic p-values");
      }
      return new DeclaredSystem(declared);
    }
    boolean isPivotal =
        statistic.invariance().includes(Invariance.SHIFT)
            && own.filter(model -> model.rank() > 0).isEmpty();
    if (scheme == ErrorScheme.NORMAL
        && isPivotal
        && (own.isPresent()
            || trend != Trend.LINEAR
            || statistic.invariance() == Invariance.TREND)) {
      return new DeclaredSystem(declared);
    }
    return statistic.statistic() instanceof Johansen johansen
        ? new FittedSystem(own.orElseThrow(), johansen.lags(statistic.settings()), scheme)
        : new FittedWalks(trend == Trend.LINEAR, scheme);
  }

  static boolean canBeFitted(StatisticSpec statistic) {
    return statistic.statistic() instanceof Johansen
        || statistic
            .nullProcess()
            .equals(ProcessSpec.parse("walks(series=" + statistic.series().size() + ")"));
  }

  /** A null that is fitted to the series. */
  sealed interface Fitted extends SystemNull {
    ErrorCorrectionProcess process(List<double[]> series);

    int maxLags(int length, int count);

    @Override
    default NullProcess fittedTo(List<double[]> series) {
      return NullProcess.fitted(process(series));
    }
  }

  /** The statistic's own null process. */
  record DeclaredSystem(ProcessSpec process) implements SystemNull {
    @Override
    public NullProcess fittedTo(List<double[]> series) {
      return NullProcess.declared(process);
    }
  }

  /** The error-correction model that the statistic names. */
  record FittedSystem(SystemModel model, SystemLags lags, ErrorScheme scheme) implements Fitted {
    @Override
    public int maxLags(int length, int count) {
      return lags.most(length, count);
    }

    @Override
    public ErrorCorrectionProcess process(List<double[]> series) {
      return new ErrorCorrectionProcess(
          new ErrorCorrectionFit(
              series, ErrorCorrectionFit.withLags(series, model, lags, series.size())),
          scheme,
          /* keepsTerms= */ true);
    }
  }

  /**
   * Walks whose steps follow a vector autoregression. As for one series, only a bootstrap gives it
   * lags.
   */
  record FittedWalks(boolean drifts, ErrorScheme scheme) implements Fitted {
    @Override
    public int maxLags(int length, int count) {
      return scheme == ErrorScheme.NORMAL
          ? 0
          : Math.min(LongRunVariance.schwertLags(4, length), length / (4 * count + 1));
    }

    @Override
    public ErrorCorrectionProcess process(List<double[]> series) {
      SystemLags lags =
          new SystemLags(
              new Lags(0, Optional.of("aic")),
              Optional.of(maxLags(series.get(0).length, series.size())));
      SystemModel model =
          ErrorCorrectionFit.withLags(
              series, new SystemModel(0, 0, SystemTrend.CONSTANT, 1), lags, 0);
      return new ErrorCorrectionProcess(new ErrorCorrectionFit(series, model), scheme, drifts);
    }
  }
}
