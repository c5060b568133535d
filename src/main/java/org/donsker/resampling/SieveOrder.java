package org.donsker.resampling;

/** How a fitted null chooses the order of its errors' own autoregression. */
public enum SieveOrder {
  /** It has none. */
  ZERO,
  /** By BIC, since terms that are taken by chance distort the law of a statistic without lags. */
  SHORT,
  /**
   * By BIC, with the first 4 (n/100)^0.25 lags at the price of one. A moving average needs them
   * all, though each but the first is too small to pay for itself.
   */
  LONG
}
