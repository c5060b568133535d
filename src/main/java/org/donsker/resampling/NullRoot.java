package org.donsker.resampling;

import org.donsker.process.Ar;
import org.donsker.process.ProcessSpec;
import org.donsker.statistic.StatisticSpec;

/** What a statistic's null says of the autoregressive coefficient. */
public enum NullRoot {
  UNIT,
  STATIONARY,
  /** Any constant. */
  FREE,
  /** The null is a process of its own, with parameters that the statistic gives. */
  PARTICULAR;

  public static NullRoot of(StatisticSpec statistic) {
    ProcessSpec declared = statistic.nullProcess();
    boolean isWalk = Ar.isPlain(declared, 1);
    boolean isStationarity =
        Ar.isPlain(declared, 0)
            && !statistic.statistic().nullIsExactlyWhiteNoise(statistic.settings());
    if (declared.namesVariance() || !(isWalk || isStationarity)) {
      return PARTICULAR;
    }
    if (statistic.statistic().nullAllowsAnyRoot(statistic.settings())) {
      return FREE;
    }
    return isWalk ? UNIT : STATIONARY;
  }
}
