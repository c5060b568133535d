package org.donsker.support;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The ways in which work is shared among this machine's threads. */
public final class Threads {
  /** Does one thread's turns. */
  @FunctionalInterface
  public interface Worker {
    void run(long from, long to);
  }

  private Threads() {}

  /** Threads that do not keep the JVM alive. */
  public static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /**
   * Hands each item's result to the receiver, in order and on the calling thread. Few results wait
   * at once, so they may be large.
   */
  public static <T, R> void inOrder(
      List<T> items, int threads, Function<T, R> work, Consumer<R> receiver) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<CompletableFuture<R>> ahead = new ArrayDeque<>();
    try {
      for (T item : items) {
        ahead.add(CompletableFuture.supplyAsync(() -> work.apply(item), pool));
        if (ahead.size() > 2 * threads) {
          receiver.accept(ahead.remove().join());
        }
      }
      ahead.forEach(result -> receiver.accept(result.join()));
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * Deals out the numbers below {@code count} on the common pool, {@code turn} at a time.
   *
   * @param finished hears, on any thread, how many are finished so far
   */
  public static void inTurns(
      long count, long turn, int threads, Supplier<Worker> workers, LongConsumer finished) {
    AtomicLong taken = new AtomicLong();
    AtomicLong done = new AtomicLong();
    IntStream.range(0, (int) Math.min(threads, 1 + (count - 1) / turn))
        .parallel()
        .forEach(
            thread -> {
              Worker worker = workers.get();
              for (long from = taken.getAndAdd(turn); from < count; from = taken.getAndAdd(turn)) {
                long to = Math.min(count, from + turn);
                worker.run(from, to);
                finished.accept(done.addAndGet(to - from));
              }
            });
  }
}
