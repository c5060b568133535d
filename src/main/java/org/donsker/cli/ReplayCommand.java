package org.donsker.cli;

import java.util.OptionalLong;
import org.donsker.job.CellChoice;
import org.donsker.job.Effort;
import org.donsker.job.Job;
import org.donsker.job.JobFiles;
import org.donsker.results.ReplayTables;
import org.donsker.simulation.Replay;
import org.donsker.simulation.Scenario;
import org.donsker.spec.Wording;
import org.donsker.table.Escapes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = {
      "Print one replication's series and statistics, exactly as a run sees them.",
      "The experiment, process and n may be left out where the job has only one."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ReplayCommand extends Subcommand implements Runnable {

  @Parameters(paramLabel = "JOB", description = "A job file: a path, or a URI.")
  String jobFile;

  @Option(names = "--experiment", paramLabel = "NAME", description = "The cell's experiment.")
  @Nullable String experiment;

  @Option(names = "--process", paramLabel = "SPEC", description = "The cell's process.")
  @Nullable String process;

  @Option(names = "--n", paramLabel = "N", description = "The cell's length.")
  @Nullable Long n;

  @Option(
      names = "--replication",
      paramLabel = "I",
      required = true,
      description = "Which replication, counting from 0.")
  long replication;

  @Option(
      names = "--null",
      description = "The cell that gives simulated critical values, not that of the grid.")
  boolean isNull;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed, if the run overrode the job's.")
  @Nullable Long seed;

  @Mixin DefineOption define;
  @Mixin FormatOption output;

  @Override
  public void run() {
    Wording.requireWithin("--replication", replication, 0, Effort.MAX_REPLICATIONS - 1);
    Job job =
        JobFiles.read(
            jobFile,
            define.files,
            new Job.Overrides(RunOptions.optional(seed), OptionalLong.empty()));
    Scenario scenario = new CellChoice(experiment, process, n, isNull).in(job).scenario();
    job.slips().forEach(slip -> err().println("Warning: " + Escapes.terminal(slip)));
    Replay replay = Replay.of(scenario, replication);
    if (output.format.isForMachines()) {
      output.format.write(ReplayTables.together(scenario, replay), out());
    } else {
      output.format.write(ReplayTables.series(scenario, replay), out());
      out().println();
      output.format.write(ReplayTables.statistics(scenario, replay), out());
    }
    // This is how a plug-in's author finds the line at fault.
    replay.faults().forEach(fault -> fault.printStackTrace(err()));
  }
}
