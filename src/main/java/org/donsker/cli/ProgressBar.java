package org.donsker.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.donsker.catalogue.Progress;
import org.donsker.table.Escapes;

/**
 * Shows how far a run has come, its rate and the time left. On a terminal it redraws one line;
 * elsewhere it prints a plain line now and then. A short run shows nothing. Any thread may call it.
 */
final class ProgressBar implements Progress, AutoCloseable {
  private static final int WIDTH = 24;
  private static final double SECONDS_BEFORE_FIRST = 1;
  private static final double SECONDS_BETWEEN_DRAWINGS = 0.2;
  private static final double SECONDS_BETWEEN_LINES = 10;

  /** The pace of one core of a modest processor. */
  private static final double OPERATIONS_A_SECOND = 2e9;

  private final PrintWriter err;
  private final boolean isTerminal;
  private final LongSupplier nanos;
  private final long start;
  private double nextSeconds = SECONDS_BEFORE_FIRST;
  private boolean isDrawn;

  /** The share that the bar shows. It never falls. */
  private double done;

  /** The time left is judged by the pace since the older of these, which forgets a slow start. */
  private Mark older = new Mark(0, 0);

  private Mark newer = older;

  private record Mark(double seconds, double done) {}

  /**
   * Java can tell only whether input and output are both a terminal, so the launcher says if the
   * error stream is.
   */
  ProgressBar(PrintWriter err) {
    this(err, Boolean.getBoolean("donsker.terminal"), System::nanoTime);
  }

  ProgressBar(PrintWriter err, boolean isTerminal, LongSupplier nanos) {
    this.err = err;
    this.isTerminal = isTerminal;
    this.nanos = nanos;
    this.start = nanos.getAsLong();
  }

  /**
   * Notes progress.
   *
   * @param share how much of the work to be done since this bar began is done, from 0 to 1
   * @param replications how many have been run in that time
   */
  @Override
  public synchronized void update(double share, long replications) {
    double seconds = seconds();
    done = Math.max(done, Math.min(1, share));
    if (isDue(seconds)) {
      // The first replications wait for the JIT, and would promise minutes for a run of seconds.
      boolean isWarmingUp = done < (seconds < SECONDS_BETWEEN_LINES ? 0.05 : 0.002);
      draw((double) replications / seconds, isWarmingUp ? "" : left(secondsLeft(seconds)));
    }
  }

  @Override
  public synchronized void expect(String why, long draws, double operations) {
    double seconds = operations / OPERATIONS_A_SECOND / Runtime.getRuntime().availableProcessors();
    if (seconds > SECONDS_BETWEEN_LINES) {
      close();
      err.println(
          Escapes.terminal(
              String.format(
                  Locale.ROOT,
                  "note: %s. Its %,d draws may take %s; --replications lowers their number",
                  why,
                  draws,
                  seconds < 45 ? "most of a minute" : seconds < 2000 ? "minutes" : "hours")));
      err.flush();
    }
  }

  private double seconds() {
    return (double) (nanos.getAsLong() - start) / 1e9;
  }

  private boolean isDue(double seconds) {
    if (seconds < nextSeconds || done <= 0) {
      return false;
    }
    nextSeconds = seconds + (isTerminal ? SECONDS_BETWEEN_DRAWINGS : SECONDS_BETWEEN_LINES);
    return true;
  }

  private static String left(double seconds) {
    return "  " + duration(seconds) + " left";
  }

  private void draw(double rate, String left) {
    String status =
        String.format(Locale.ROOT, "%3d%%  %,.0f replications/s%s", (int) (100 * done), rate, left);
    if (isTerminal) {
      int filled = (int) (WIDTH * done);
      err.print(
          "\r[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + status + "\u001b[K");
      isDrawn = true;
    } else {
      err.println(status);
    }
    err.flush();
  }

  private double secondsLeft(double seconds) {
    if (seconds >= 2 * newer.seconds && done > newer.done) {
      older = newer;
      newer = new Mark(seconds, done);
    }
    Mark since = done > older.done ? older : new Mark(0, 0);
    return (1 - done) * (seconds - since.seconds) / (done - since.done);
  }

  /** A time such as {@code 42 s}, {@code 3 min 5 s} or {@code 2 h 10 min}. */
  static String duration(double seconds) {
    long whole = (long) Math.ceil(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  /** Wipes the bar. */
  @Override
  public synchronized void close() {
    if (isDrawn) {
      err.print("\r\u001b[K");
      err.flush();
      isDrawn = false;
    }
  }
}
