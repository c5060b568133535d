package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.donsker.files.StoreLocation;
import org.donsker.job.JobLabels;
import org.donsker.plot.Figure;
import org.donsker.plot.FigureFormat;
import org.donsker.plot.PlotRequest;
import org.donsker.plot.SvgDrawing;
import org.donsker.spec.Wording;
import org.donsker.store.ResultsFolder;
import org.donsker.table.Escapes;
import org.donsker.view.RowFilter;
import org.donsker.view.TableSelection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plot",
    description =
        "Draw one figure from a results folder, as SVG, PDF or PNG, and print its caption.",
    sortOptions = false)
final class PlotCommand extends Subcommand implements Runnable {
  private static final int MIN_WIDTH = 300;
  private static final int MAX_WIDTH = 3_000;

  @Parameters(paramLabel = "DIR", description = "A results folder, finished or not.")
  String folder = "";

  @Option(
      names = "--out",
      required = true,
      split = ",",
      paramLabel = "FILE",
      description = "Its name ends in .svg, .pdf or .png.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--values",
      paramLabel = "COLUMN",
      description =
          "rate, coverage, mean_length, quantile, mean, sd, bias or rmse. Default: the first that the run has.")
  @Nullable String values;

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "Keep some rows, as show does. May be repeated.")
  List<String> conditions = new ArrayList<>();

  @Option(
      names = "--x",
      paramLabel = "COLUMN",
      description = "The horizontal axis: an option, a name of the grid, or n.")
  @Nullable String x;

  @Option(
      names = "--lines",
      split = ",",
      paramLabel = "COLUMN",
      description = "A line for each value of these.")
  List<String> lines = new ArrayList<>();

  @Option(
      names = "--panels",
      split = ",",
      paramLabel = "COLUMN",
      description = "A panel for each value of these.")
  List<String> panels = new ArrayList<>();

  @Option(
      names = "--width",
      paramLabel = "PIXELS",
      description = "Letters are about 12 pixels high. Default: 600, which suits a page's width.")
  int width = 600;

  @Mixin LabelOptions labels = new LabelOptions();

  @Override
  public void run() {
    files.forEach(FigureFormat::ofFile);
    Wording.requireWithin("--width", width, MIN_WIDTH, MAX_WIDTH);
    PlotRequest request =
        new PlotRequest(
            Optional.ofNullable(values),
            conditions.stream().map(RowFilter::parse).toList(),
            Optional.ofNullable(x),
            lines,
            panels);
    ResultsFolder results = ResultsFolder.open(folder);
    if (results.isUnfinished()) {
      err().println(TableSelection.UNFINISHED);
    }
    JobLabels words = labels.over(results);
    Figure figure = request.from(results, words);
    String svg = SvgDrawing.of(figure, "f", OptionalInt.of(width));
    files.forEach(file -> StoreLocation.of(file).write(FigureFormat.ofFile(file).from(svg)));
    out().println(Escapes.terminal(words.title().orElse(figure.title()) + ". " + figure.caption()));
  }
}
