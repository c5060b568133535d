package org.donsker.data.layout;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.donsker.data.ReadOptions.TableLayout;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.cell.NumberColumn;
import org.donsker.data.cell.RawObservation;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.dates.DateSpelling;
import org.donsker.data.dates.Timeline;

/**
 * Finds the series of a table in which each is a row, with its dates across the top, or is the only
 * line.
 */
public final class SeriesInRows {
  private static final int MAX_PREAMBLE = 40;
  private static final int MIN_DATES = 3;

  private SeriesInRows() {}

  /** The series, or none if the table is not laid out this way. */
  public static List<SeriesCandidate> find(CellTable table, TableLayout layout) {
    List<Row> rows = table.rows();
    if (!layout.dateColumns().isEmpty()) {
      return List.of();
    }
    if (rows.size() == 1) {
      return onlyLine(rows.get(0));
    }
    for (int top = 0; top < Math.min(rows.size() - 1, MAX_PREAMBLE); top++) {
      Row row = rows.get(top);
      List<Integer> dated = datedCells(row);
      if (!dated.isEmpty()) {
        List<Row> below = rows.subList(top + 1, rows.size());
        return dated.get(0) > 0 && areDated(below) ? List.of() : seriesBelow(row, dated, below);
      }
      if (row.cells().stream().filter(NumberColumn::isNumber).count() >= 2) {
        break;
      }
    }
    return List.of();
  }

  /** Whether the rows have dates of their own, as when each column is a vintage of one series. */
  private static boolean areDated(List<Row> rows) {
    long dates =
        rows.stream()
            .map(row -> row.cell(0))
            .filter(cell -> CellContents.kind(cell) == CellContents.Kind.DATE)
            .distinct()
            .count();
    return dates >= MIN_DATES && 2 * dates > rows.size();
  }

  private static List<SeriesCandidate> onlyLine(Row row) {
    boolean named = CellContents.kind(row.cell(0)) == CellContents.Kind.TEXT;
    List<RawObservation> entries =
        row.cells().stream()
            .skip(named ? 1 : 0)
            .map(c -> new RawObservation(row.line(), "", c))
            .toList();
    return entries.stream().anyMatch(entry -> NumberColumn.isNumber(entry.value()))
        ? List.of(
            new SeriesCandidate(
                named ? row.cell(0) : "row 1", List.of(), false, false, () -> entries))
        : List.of();
  }

  /** Where {@code row} has dates, provided that it is a header of labels and then dates. */
  private static List<Integer> datedCells(Row row) {
    List<Integer> dated =
        IntStream.range(0, row.cells().size())
            .filter(j -> DateSpelling.isDate(row.cell(j)))
            .boxed()
            .toList();
    long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    if (dated.size() < MIN_DATES) {
      return List.of();
    }
    long labels = row.cells().stream().limit(dated.get(0)).filter(c -> !c.isEmpty()).count();
    List<String> dates = dated.stream().map(row::cell).toList();
    List<LocalDateTime> starts = Timeline.startsOf(dates);
    boolean header =
        labels + dated.size() >= filled - 1
            && starts != null
            && dates.stream().distinct().count() == dates.size()
            && (2 * dates.stream().filter(NumberColumn::isNumber).count() < dates.size()
                ? isSorted(starts) || dates.size() > 12
                : IndexColumns.areNumericDates(dates));
    return header ? dated : List.of();
  }

  private static boolean isSorted(List<LocalDateTime> starts) {
    return starts.equals(starts.stream().sorted().toList())
        || starts.equals(starts.stream().sorted(Comparator.reverseOrder()).toList());
  }

  private static List<SeriesCandidate> seriesBelow(
      Row header, List<Integer> dated, List<Row> below) {
    List<Row> rows =
        below.stream()
            .filter(row -> dated.stream().anyMatch(j -> NumberColumn.isNumber(row.cell(j))))
            .toList();
    List<List<String>> labels =
        rows.stream()
            .map(row -> IntStream.range(0, dated.get(0)).mapToObj(row::cell).toList())
            .toList();
    List<String> names = SeriesNames.distinguish(labels, 0);
    List<SeriesCandidate> columns = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      // Eurostat packs a row's codes into one cell.
      List<String> tags = new ArrayList<>(labels.get(i));
      labels.get(i).forEach(label -> tags.addAll(List.of(label.split(",", -1))));
      columns.add(
          new SeriesCandidate(
              names.get(i).isEmpty() ? "row " + row.line() : names.get(i),
              tags,
              true,
              false,
              () ->
                  dated.stream()
                      .map(j -> new RawObservation(row.line(), header.cell(j), row.cell(j)))
                      .toList()));
    }
    return columns;
  }
}
