package org.donsker.lanes.loop;

import java.util.concurrent.atomic.AtomicLong;
import org.donsker.support.LruCache;
import org.jspecify.annotations.Nullable;

/** A loop's generated code, shared by every program in the JVM so that the JIT compiles it once. */
public final class CompiledLoop {
  /**
   * A loop that has run this many rows is likely to run enough more to repay compiling. A small one
   * must run more, since compiling has a fixed cost too.
   */
  private static final long ROWS_BEFORE_WARMING = 100_000;

  private static final int FIXED_INSTRUCTIONS = 20;

  /**
   * An executor may live for weeks. A loop that is forgotten is unloaded with the last plan that
   * has it.
   */
  private static final LruCache<Loop, CompiledLoop> ALL = new LruCache<>(4096);

  public final Loop loop;

  /** As {@link Loop#size}. */
  public final int size;

  private final AtomicLong scalarRows = new AtomicLong();
  private @Nullable LoopCode scalar;
  private @Nullable LoopCode vector;
  private volatile @Nullable LoopCode warm;

  private CompiledLoop(Loop loop) {
    this.loop = loop;
    this.size = loop.size();
  }

  public static CompiledLoop of(Loop loop) {
    return ALL.get(loop, CompiledLoop::new);
  }

  /** How many different loops this JVM has. */
  public static int count() {
    return ALL.size();
  }

  /** The vector code once the JIT has compiled it, and until then the scalar code. */
  public LoopCode quickest() {
    LoopCode ready = warm;
    return ready == null ? scalar() : ready;
  }

  /**
   * Notes rows that have run or will run without vector code, and asks for that once it will pay.
   */
  public void expectRows(long rows) {
    long before = scalarRows.getAndAdd(rows);
    long enough = ROWS_BEFORE_WARMING * (size + FIXED_INSTRUCTIONS) / size;
    if (before < enough && before + rows >= enough) {
      LoopWarmer.warm(this);
    }
  }

  void markWarm(LoopCode code) {
    warm = code;
  }

  /** Fresh vector code, which needs a usable Vector API. */
  LoopCode vectorVariant(int variant) {
    return CodeWriter.write(loop, new VectorDialect(VectorSupport.get().width()), variant);
  }

  /** The vector code, compiled or not. */
  public synchronized LoopCode vector() {
    if (vector == null) {
      vector = VectorSupport.get().isUsable() ? vectorVariant(0) : scalar();
    }
    LoopCode ready = warm;
    return ready == null ? vector : ready;
  }

  public synchronized LoopCode scalar() {
    if (scalar == null) {
      scalar = CodeWriter.write(loop, new ScalarDialect(), 0);
    }
    return scalar;
  }
}
