package org.donsker.statistic.bubble;

import java.util.Arrays;
import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Precision;
import org.donsker.lanes.Program;
import org.donsker.lanes.Rows;

/**
 * Finds the greatest t |t| among the runs of rows that end at a given date, for a batch of such
 * requests at once. A few programs of rising length serve all the dates, and a date that doubles
 * leave undefined is searched again in extended precision.
 */
final class DateSearch {
  /** About one row in this many is computed in vain. */
  private static final int MAX_PROGRAMS = 32;

  private final WindowRegression regression;
  private final Kernel kernel;
  private final Rows newestFirst;
  private final Receiver receiver;
  private final int step;
  private final UpTo[] firstTries;
  private final UpTo[] secondTries;
  private final int[] lanes = new int[Rows.LANES];
  private final int[] ends = new int[Rows.LANES];
  private int waiting;

  interface Receiver {
    void take(int end, int lane, double greatest);
  }

  DateSearch(WindowRegression regression, Kernel kernel, Rows newestFirst, Receiver receiver) {
    this.regression = regression;
    this.kernel = kernel;
    this.newestFirst = newestFirst;
    this.receiver = receiver;
    int dates = newestFirst.last() - regression.firstEnd() + 1;
    step = (dates + MAX_PROGRAMS - 1) / MAX_PROGRAMS;
    firstTries = new UpTo[(dates + step - 1) / step];
    secondTries = new UpTo[firstTries.length];
    Arrays.setAll(firstTries, i -> new UpTo(new Graph(), i));
  }

  /** The receiver gets the answer once a batch is full, or at {@link #flush}. */
  void request(int end, int lane) {
    ends[waiting] = end;
    lanes[waiting++] = lane;
    if (waiting == Rows.LANES) {
      flush();
    }
  }

  void flush() {
    int i = 0;
    for (int slot = 0; slot < waiting; slot++) {
      i = Math.max(i, (ends[slot] - regression.firstEnd()) / step);
    }
    if (waiting > 0) {
      firstTries[i].answer(/* isLastTry= */ false);
    }
    if (waiting > 0) {
      if (secondTries[i] == null) {
        secondTries[i] = new UpTo(Precision.extendedGraph(), i);
      }
      secondTries[i].answer(/* isLastTry= */ true);
    }
  }

  /** Whether the requests are for every lane in order, at one date. */
  private boolean isWholeRow() {
    boolean isWhole = waiting == Rows.LANES;
    for (int slot = 0; slot < waiting; slot++) {
      isWhole &= lanes[slot] == slot && ends[slot] == ends[0];
    }
    return isWhole;
  }

  /** The search at one date, for a series of at most some length. */
  private final class UpTo {
    private final Program program;
    private final Rows series;

    /** By the number of rows. Those past a series' start mean nothing. */
    private final Rows greatest;

    UpTo(Graph graph, int index) {
      int length = Math.min(regression.firstEnd() + (index + 1) * step - 1, newestFirst.last());
      Expr y = graph.input(1, length);
      Expr maxima = Precision.firstTry(graph, () -> regression.backwards(y)).formula();
      program = graph.plan(List.of(maxima)).program(kernel);
      series = program.rows(y);
      greatest = program.rows(maxima);
    }

    /** Until the last try, a request whose answer is undefined keeps waiting. */
    void answer(boolean isLastTry) {
      if (isWholeRow()) {
        series.copyRows(1, newestFirst, newestFirst.last() - ends[0] + 1, ends[0]);
      } else {
        for (int slot = 0; slot < waiting; slot++) {
          series.copyEnd(slot, newestFirst, lanes[slot], ends[slot]);
        }
      }
      int count = waiting;
      Precision.run(program, count);
      waiting = 0;
      for (int slot = 0; slot < count; slot++) {
        double found = greatest.get(ends[slot] - regression.lags() - 1, slot);
        if (isLastTry || !Double.isNaN(found)) {
          receiver.take(ends[slot], lanes[slot], found);
        } else {
          ends[waiting] = ends[slot];
          lanes[waiting++] = lanes[slot];
        }
      }
    }
  }
}
