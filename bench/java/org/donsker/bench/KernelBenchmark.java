package org.donsker.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.donsker.formula.FormulaScope;
import org.donsker.job.JobFiles;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Rows;
import org.donsker.lanes.Work;
import org.donsker.simulation.Scenario;
import org.donsker.simulation.Simulation;
import org.donsker.statistic.StatisticSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The time of one replication on one core, drawing included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBenchmark {
  private static final List<String> FORMULAS =
      List.of("src/test/resources/formulas/restated.toml", "bench/cliffs.toml");
  private static final long QUIET_NANOS = 300_000_000;

  /** The JIT is also quiet while a long loop is being run in for it. */
  private static final int MAX_QUIET_WAITS = 4;

  private static final int COUNTED_BATCHES = 10;

  /** What a replication allocated in the trial that ended last. */
  static volatile double lastBytes;

  /** A process, and after a space the statistic, if any. */
  @Param("ar(phi=1) adf")
  public String subject;

  @Param("1000")
  public int n;

  @Param("AUTO")
  public Kernel kernel;

  private Simulation.Run run;
  private long next;
  private double total;
  private final Simulation.Sink sink = (statistic, value) -> total += value;

  /**
   * Runs until the JIT has nothing left to do, which takes longer the more loops a statistic has.
   */
  @Setup
  public void warm() {
    List<String> specs = List.of(subject.split(" "));
    FormulaScope formulas = JobFiles.definitions(FORMULAS).scope();
    List<StatisticSpec> statistics = specs.stream().skip(1).map(formulas::statistic).toList();
    run =
        new Simulation(Scenario.of(1, formulas.process(specs.get(0)), n, statistics)).start(kernel);
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    boolean awaitsVectors = false;
    for (long compiled = -1, waits = 0;
        compiled != jit.getTotalCompilationTime()
            || (awaitsVectors && ++waits < MAX_QUIET_WAITS); ) {
      compiled = jit.getTotalCompilationTime();
      Work before = run.work();
      for (long start = System.nanoTime(); System.nanoTime() - start < QUIET_NANOS; ) {
        batch();
      }
      Work after = run.work();
      awaitsVectors =
          kernel == Kernel.AUTO
              && after.vectorOperations() - before.vectorOperations()
                  < 0.99 * (after.operations() - before.operations());
    }
  }

  /** JMH's allocation profiler would count JMH's own bytes as well. */
  @TearDown
  public void countAllocation() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < COUNTED_BATCHES; i++) {
      batch();
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    lastBytes = (double) bytes / (COUNTED_BATCHES * Rows.LANES);
  }

  @Benchmark
  @OperationsPerInvocation(Rows.LANES)
  public double batch() {
    run.replicate(next, next + Rows.LANES, sink);
    next += Rows.LANES;
    return total;
  }
}
