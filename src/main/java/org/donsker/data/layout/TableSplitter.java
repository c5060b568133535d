package org.donsker.data.layout;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.donsker.data.ReadOptions.TableLayout;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellContents.Kind;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.dates.DateSpelling;
import org.donsker.spec.BadInputException;

/** Picks one table where a file has several, one below the other. */
public final class TableSplitter {
  private static final int MIN_ROWS = 3;
  private static final int MAX_LISTED = 8;

  /** A table's rows from its titles on, and the last row of names above its data. */
  private record StackedTable(List<Row> rows, Row header) {}

  private TableSplitter() {}

  public static CellTable choose(CellTable file, TableLayout layout, Consumer<String> notes) {
    if (file.rows().isEmpty()) {
      throw new BadInputException("there are no data");
    }
    Integer headerRow = layout.headerRow();
    boolean given = headerRow != null && headerRow != 0;
    List<StackedTable> tables =
        split(headerRow != null && given ? from(file.rows(), headerRow) : file.rows());
    // What comes first may be a block of notes on the data.
    StackedTable chosen =
        tables.stream()
            .filter(
                table ->
                    given
                        || tables.size() == 1
                        || table.rows().stream()
                                .filter(TableSplitter::hasTwoValues)
                                .limit(MIN_ROWS)
                                .count()
                            == MIN_ROWS)
            .findFirst()
            .orElseGet(
                () ->
                    tables.stream()
                        .max(Comparator.comparingInt(table -> table.rows().size()))
                        .orElseThrow());
    List<StackedTable> later = tables.subList(tables.indexOf(chosen) + 1, tables.size());
    if (!later.isEmpty()) {
      notes.accept(
          "read the table that ends on line %d; for the other tables below it, give --header-row %s"
              .formatted(
                  chosen.rows().get(chosen.rows().size() - 1).line(),
                  later.stream()
                      .limit(MAX_LISTED)
                      .map(table -> "" + table.header().line())
                      .collect(joining(" or "))));
    }
    return chosen.rows().size() == file.rows().size() ? file : file.only(chosen.rows());
  }

  private static List<Row> from(List<Row> rows, int headerRow) {
    List<Row> rest = rows.stream().dropWhile(row -> row.line() < headerRow).toList();
    if (rest.size() < 2 || rest.get(0).line() != headerRow) {
      throw new BadInputException(
          "--header-row %d names a line that is empty or has no data below it"
              .formatted(headerRow));
    }
    return rest;
  }

  private static List<StackedTable> split(List<Row> rows) {
    List<StackedTable> tables = new ArrayList<>();
    List<Row> current = new ArrayList<>();
    List<Row> text = new ArrayList<>();
    Row header = rows.get(0);
    int dataRows = 0;
    for (Row row : rows) {
      if (!isData(row)) {
        text.add(row);
        continue;
      }
      Row names =
          text.stream().filter(line -> isHeader(line, row)).reduce(header, (upper, lower) -> lower);
      if (dataRows == 0) {
        header = names;
      } else if (text.contains(names) && isNewPage(text, header, current, row)) {
        text.clear();
      } else if (text.contains(names)
          && dataRows >= MIN_ROWS
          && row.line() > current.get(current.size() - 1).line() + 2) {
        tables.add(new StackedTable(current, header));
        current = new ArrayList<>();
        header = names;
        dataRows = 0;
      }
      current.addAll(text);
      text.clear();
      current.add(row);
      dataRows++;
    }
    current.addAll(text);
    tables.add(new StackedTable(current, header));
    return tables;
  }

  /** Whether {@code text} only repeats the header, and the dates go on after it. */
  private static boolean isNewPage(List<Row> text, Row header, List<Row> above, Row next) {
    String date = next.cell(0);
    return text.stream().allMatch(row -> row.cells().equals(header.cells()))
        && DateSpelling.isDate(date)
        && date.length() == above.get(above.size() - 1).cell(0).length()
        && above.stream().noneMatch(row -> row.cell(0).equals(date));
  }

  private static boolean isData(Row row) {
    return row.cells().stream().anyMatch(TableSplitter::isValue);
  }

  private static boolean hasTwoValues(Row row) {
    return row.cells().stream().filter(TableSplitter::isValue).limit(2).count() == 2;
  }

  /** Whether {@code row} has a name above some number of {@code data}, other than the first. */
  private static boolean isHeader(Row row, Row data) {
    return IntStream.range(1, row.cells().size())
        .anyMatch(j -> CellContents.isText(row.cell(j)) && !CellContents.isText(data.cell(j)));
  }

  private static boolean isValue(String cell) {
    Kind kind = CellContents.kind(cell);
    return kind == Kind.NUMBER || kind == Kind.DATE;
  }
}
