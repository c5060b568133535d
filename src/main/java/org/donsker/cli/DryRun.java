package org.donsker.cli;

import java.io.PrintWriter;
import java.util.List;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.PrecisionRounds;
import org.donsker.spark.SparkEngine;
import org.donsker.spark.TimingPilot;
import org.donsker.view.Labels;

/** What {@code --dry-run} prints. */
final class DryRun {

  private DryRun() {}

  static void print(List<Job> jobs, SparkEngine.RunSettings options, PrintWriter out) {
    List<Cell> cells = jobs.stream().flatMap(job -> job.cells().stream()).toList();
    List<ReplicationCounts> min =
        jobs.stream().map(job -> new PrecisionRounds(job).first()).toList();
    List<ReplicationCounts> max = jobs.stream().map(ReplicationCounts::maximum).toList();
    long nulls = cells.stream().filter(Cell::isNull).count();

    out.println(
        "Cells:          "
            + Labels.count(cells.size() - nulls)
            + (nulls == 0
                ? ""
                : ", and " + Labels.count(nulls) + " for simulated critical values"));
    out.println("Replications:   " + range(replications(min), replications(max)));
    out.println("Kernel:         " + options.kernel().description());
    out.flush();
    TimingPilot pilot = TimingPilot.of(max, options);
    out.printf(
        "Estimated time: %s on this machine (%s core%s)%n",
        range(ProgressBar.duration(pilot.seconds(min)), ProgressBar.duration(pilot.seconds(max))),
        pilot.cores(),
        pilot.cores() == 1 ? "" : "s");
  }

  private static String replications(List<ReplicationCounts> counts) {
    return Labels.count(counts.stream().mapToLong(ReplicationCounts::total).sum());
  }

  /** A run to a precision lies between its first round and its cap. */
  private static String range(String min, String max) {
    return min.equals(max) ? min : "from " + min + " to " + max;
  }
}
