package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import org.donsker.files.StoreLocation;
import org.donsker.replication.Comparison;
import org.donsker.replication.ReplicationRun;
import org.donsker.spark.SparkEngine;
import org.donsker.table.Format;
import org.donsker.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "replicate",
    description =
        "Simulate the papers' tables again, and compare every cell with its published value.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ReplicateCommand extends Subcommand implements Runnable {

  @Parameters(
      paramLabel = "PAPER",
      description = "nagakura, distaso, he-sandberg, kurozumi or hill-peng. Default: all.")
  List<String> papers = new ArrayList<>();

  @Mixin RunOptions options;

  @Override
  public void run() {
    SparkEngine.RunSettings how = options.engine();
    ReplicationRun run = new ReplicationRun(papers, options.overrides());
    if (options.isDryRun) {
      DryRun.print(run.jobs(), how, out());
      return;
    }
    StoreLocation root = StoreLocation.of(options.outOr("replication"));
    long start = System.nanoTime();
    try (SparkEngine engine = new SparkEngine(how);
        RunProgress progress = new RunProgress(err())) {
      ReplicationRun.Result result = run.into(root, engine, progress);
      progress.wipe();
      print(result.comparison());
      progress.note(
          RunNotes.work(
              result.replications(),
              result.kernelUse(),
              (double) (System.nanoTime() - start) / 1e9));
      progress.note("The results are in " + root + ".");
    }
  }

  private void print(Comparison comparison) {
    Format.TEXT.write(comparison.summary(), out());
    List<Table> disagreements = comparison.disagreements();
    if (!disagreements.isEmpty()) {
      out().println("\nThese cells disagree with the published values.");
    }
    for (Table cells : disagreements) {
      out().println("\n" + cells.name());
      Format.TEXT.write(cells, out());
    }
  }
}
