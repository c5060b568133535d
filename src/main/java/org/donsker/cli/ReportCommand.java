package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import org.donsker.files.StoreLocation;
import org.donsker.plot.FigureFormat;
import org.donsker.report.HtmlReport;
import org.donsker.store.ResultsFolder;
import org.donsker.table.Escapes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Write a results folder's tables and plots as one page.")
final class ReportCommand extends Subcommand implements Runnable {

  @Parameters(paramLabel = "DIR", description = "A folder that run or replicate wrote.")
  String folder = "";

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where to write report.html and plots/. Default: DIR.")
  @Nullable String out;

  @Option(
      names = "--figures",
      split = ",",
      paramLabel = "pdf,png",
      description = "Also write each figure in these formats, beside its SVG.")
  List<FigureFormat> formats = new ArrayList<>();

  @Mixin LabelOptions labels = new LabelOptions();

  @Override
  public void run() {
    ResultsFolder results = ResultsFolder.open(folder);
    StoreLocation page =
        HtmlReport.write(
            results,
            out == null ? results.location() : StoreLocation.of(out),
            labels.over(results),
            formats,
            err()::println);
    out().println(Escapes.terminal(page.toString()));
  }
}
