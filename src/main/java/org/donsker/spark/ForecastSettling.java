package org.donsker.spark;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Says when a series of forecasts can be believed. They fall while the JIT compiles the loops, and
 * how long that takes depends on the machine. So each is set beside one from well before it.
 */
final class ForecastSettling {
  private static final double MAX_CHANGE = 0.15;

  /** The earlier forecast is from before this share of the time so far. */
  private static final double EARLIER = 2.0 / 3;

  /**
   * Some work is never vector code, so a share that has risen by less than this part has stopped.
   */
  private static final double MIN_RISE = 0.03;

  /** By then the latest forecast is as good as any. */
  private static final double MAX_SECONDS = 45;

  private final boolean hasVectors;
  private final Deque<Forecast> recent = new ArrayDeque<>();
  private Forecast earlier = new Forecast(0, Double.NaN, 0);
  private boolean isSettled;

  private record Forecast(double seconds, double total, double vectorShare) {}

  ForecastSettling(boolean hasVectors) {
    this.hasVectors = hasVectors;
  }

  /**
   * Notes a forecast, made after so many seconds of work.
   *
   * @param latest the work since the last forecast
   */
  void note(double seconds, double secondsLeft, KernelUse latest) {
    if (isSettled) {
      return;
    }
    Forecast now = new Forecast(seconds, seconds + secondsLeft, latest.vectorShare());
    while (!recent.isEmpty() && recent.getFirst().seconds <= EARLIER * seconds) {
      earlier = recent.removeFirst();
    }
    boolean isFull = !hasVectors || now.vectorShare >= KernelUse.FULL_VECTOR_SHARE;
    boolean hasStopped =
        earlier.vectorShare > 0 && now.vectorShare < (1 + MIN_RISE) * earlier.vectorShare;
    isSettled =
        (isFull && isNear(now, recent.isEmpty() ? earlier : recent.getLast()))
            || (hasStopped && isNear(now, earlier))
            || seconds >= MAX_SECONDS;
    recent.addLast(now);
  }

  private static boolean isNear(Forecast now, Forecast before) {
    return Math.abs(now.total / before.total - 1) <= MAX_CHANGE;
  }

  boolean isSettled() {
    return isSettled;
  }
}
