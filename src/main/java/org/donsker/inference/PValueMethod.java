package org.donsker.inference;

import org.donsker.api.Supported;
import org.donsker.spec.Wording;

/** Where a test's p-value and critical values come from. */
@Supported
public enum PValueMethod {
  /** The null with normal errors, at the series' length, and fitted to it where that matters. */
  SIMULATED,
  /** The statistic's limit law. */
  ASYMPTOTIC,
  /** The fitted null, with its residuals resampled. It allows for skewed or dependent errors. */
  BOOTSTRAP,
  /**
   * The fitted null, with its residuals' signs drawn at random. It allows for changing variance.
   */
  WILD,
  /** The statistic on every block of the series, after Distaso (2008, section 5). */
  SUBSAMPLING;

  @Override
  public String toString() {
    return Wording.word(this);
  }
}
