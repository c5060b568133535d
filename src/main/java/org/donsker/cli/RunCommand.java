package org.donsker.cli;

import java.io.File;
import java.util.List;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.job.JobFiles;
import org.donsker.spark.SparkEngine;
import org.donsker.table.Escapes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run a job, or resume or extend it, and print its tables.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RunCommand extends Subcommand implements Runnable {
  /** The tables carry them all. */
  private static final int MAX_WARNINGS = 10;

  @Parameters(paramLabel = "JOB", description = "A job file: a path, or a URI.")
  String jobFile;

  @Mixin DefineOption define;
  @Mixin RunOptions options;

  @Override
  public void run() {
    SparkEngine.RunSettings how = options.engine();
    Job job = JobFiles.read(jobFile, define.files, options.overrides());
    job.warnings().stream()
        .limit(MAX_WARNINGS)
        .forEach(warning -> err().println("Warning: " + Escapes.terminal(warning)));
    if (options.isDryRun) {
      DryRun.print(List.of(job), how, out());
      return;
    }
    String stem = new File(jobFile).getName().replaceFirst("(?<=[^.])\\.[^.]*$", "");
    StoreLocation folder = StoreLocation.of(options.outOr(stem));
    long start = System.nanoTime();
    try (SparkEngine engine = new SparkEngine(how);
        RunProgress progress = new RunProgress(err())) {
      SparkEngine.FinishedRun outcome = engine.run(job, folder, progress);
      progress.wipe();
      Overview.print(outcome.folder(), out());
      RunNotes.chosenLaws(job).forEach(progress::note);
      RunNotes.warnings(job, outcome).forEach(progress::note);
      progress.note(
          RunNotes.work(
              outcome.replications(),
              outcome.kernelUse(),
              (double) (System.nanoTime() - start) / 1e9));
      progress.note("The results are in " + folder + ".");
    }
  }
}
