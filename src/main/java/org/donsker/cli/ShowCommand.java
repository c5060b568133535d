package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.donsker.spec.BadInputException;
import org.donsker.store.ResultsFolder;
import org.donsker.table.Format;
import org.donsker.view.RowFilter;
import org.donsker.view.TableSelection;
import org.donsker.view.TableStyle;
import org.donsker.view.TableView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Print the tables of a results folder.", sortOptions = false)
final class ShowCommand extends Subcommand implements Runnable {

  @Parameters(paramLabel = "DIR", description = "A results folder, finished or not.")
  String folder = "";

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "quantiles, rejections, intervals, moments, surfaces, draws, distributions or comparison.")
  @Nullable String table;

  @Mixin FormatOption output = new FormatOption();

  @Option(
      names = {"--where", "--filter"},
      paramLabel = "CONDITION",
      description = "Keep some rows: n=100,250 or 'n>=100' or statistic=adf. May be repeated.")
  List<String> conditions = new ArrayList<>();

  @Option(names = "--pivot", description = "Lay each table out as a paper would.")
  boolean isPivot;

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "COLUMN",
      description = "Pivot, with these down the side.")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "COLUMN",
      description = "Pivot, with these across the top.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--values",
      paramLabel = "COLUMN",
      description = "Pivot this column, in place of the table's main estimate.")
  @Nullable String values;

  @Option(names = "--no-errors", description = "Pivot, without the standard errors.")
  boolean hidesErrors;

  @Option(
      names = {"--probabilities", "--quantiles"},
      split = ",",
      paramLabel = "P",
      description = "Give quantiles and surfaces at these, from the stored distributions.")
  List<Double> probabilities = new ArrayList<>();

  @Option(
      names = "--levels",
      split = ",",
      paramLabel = "LEVEL",
      description = "Give rejection rates and coverage at these, from the stored distributions.")
  List<Double> levels = new ArrayList<>();

  @Option(names = "--together", description = "Put all the experiments in one table.")
  boolean joinsExperiments;

  @Option(
      names = "--digits",
      paramLabel = "D",
      description = "Decimals of each estimate. Default: as many as its error supports.")
  @Nullable Integer digits;

  @Option(
      names = "--float",
      description = "With --format latex: a whole table environment, with its caption and notes.")
  boolean isFloat;

  @Mixin LabelOptions labels = new LabelOptions();

  @Override
  public void run() {
    if (isFloat && output.format != Format.LATEX) {
      throw new BadInputException("--float needs --format latex");
    }
    List<RowFilter> filters = conditions.stream().map(RowFilter::parse).toList();
    TableSelection selection =
        new TableSelection(Optional.ofNullable(table), probabilities, levels);
    ResultsFolder results = ResultsFolder.open(folder);
    TableStyle style =
        new TableStyle(
            labels.over(results),
            digits == null ? OptionalInt.empty() : OptionalInt.of(digits),
            joinsExperiments,
            isFloat);
    TableView view = new TableView(output.format, filters, layout(), style, results.isUnfinished());
    view.print(selection.tables(results, view, err()::println), out());
  }

  private Optional<TableView.Layout> layout() {
    return isPivot || hidesErrors || values != null || !rows.isEmpty() || !columns.isEmpty()
        ? Optional.of(
            new TableView.Layout(rows, columns, Optional.ofNullable(values), !hidesErrors))
        : Optional.empty();
  }
}
