package org.donsker.lanes.loop;

import java.util.Arrays;

/**
 * A number for each lane, as the unevaluated sum of two doubles (Dekker, 1971). An operation is
 * right to about 1e-32 of its operands. Operations on bits see the leading double alone.
 */
final class DoubleDoubleRow {
  private final double[] high = new double[Loop.LANES];
  private final double[] low = new double[Loop.LANES];

  void load(double[] memory, int address, boolean broadcast) {
    if (broadcast) {
      Arrays.fill(high, memory[address]);
    } else {
      System.arraycopy(memory, address, high, 0, Loop.LANES);
      System.arraycopy(memory, address + memory.length / 2, low, 0, Loop.LANES);
    }
  }

  void store(double[] memory, int address) {
    System.arraycopy(high, 0, memory, address, Loop.LANES);
    System.arraycopy(low, 0, memory, address + memory.length / 2, Loop.LANES);
  }

  void copy(DoubleDoubleRow other) {
    System.arraycopy(other.high, 0, high, 0, Loop.LANES);
    System.arraycopy(other.low, 0, low, 0, Loop.LANES);
  }

  /** Sets the first lanes to the result of an instruction on as many of a to d as it takes. */
  void compute(
      Loop.Compute instruction,
      DoubleDoubleRow a,
      DoubleDoubleRow b,
      DoubleDoubleRow c,
      DoubleDoubleRow d,
      int lanes) {
    Op op = instruction.op();
    if (op == Op.FMA) {
      for (int i = 0; i < lanes; i++) {
        double product = a.high[i] * b.high[i];
        setSum(i, product, c.high[i], productError(i, a, b, product) + c.low[i]);
      }
      return;
    }
    for (int i = 0; i < lanes; i++) {
      double x = a.high[i];
      double y = b.high[i];
      switch (op) {
        case ADD -> setSum(i, x, y, a.low[i] + b.low[i]);
        case SUB -> setSum(i, x, -y, a.low[i] - b.low[i]);
        case MUL -> set(i, x * y, productError(i, a, b, x * y));
        case DIV -> set(i, x / y, (Math.fma(-x / y, y, x) + a.low[i] - x / y * b.low[i]) / y);
        case SQRT -> {
          double root = Math.sqrt(x);
          set(i, root, (Math.fma(-root, root, x) + a.low[i]) / (2 * root));
        }
        case NEG -> set(i, -x, -a.low[i]);
        case ABS -> set(i, Math.abs(x), x < 0 ? -a.low[i] : a.low[i]);
        case MIN -> take(i, Double.isNaN(x) || isBelow(i, a, b) ? a : b);
        case MAX -> take(i, Double.isNaN(x) || isBelow(i, b, a) ? a : b);
        case IF_LT -> take(i, isBelow(i, a, b) ? c : d);
        case IF_LE -> take(i, x < y || (x == y && a.low[i] <= b.low[i]) ? c : d);
        case IF_EQ -> take(i, x == y && a.low[i] == b.low[i] ? c : d);
        default -> high[i] = onBits(instruction, x, y);
      }
    }
  }

  private static double onBits(Loop.Compute instruction, double first, double second) {
    long x = Double.doubleToRawLongBits(first);
    long y = Double.doubleToRawLongBits(second);
    return Double.longBitsToDouble(
        switch (instruction.op()) {
          case LONG_ADD -> x + y;
          case LONG_MUL -> x * y;
          case LONG_MIN -> Math.min(x, y);
          case LONG_MAX -> Math.max(x, y);
          case AND -> x & y;
          case OR -> x | y;
          case XOR -> x ^ y;
          case SHIFT_LEFT -> x << instruction.places();
          case SHIFT_RIGHT -> x >>> instruction.places();
          default -> throw new IllegalArgumentException(instruction + " is not elementwise");
        });
  }

  private static double productError(int i, DoubleDoubleRow a, DoubleDoubleRow b, double product) {
    double error = Math.fma(a.high[i], b.high[i], -product);
    return Math.fma(a.high[i], b.low[i], Math.fma(a.low[i], b.high[i], error));
  }

  private static boolean isBelow(int i, DoubleDoubleRow a, DoubleDoubleRow b) {
    return a.high[i] < b.high[i] || (a.high[i] == b.high[i] && a.low[i] < b.low[i]);
  }

  private void take(int i, DoubleDoubleRow other) {
    high[i] = other.high[i];
    low[i] = other.low[i];
  }

  /** x + y + rest, by Knuth's exact sum of the first two. */
  private void setSum(int i, double x, double y, double rest) {
    double sum = x + y;
    double ofY = sum - x;
    set(i, sum, (x - (sum - ofY)) + (y - ofY) + rest);
  }

  /** Beside an infinite operand or result, the correction is not a number and is left out. */
  private void set(int i, double rounded, double correction) {
    double sum = rounded + correction;
    boolean isFinite = Double.isFinite(sum);
    high[i] = isFinite ? sum : rounded;
    low[i] = isFinite ? correction - (sum - rounded) : 0;
  }
}
