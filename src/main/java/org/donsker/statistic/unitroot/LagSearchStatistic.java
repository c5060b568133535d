package org.donsker.statistic.unitroot;

import org.donsker.spec.Option;
import org.donsker.spec.Settings;
import org.donsker.statistic.Invariance;
import org.donsker.statistic.Lags;
import org.donsker.statistic.ShippedStatistic;
import org.donsker.statistic.Tail;
import org.donsker.statistic.Trend;

/** A unit-root test whose lags are given, or are chosen as those of {@code adf} are. */
public abstract class LagSearchStatistic implements ShippedStatistic {
  static final Option<Trend> TREND = Trend.option(Trend.CONSTANT, Trend.CONSTANT, Trend.LINEAR);

  protected static final Option<Integer> MAXIMUM = Lags.maximum("as for adf");

  protected final Option<Lags> lags;

  protected LagSearchStatistic(Option<Lags> lags) {
    this.lags = lags;
  }

  @Override
  public void validate(Settings settings) {
    settings.get(lags).requireRuleIf(settings.isGiven(MAXIMUM));
  }

  @Override
  public String nullHypothesis(Settings settings) {
    return "a unit root";
  }

  @Override
  public Tail tail(Settings settings) {
    return Tail.LOWER;
  }

  @Override
  public int leastLength(Settings settings) {
    return search(settings).leastLength(trend(settings));
  }

  @Override
  public int firstDate() {
    return 1;
  }

  @Override
  public Invariance invariance(Settings settings) {
    return trend(settings).invariance();
  }

  protected Trend trend(Settings settings) {
    return settings.get(TREND);
  }

  protected LagSearch search(Settings settings) {
    return new LagSearch(settings.get(lags), settings.find(MAXIMUM));
  }
}
