package org.donsker.lanes;

import java.util.Arrays;
import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.lanes.loop.Loop;

/**
 * A view of an expression's numbers in one batch, as a {@link Routine} gets it: a row for each
 * date, and a lane for each replication. For speed, dates and lanes are not checked: one out of
 * range reads or overwrites other numbers.
 */
@Supported
public final class Rows {
  /** The replications in a batch: one cache line, and one 512-bit vector. */
  public static final int LANES = Loop.LANES;

  private final ProgramState state;
  private final double[] memory;
  private final int address;
  private final int first;
  private final int length;

  /** In extended precision, how far on the second half of each number lies; otherwise 0. */
  private final int low;

  Rows(ProgramState state, int address, int first, int length) {
    this.state = state;
    this.memory = state.memory;
    this.address = address;
    this.first = first;
    this.length = length;
    this.low = state.isExtended ? memory.length / 2 : 0;
  }

  /** {@return the first date, or 0 for a timeless value} */
  public int first() {
    return first;
  }

  /** {@return the last date, or 0 for a timeless value} */
  public int last() {
    return first + length - 1;
  }

  /** {@return the number of rows, which is 1 for a timeless value} */
  public int length() {
    return length;
  }

  /**
   * {@return one replication's value at one date}
   *
   * @param t a date from {@link #first} to {@link #last}
   * @param lane from 0 to {@code LANES - 1}
   */
  public double get(int t, int lane) {
    return memory[start() + (t - first) * LANES + lane];
  }

  /**
   * {@return one replication's value in the first row, which is the only row of a timeless value}
   *
   * @param lane from 0 to {@code LANES - 1}
   */
  public double get(int lane) {
    return memory[start() + lane];
  }

  /**
   * Sets one replication's value at one date.
   *
   * @param t a date from {@link #first} to {@link #last}
   * @param lane from 0 to {@code LANES - 1}
   * @param value the new value
   */
  public void set(int t, int lane, double value) {
    memory[start() + (t - first) * LANES + lane] = value;
  }

  /**
   * Sets one replication's value in the first row, which is the only row of a timeless value.
   *
   * @param lane from 0 to {@code LANES - 1}
   * @param value the new value
   */
  public void set(int lane, double value) {
    memory[start() + lane] = value;
  }

  /**
   * Sets every row of every lane.
   *
   * @param value the new value
   */
  public void fill(double value) {
    Arrays.fill(memory, start(), start() + length * LANES, value);
  }

  /**
   * Takes all the rows of another view, whatever its dates.
   *
   * @param other the source
   * @throws IllegalArgumentException if its length differs
   */
  public void copyFrom(Rows other) {
    if (other.length != length) {
      throw new IllegalArgumentException(other.length + " rows do not fit " + length);
    }
    copyRows(first, other, other.first, length);
  }

  /**
   * Takes some rows of another view.
   *
   * @param date where the first row goes
   * @param other the source
   * @param from the source's date of the first row
   * @param count the number of rows
   */
  @Internal
  public void copyRows(int date, Rows other, int from, int count) {
    int source = other.start() + (from - other.first) * LANES;
    int target = start() + (date - first) * LANES;
    if (count == 1) {
      // The JIT writes a copy of a constant length in line.
      System.arraycopy(other.memory, source, memory, target, LANES);
    } else {
      System.arraycopy(other.memory, source, memory, target, count * LANES);
    }
    if (low > 0 && other.low > 0) {
      System.arraycopy(other.memory, source + other.low, memory, target + low, count * LANES);
    }
  }

  void clearRows(int date, int count) {
    int from = start() + (date - first) * LANES;
    Arrays.fill(memory, from, from + count * LANES, 0);
    if (low > 0) {
      Arrays.fill(memory, from + low, from + low + count * LANES, 0);
    }
  }

  /** Takes one lane's value at the date {@code from} of another view, in the same precision. */
  void take(int t, int lane, Rows other, int from) {
    int source = other.start() + (from - other.first) * LANES + lane;
    int target = start() + (t - first) * LANES + lane;
    memory[target + low] = other.memory[source + other.low];
    memory[target] = other.memory[source];
  }

