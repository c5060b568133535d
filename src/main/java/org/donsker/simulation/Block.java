package org.donsker.simulation;

import java.util.Arrays;
import java.util.List;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Work;
import org.donsker.summary.Distribution;
import org.donsker.summary.Histogram;

/** Runs ranges of one scenario's replications, and summarises them. It belongs to one thread. */
public final class Block {
  private final Simulation simulation;
  private final Simulation.Run run;
  private final Histogram[] histograms;
  private final ExceptionLog exceptions;

  public Block(Scenario scenario, Kernel kernel) {
    simulation = new Simulation(scenario);
    run = simulation.start(kernel);
    histograms = new Histogram[scenario.statistics().size()];
    Arrays.setAll(histograms, unused -> new Histogram());
    exceptions = new ExceptionLog(scenario);
  }

  /** As {@link Simulation#warmUp}. */
  public void warmUp(long replications) {
    simulation.warmUp(replications);
  }

  /** Adds the replications from {@code from} up to but not including {@code to}. */
  public Block run(long from, long to) {
    exceptions.replicate(run, from, to, (statistic, value) -> histograms[statistic].add(value));
    return this;
  }

  /** The operations so far. */
  public Work work() {
    return run.work();
  }

  /** Each statistic's distribution over all that has been run. */
  public List<Distribution> distributions() {
    return Arrays.stream(histograms).map(Histogram::distribution).toList();
  }

  /** For each statistic, what plug-ins threw. */
  public List<ExceptionCount> thrown() {
    return exceptions.thrown();
  }
}
