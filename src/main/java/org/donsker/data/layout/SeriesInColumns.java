package org.donsker.data.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.data.ReadOptions;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellContents.Kind;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.cell.RawObservation;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.dates.NumericDates;
import org.donsker.data.dates.UndatedOrderCheck;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/** Finds the series of a table in which time runs down: one a column, or several stacked in one. */
public final class SeriesInColumns {
  private static final String STACKED_VALUES = "OBS_VALUE";

  private final DataBlock block;
  private final List<Integer> series;
  private final List<Integer> indexes = new ArrayList<>();
  private final RowDates dates;
  private final StackedSeries stacks;

  /** By column, the dates of each series that has a column of them to itself. */
  private final Map<Integer, RowDates> ownDates;

  private SeriesInColumns(DataBlock block, ReadOptions options) {
    this.block = block;
    List<Integer> numeric = block.columnsOf(Kind.NUMBER);
    series = new ArrayList<>(numeric);
    Optional<Integer> stacked =
        numeric.stream().filter(j -> block.header(j).equalsIgnoreCase(STACKED_VALUES)).findFirst();
    // Once the dates are named, a column that is asked for is a series however it looks.
    List<String> asked =
        options.layout().dateColumns().isEmpty() && options.layout().firstRow() == null
            ? List.of()
            : options.columns();
    for (int column : numeric) {
      boolean isAsked =
          asked.stream()
              .anyMatch(
                  name ->
                      name.equalsIgnoreCase(block.header(column))
                          || name.equals("" + (column + 1)));
      if (series.size() > 1
          && !stacked.equals(Optional.of(column))
          && !isAsked
          && isIndex(column)) {
        indexes.add(column);
        series.remove(Integer.valueOf(column));
      }
    }
    dates = RowDates.find(block, indexes, options);
    series.removeAll(dates.columns());
    if (series.isEmpty()) {
      throw new BadInputException("found dates, but no column of numbers beside them");
    }
    ownDates =
        dates.areDates() && options.layout().dateColumns().isEmpty()
            ? RowDates.ofEach(block, series, indexes, options)
            : Map.of();
    int values = stacked.orElse(series.get(series.size() - 1));
    stacks =
        new StackedSeries(
            block,
            ownDates.isEmpty() ? dates : RowDates.NONE,
            numeric.stream().filter(j -> j != values).toList());
    series.removeAll(stacks.keys());
    if (stacked.isPresent() && series.contains(values)) {
      series.retainAll(List.of(values));
    }
  }

  public static List<SeriesCandidate> find(
      CellTable table, ReadOptions options, Consumer<String> notes) {
    SeriesInColumns layout =
        new SeriesInColumns(new DataBlock(table, options.layout().headerRow(), notes), options);
    if (!layout.dates.areDates() && options.layout().firstRow() == null) {
      layout.noteWhatOrderHides(options, notes);
      layout.checkNotWrapped(options, notes);
    }
    if (!layout.ownDates.isEmpty()) {
      notes.accept(
          "each series is read with the dates beside it; --date-column gives all the same ones");
    }
    return layout.candidates(notes);
  }

  private List<SeriesCandidate> candidates(Consumer<String> notes) {
    Map<List<String>, List<Integer>> rowsOfStacks = stacks.rows();
    boolean several = rowsOfStacks.size() > 1;
    List<String> stackNames =
        SeriesNames.distinguish(rowsOfStacks.keySet().stream().map(this::spelt).toList(), 0);
    List<String> names =
        SeriesNames.distinguish(series.stream().map(block::labelsNameFirst).toList(), 0);
    Optional<PeriodGrid> grid = PeriodGrid.find(block, dates);
    grid.ifPresent(
        found ->
            notes.accept(
                "the columns are periods of the year, so they are joined row by row unless --column names one"));
    List<SeriesCandidate> candidates = new ArrayList<>();
    int stack = 0;
    for (Map.Entry<List<String>, List<Integer>> rows : rowsOfStacks.entrySet()) {
      String stackName = stackNames.get(stack++);
      List<String> stackTags = tags(rows.getKey(), rows.getValue());
      grid.ifPresent(
          found ->
              candidates.add(
                  new SeriesCandidate(
                      several ? stackName : "all periods",
                      stackTags,
                      true,
                      false,
                      () -> found.observations(block, dates, rows.getValue()))));
      for (int i = 0; i < series.size(); i++) {
        int column = series.get(i);
        String own = names.get(i).isEmpty() ? block.header(column) : names.get(i);
        String name = own.isEmpty() ? "column " + (column + 1) : own;
        if (several) {
          name = stackName + (series.size() > 1 ? " " + name : "");
        }
        List<String> tags = new ArrayList<>(block.labels(column));
        tags.addAll(stackTags);
        tags.add(String.valueOf(column + 1));
        candidates.add(
            new SeriesCandidate(
                name,
                tags,
                dates.areDates(),
                grid.isPresent(),
                () -> observations(rows.getValue(), column)));
      }
    }
    return candidates;
  }

