package org.donsker.resampling;

import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Routine;
import org.donsker.lanes.Rows;
import org.donsker.lanes.Word;
import org.donsker.random.Streams;

/**
 * Draws from each lane's own pool. Pools of one length that share a stream get the same rows. All
 * but the copying is vector arithmetic, and each random word gives two draws.
 */
record DrawWithReplacement() implements Routine {
  private static final long LOW_HALF = 0xFFFFFFFFL;

  /** Adding this rounds a number to a whole one, and leaves that in the low bits. */
  private static final double ROUNDING = 0x1.8p52;

  /** A draw for each date of the pool. */
  static Expr from(Expr pool, Streams streams, String name) {
    return from(pool, pool.graph().constant(0), streams, name);
  }

  /** The same, but never of the first {@code skipped} values. */
  static Expr from(Expr pool, Expr skipped, Streams streams, String name) {
    int pairs = (pool.length() + 1) / 2;
    Word words = streams.words(name, pairs);
    Word rows =
        row(words.shiftRight(32), skipped, pool.length())
            .shiftLeft(35)
            .plus(row(words.and(LOW_HALF), skipped, pool.length()).shiftLeft(3));
    Word lanes = pool.graph().call(new LaneNumbers(), List.of(), 0, 0).at(0).bits();
    List<Expr> inputs = List.of(pool, rows.plus(lanes).asDouble());
    return pool.graph()
        .call(new DrawWithReplacement(), inputs, pool.first(), pool.first() + 2 * pairs - 1)
        .over(pool);
  }

  /** The row that 32 random bits pick, plus the bits of {@link #ROUNDING}. */
  private static Word row(Word random, Expr skipped, int length) {
    Expr count = skipped.negated().plus(length);
    // With the exponent of 2^52, the bits k are the number 2^52 + k.
    Expr k = random.or(Double.doubleToLongBits(0x1p52)).asDouble().minus(0x1p52 - 0.5);
    return skipped.minus(0.5).plus(k.times(count.times(0x1p-32))).plus(ROUNDING).bits();
  }

  @Override
  public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
    return () -> output.pick(inputs.get(0), inputs.get(1));
  }

  @Override
  public long operations(int inputRows, int outputRows) {
    return 2L * Rows.LANES * outputRows;
  }

  /** Each lane's number, in both halves of a word, less what {@link #ROUNDING} leaves there. */
  private record LaneNumbers() implements Routine {
    @Override
    public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
      long excess = Double.doubleToLongBits(ROUNDING) << 3;
      return () -> {
        for (int lane = 0; lane < Rows.LANES; lane++) {
          output.set(lane, Double.longBitsToDouble(lane * (1 + (1L << 32)) - excess));
        }
      };
    }

    @Override
    public long operations(int inputRows, int outputRows) {
      return Rows.LANES;
    }
  }
}
