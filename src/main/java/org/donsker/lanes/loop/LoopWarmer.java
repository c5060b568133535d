package org.donsker.lanes.loop;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.donsker.support.Threads;

/**
 * Runs a vector loop on scratch memory, in the background, until the JIT has compiled it. A
 * compiled loop keeps its vectors in registers, so it is ready when it stops allocating.
 *
 * <p>Java 17 leaves a vector or two boxed in about one loop in fifty: those where its inlining
 * budget runs out in the middle of an operation. A variant with a few idle operations moves that
 * point. A loop with an operation that the processor lacks keeps allocating, and stays scalar if
 * that is quicker.
 */
final class LoopWarmer implements Runnable {
  private static final int VARIANTS = 4;
  private static final int ROWS = 3;
  private static final int CALLS_A_ROUND = 32;

  /** Rounds enough to pass HotSpot's thresholds for its optimising compiler. */
  private static final int EAGER_ROUNDS = 192;

  /** After this many more, a loop goes to the back of the queue, so that it holds up no other. */
  private static final int ROUNDS_A_TURN = 25;

  private static final int MAX_ROUNDS = 3_000;
  private static final long PAUSE_NANOS = 10_000_000;

  private static final Executor THREADS =
      Executors.newFixedThreadPool(
          Math.max(1, Runtime.getRuntime().availableProcessors() / 4),
          Threads.daemons("donsker-warmer"));

  private final CompiledLoop compiled;
  private final int variant;
  private final LoopCode code;

  /** The bytes that a round allocates in the best of the earlier variants. */
  private final long toBeat;

  /** Room to step two rows at a time forwards, or one backwards. */
  private final double[] scratch = new double[4 * ROWS * Loop.LANES];

  private final int[] addresses;
  private int round;
  private long uncompiled;
  private long previous;

  private LoopWarmer(CompiledLoop compiled, int variant, long toBeat) {
    this.compiled = compiled;
    this.variant = variant;
    this.toBeat = toBeat;
    code = compiled.vectorVariant(variant);
    addresses = new int[ROWS * compiled.loop.operands()];
    Arrays.fill(addresses, ROWS * Loop.LANES);
  }

  static void warm(CompiledLoop compiled) {
    THREADS.execute(
        () -> {
          if (VectorSupport.get().isUsable()) {
            new LoopWarmer(compiled, 0, Long.MAX_VALUE).run();
          }
        });
  }

  @Override
  public void run() {
    for (int end = Math.max(round, EAGER_ROUNDS) + ROUNDS_A_TURN; round < end; round++) {
      long allocated = allocationOfRound();
      // The first round also loads classes.
      uncompiled = round == 1 ? allocated : uncompiled;
      if (allocated == 0 || (allocated == previous && allocated < uncompiled / 8)) {
        finish(allocated);
        return;
      }
      previous = allocated;
      if (round >= EAGER_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    if (round < MAX_ROUNDS) {
      THREADS.execute(this);
    }
  }

  /** A loop with a few boxes serves meanwhile, unless they make it slower than the scalar one. */
  private void finish(long allocated) {
    if (allocated == 0
        || (allocated < toBeat && leastNanos(code) < leastNanos(compiled.scalar()))) {
      compiled.markWarm(code);
    }
    if (allocated > 0 && variant + 1 < VARIANTS) {
      new LoopWarmer(compiled, variant + 1, Math.min(allocated, toBeat)).run();
    }
  }

  private long allocationOfRound() {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
      return 0;
    }
    long before = threads.getCurrentThreadAllocatedBytes();
    runRound(code);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private long leastNanos(LoopCode timed) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < EAGER_ROUNDS; i++) {
      long start = System.nanoTime();
      runRound(timed);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }

  private void runRound(LoopCode version) {
    for (int call = 0; call < CALLS_A_ROUND; call++) {
      version.run(scratch, addresses, 0, ROWS);
    }
  }
}
