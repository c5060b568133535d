package org.donsker.process;

/** Dates given as fractions of the sample. */
public final class Dates {
  private Dates() {}

  /**
   * floor(fraction n), with a nudge, since 0.7 n and the like can fall just below a whole number.
   * It is wider than a formula's, so that an option such as 0.333333333333 counts as a third.
   */
  public static int floor(double fraction, int n) {
    return (int) Math.floor(fraction * n + 1e-9);
  }
}
