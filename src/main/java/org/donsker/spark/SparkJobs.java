package org.donsker.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.util.OptionalLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.donsker.api.Supported;
import org.donsker.catalogue.Progress;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.job.JobFiles;
import org.donsker.spec.BadInputException;
import org.slf4j.LoggerFactory;

/**
 * Runs jobs on a Spark context that the caller has, as in a notebook, {@code spark-shell} or
 * PySpark. It gives the digits of {@code donsker run}, and resumes or extends a folder as that
 * does. The context is neither changed nor stopped. Its executors need Donsker's jar, and those of
 * any plug-ins.
 *
 * <pre>{@code
 * JobResults results = SparkJobs.on(spark.sparkContext()).runFile("size.toml", "results/size");
 * spark.read().parquet(results.uri("quantiles")).show();
 * }</pre>
 *
 * <p>It is immutable. Several threads may run jobs at once, into different folders. To stop a run,
 * interrupt its thread or cancel the thread's Spark job group; its checkpoints stay.
 */
@Supported
public final class SparkJobs {
  private static final String NAME_OF_TEXT = "job.toml";

  private final JavaSparkContext context;
  private final Job.Overrides overrides;
  private final Progress progress;

  private SparkJobs(JavaSparkContext context, Job.Overrides overrides, Progress progress) {
    this.context = context;
    this.overrides = overrides;
    this.progress = progress;
  }

  /**
   * Prepares to run jobs on a context.
   *
   * @param context a running context, such as PySpark's {@code sc._jsc}
   * @return a runner that takes the seed and the replications from each job
   */
  public static SparkJobs on(JavaSparkContext context) {
    return new SparkJobs(context, Job.Overrides.NONE, Progress.NONE);
  }

  /**
   * Prepares to run jobs on a context.
   *
   * @param context a running context, such as a session's {@code sparkContext()}
   * @return a runner that takes the seed and the replications from each job
   */
  public static SparkJobs on(SparkContext context) {
    return on(JavaSparkContext.fromSparkContext(context));
  }

  /**
   * Replaces each job's seed, as {@code --seed} does.
   *
   * @param seed the seed
   * @return a copy with that seed
   */
  public SparkJobs withSeed(long seed) {
    return new SparkJobs(
        context, new Job.Overrides(OptionalLong.of(seed), overrides.replications()), progress);
  }

  /**
   * Replaces each job's replications or precision, as {@code --replications} does.
   *
   * @param replications the count for every cell; it is checked when a job is run
   * @return a copy with that count
   */
  public SparkJobs withReplications(long replications) {
    return new SparkJobs(
        context, new Job.Overrides(overrides.seed(), OptionalLong.of(replications)), progress);
  }

  /**
   * Reports progress at each checkpoint, on the thread that runs the job.
   *
   * @param progress hears the estimated share of the work that is done, and the replications made
   *     so far by this call
   * @return a copy that reports to it
   */
  public SparkJobs withProgress(Progress progress) {
    return new SparkJobs(context, overrides, progress);
  }

  /**
   * Runs a job file, and returns when its tables are written.
   *
   * @param job a file on the driver's disk, or else a path or URI as Spark's readers take it
   * @param out the results folder: a path or URI as Spark's readers take it
   * @return the tables
   * @throws BadInputException if the job is missing or wrong, or the folder holds something else or
   *     is in use
   * @throws RunException if Spark fails or the run is stopped; the same call resumes it
   * @throws UncheckedIOException if the folder cannot be written; the same call resumes the run
   */
  public JobResults runFile(String job, String out) {
    return run(JobFiles.read(job, hadoop(), overrides), out);
  }

  /**
   * Runs a job that is given as text, and returns when its tables are written.
   *
   * @param toml what a job file would hold; an {@code include} is relative to the working directory
   * @param out the results folder: a path or URI as Spark's readers take it
   * @return the tables
   * @throws BadInputException if the job is wrong, or the folder holds something else or is in use
   * @throws RunException if Spark fails or the run is stopped; the same call resumes it
   * @throws UncheckedIOException if the folder cannot be written; the same call resumes the run
   */
  public JobResults runText(String toml, String out) {
    return run(JobFiles.parse(NAME_OF_TEXT, toml.getBytes(UTF_8), hadoop(), overrides), out);
  }

  private JobResults run(Job job, String out) {
    try (SparkEngine engine =
        new SparkEngine(SparkEngine.RunSettings.DEFAULT, SparkCluster.borrow(context))) {
      ProgressRelay relay = new ProgressRelay(progress);
      SparkEngine.FinishedRun run = engine.run(job, StoreLocation.of(out, hadoop()), relay);
      progress.update(1, run.replications());
      return new JobResults(job, run);
    }
  }

  private Configuration hadoop() {
    return context.hadoopConfiguration();
  }

  /** Passes progress to the caller, and notes to Spark's log. */
  private record ProgressRelay(Progress listener) implements SparkEngine.RunListener {
    @Override
    public void progress(double share, long replications) {
      listener.update(share, replications);
    }

    @Override
    public void note(String text) {
      LoggerFactory.getLogger(SparkJobs.class).warn("{}", text);
    }
  }
}