  /** Takes x at each of the dates, or NaN if it has no such date. */
  void gather(Rows x, Rows dates) {
    int to = start();
    int from = x.start();
    int places = dates.start();
    for (int i = 0; i < length * LANES; i++) {
      double row = dates.memory[places + i] - x.first;
      int whole = (int) row;
      if (whole == row && whole >= 0 && whole < x.length) {
        int source = from + whole * LANES + (i & (LANES - 1));
        memory[to + i] = x.memory[source];
        if (low > 0) {
          memory[to + i + low] = x.memory[source + x.low];
        }
      } else {
        memory[to + i] = Double.NaN;
      }
    }
  }

  /** A view of some of its rows, from this many doubles in, under other dates. */
  Rows part(int offset, int firstDate, int rows) {
    return new Rows(state, address + offset, firstDate, rows);
  }

  /**
   * Takes the last values of one lane of another view.
   *
   * @param lane where they go, from the first row on
   * @param other the source
   * @param otherLane the source's lane
   * @param count the number of values
   */
  @Internal
  public void copyEnd(int lane, Rows other, int otherLane, int count) {
    int from = other.start() + (other.length - count) * LANES + otherLane;
    int to = start() + lane;
    for (int i = 0; i < count * LANES; i += LANES) {
      memory[to + i] = other.memory[from + i];
    }
  }

  /**
   * Copies one replication's values into an array, in date order.
   *
   * @param lane from 0 to {@code LANES - 1}
   * @param values an array of at least {@link #length} elements
   * @return {@code values}
   */
  public double[] readLane(int lane, double[] values) {
    for (int i = 0; i < length; i++) {
      values[i] = memory[start() + i * LANES + lane];
    }
    return values;
  }

  /**
   * Sets one replication's values from an array, in date order.
   *
   * @param lane from 0 to {@code LANES - 1}
   * @param values an array of at least {@link #length} elements
   */
  public void writeLane(int lane, double[] values) {
    for (int i = 0; i < length; i++) {
      memory[start() + i * LANES + lane] = values[i];
    }
  }

  /**
   * Sets every lane to one lane of another view, whatever its dates.
   *
   * @param other a view of the same length
   * @param lane its lane
   */
  @Internal
  public void spread(Rows other, int lane) {
    int from = other.start() + lane;
    int to = start();
    for (int i = 0; i < length * LANES; i++) {
      memory[to + i] = other.memory[from + (i & -LANES)];
    }
  }

  /**
   * Takes values from a pool.
   *
   * @param pool any view
   * @param offsets a view with half as many rows as this. Each half of a word counts numbers from
   *     the start of the pool
   */
  @Internal
  public void pick(Rows pool, Rows offsets) {
    double[] given = offsets.memory;
    double[] values = pool.memory;
    double[] results = memory;
    int places = offsets.start();
    int from = pool.start();
    int to = start();
    int half = offsets.length * LANES;
    for (int i = 0; i < half; i++) {
      long word = Double.doubleToRawLongBits(given[places + i]);
      results[to + i] = values[from + (int) word];
      results[to + half + i] = values[from + (int) (word >>> 32)];
    }
  }

  /**
   * Sets all lanes at one date.
   *
   * @param t the date
   * @param values an array with a value for each lane
   * @param at where they start in it
   */
  @Internal
  public void writeRow(int t, double[] values, int at) {
    System.arraycopy(values, at, memory, start() + (t - first) * LANES, LANES);
  }

  /**
   * Copies all lanes at one date.
   *
   * @param t the date
   * @param values an array with room for a value from each lane
   * @param at where to put them
   */
  @Internal
  public void readRow(int t, double[] values, int at) {
    System.arraycopy(memory, start() + (t - first) * LANES, values, at, LANES);
  }

  private int start() {
    return state.origin + address;
  }

  /**
   * Gives each lane the next whole number, as its bits. That is how streams take a replication.
   *
   * @param first the number of lane 0
   */
  @Internal
  public void countFrom(long first) {
    for (int lane = 0; lane < LANES; lane++) {
      set(lane, Double.longBitsToDouble(first + lane));
    }
  }
}
