package org.donsker.cli;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.donsker.job.Job;
import org.donsker.lanes.Kernel;
import org.donsker.spark.SparkEngine;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that runs jobs on Spark. */
final class RunOptions {
  private static final int MAX_PARTITIONS = 100_000;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder: a path, or a URI such as hdfs://... Default: in results/.")
  @Nullable String out;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Where Spark runs. Default: local[*], which is every core of this machine.")
  @Nullable String master;

  @Option(
      names = "--replications",
      paramLabel = "R",
      description = "Replications for every cell, such as 1e6, in place of the job's.")
  @Nullable Long replications;

  @Option(names = "--seed", paramLabel = "S", description = "The seed, in place of the job's.")
  @Nullable Long seed;

  @Option(
      names = "--partitions",
      paramLabel = "P",
      description =
          "Tasks in each Spark job. It changes no digit. Default: one for each task slot.")
  @Nullable Integer partitions;

  @Option(
      names = "--kernel",
      paramLabel = "KERNEL",
      description = "One of: ${COMPLETION-CANDIDATES}. It changes no digit. Default: auto.")
  Kernel kernel = Kernel.AUTO;

  @Option(
      names = "--dry-run",
      description = "Count the work, and estimate its time from a short trial. It writes nothing.")
  boolean isDryRun;

  /** The folder that was asked for, or else {@code results/name}. */
  String outOr(String name) {
    return out == null ? "results/" + name : out;
  }

  Job.Overrides overrides() {
    return new Job.Overrides(optional(seed), optional(replications));
  }

  SparkEngine.RunSettings engine() {
    OptionalInt tasks = partitions == null ? OptionalInt.empty() : OptionalInt.of(partitions);
    tasks.ifPresent(count -> Wording.requireWithin("--partitions", count, 1, MAX_PARTITIONS));
    return new SparkEngine.RunSettings(Optional.ofNullable(master), tasks, kernel, Plugins.inUse());
  }

  static OptionalLong optional(@Nullable Long value) {
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }
}
