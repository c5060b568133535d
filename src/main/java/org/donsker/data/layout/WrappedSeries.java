package org.donsker.data.layout;

import java.util.List;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.cell.RawObservation;

/** One series that runs along each line and on to the next, as old data archives print them. */
public final class WrappedSeries {
  public static final String ADVICE =
      "if this is one series that is wrapped over lines, add --wrapped";

  private WrappedSeries() {}

  /** Text may stand above and below the numbers. */
  public static SeriesCandidate of(CellTable table) {
    List<Row> rows = table.rows().stream().dropWhile(row -> !isData(row)).toList();
    int end = rows.size();
    while (end > 0 && !isData(rows.get(end - 1))) {
      end--;
    }
    if (end == 0) {
      throw DataBlock.noNumbers(table.rows());
    }
    List<RawObservation> values =
        rows.subList(0, end).stream()
            .flatMap(
                row -> cells(row).stream().map(cell -> new RawObservation(row.line(), "", cell)))
            .toList();
    return new SeriesCandidate("all lines", List.of(), false, false, () -> values);
  }

  /** A delimiter may end each line. */
  private static List<String> cells(Row row) {
    int end = row.cells().size();
    while (row.cell(end - 1).isEmpty()) {
      end--;
    }
    return row.cells().subList(0, end);
  }

  private static boolean isData(Row row) {
    return !CellContents.isText(row.cell(0))
        && 2 * row.cells().stream().filter(CellContents::isText).count() < row.cells().size();
  }
}
