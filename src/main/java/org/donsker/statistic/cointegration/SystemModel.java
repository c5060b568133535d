package org.donsker.statistic.cointegration;

/**
 * The form of an error-correction model: its cointegrating relations, lagged differences and terms.
 *
 * @param season the dates in a year, if it has a dummy for each, and otherwise 1
 */
public record SystemModel(int rank, int lags, SystemTrend trend, int season) {
  public SystemModel withRank(int other) {
    return new SystemModel(other, lags, trend, season);
  }

  public SystemModel withLags(int other) {
    return new SystemModel(rank, other, trend, season);
  }

  /** The centred dummy of a season, from 0, at date t. */
  public double dummy(int which, int t) {
    return (t % season == which ? 1 : 0) - 1.0 / season;
  }
}