  /**
   * A series' labels, with a number written as {@code id=2} so that it is not a column's number.
   */
  private List<String> spelt(List<String> labels) {
    return IntStream.range(0, labels.size())
        .mapToObj(
            k -> {
              int column = stacks.keys().get(k);
              String header = block.header(column).isEmpty() ? "id" : block.header(column);
              return block.kind(column) == Kind.NUMBER
                  ? header + "=" + labels.get(k)
                  : labels.get(k);
            })
        .toList();
  }

  /** A series' labels, and any other word that all its rows share, such as its country's name. */
  private List<String> tags(List<String> labels, List<Integer> rows) {
    List<String> tags = new ArrayList<>(spelt(labels));
    for (int column : block.columnsOf(Kind.TEXT)) {
      String word = block.rows().get(rows.get(0)).cell(column);
      if (CellContents.isText(word)
          && rows.stream().allMatch(i -> block.rows().get(i).cell(column).equals(word))) {
        tags.add(word);
      }
    }
    return tags;
  }

  private List<RawObservation> observations(List<Integer> rows, int column) {
    List<String> times = ownDates.getOrDefault(column, dates).cells();
    return rows.stream()
        .map(
            i ->
                new RawObservation(
                    block.rows().get(i).line(),
                    times.isEmpty() ? "" : times.get(i),
                    block.rows().get(i).cell(column)))
        // Series with their own dates end on different rows.
        .filter(
            o ->
                ownDates.isEmpty()
                    || !CellContents.isMissing(o.date())
                    || !CellContents.isMissing(o.value()))
        .toList();
  }

  private boolean isIndex(int column) {
    String header = block.header(column);
    List<String> cells = block.cells(column);
    boolean leading = series.get(0) == column;
    return IndexColumns.holdsTime(header, cells)
        || IndexColumns.areNumericDates(cells)
        || NumericDates.spellIfEvident(cells).isPresent()
        || (leading && IndexColumns.counts(cells))
        || (((column == 0 && block.columnsOf(Kind.DATE).isEmpty())
                || IndexColumns.namesRows(header))
            && IndexColumns.countOutOfOrder(cells))
        || (IndexColumns.namesRows(header) && block.hasHeader() && IndexColumns.rises(cells));
  }

  /** Without dates, nothing else would show a missing row or a file that runs backwards. */
  private void noteWhatOrderHides(ReadOptions options, Consumer<String> notes) {
    List<Row> rows = block.rows();
    IntStream.range(1, rows.size())
        .filter(i -> rows.get(i).line() > rows.get(i - 1).line() + 1)
        .findFirst()
        .ifPresent(
            i ->
                notes.accept(
                    "skipped lines with no data, first line %d; write NA if a value is missing"
                        .formatted(rows.get(i - 1).line() + 1)));
    if (!block.columnsOf(Kind.TEXT).isEmpty()
        || indexes.stream().anyMatch(j -> !IndexColumns.rises(block.cells(j)))) {
      Stream.of(options.from(), options.to())
          .filter(bound -> bound != null && UndatedOrderCheck.hasYear(bound))
          .findFirst()
          .ifPresent(
              bound -> {
                throw new BadInputException(
                    "%s looks like a date, but no column could be read as dates; say how they are spelt with --date-pattern and --locale, or add --first-row oldest or newest if it is an observation's number"
                        .formatted(Wording.quote(bound)));
              });
      notes.accept("no column was recognised as dates, so the first row is taken as the oldest");
    }
  }

  /** Bare numbers in several columns may be one series, and a short last line makes that likely. */
  private void checkNotWrapped(ReadOptions options, Consumer<String> notes) {
    if (block.hasHeader()
        || series.size() < 2
        || series.size() < block.width() - 1
        || !indexes.isEmpty()) {
      return;
    }
    List<Row> rows = block.rows();
    int last = series.get(series.size() - 1);
    if (options.columns().isEmpty()
        && rows.size() > 1
        && rows.get(rows.size() - 1).cell(last).isEmpty()
        && !rows.get(rows.size() - 2).cell(last).isEmpty()) {
      throw new BadInputException(
          "the numbers have no names, and the last line is short; %s, and otherwise give --column a number"
              .formatted(WrappedSeries.ADVICE));
    }
    notes.accept("each column is taken as a series; " + WrappedSeries.ADVICE);
  }
}
