package org.donsker.data.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellContents.Kind;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.cell.NumberColumn;
import org.donsker.data.dates.DateSpelling;
import org.donsker.data.dates.UndatedOrderCheck;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/** A table's rows of data, told apart from the titles and headers above and the notes below. */
final class DataBlock {
  private static final int CELLS_SAMPLED = 400;
  private static final Pattern BROKEN_NUMBER =
      Pattern.compile("(?i)^(?:[-+]?inf(?:inity)?|#\\S++|.{0,12}\\p{Nd}[.,\uff0e]\\p{Nd}\\S*+)$");

  private static final Pattern SUMMARY = Pattern.compile("(?i)total|sum|mean|av(era)?g");

  private final List<Kind> kinds;
  private final List<Integer> valued;
  private final List<Row> rows;
  private final List<Row> headers;

  /** If {@code headerRow} is given, the table starts with it, or has no names if it is 0. */
  DataBlock(CellTable table, @Nullable Integer headerRow, Consumer<String> notes) {
    boolean headed = headerRow != null && headerRow > 0;
    List<Row> all = table.rows().subList(headed ? 1 : 0, table.rows().size());
    kinds = IntStream.range(0, table.width()).mapToObj(j -> usualKind(all, j)).toList();
    valued =
        IntStream.range(0, kinds.size())
            .filter(j -> kinds.get(j) == Kind.NUMBER || kinds.get(j) == Kind.DATE)
            .boxed()
            .toList();
    if (!kinds.contains(Kind.NUMBER)) {
      throw noNumbers(all);
    }
    int start = firstDataRow(all);
    int end = all.size();
    while (end > start
        && isFootnote(all.get(end - 1))
        && !(end > start + 1 && isMisspeltLike(all.get(end - 1), all.get(end - 2)))) {
      end--;
    }
    if (start == end) {
      throw noNumbers(all);
    }
    rows = all.subList(start, end);
    if (headerRow == null) {
      headers = headers(all.subList(0, start), table.origin(), true);
    } else {
      headers = headers(table.rows().subList(0, headed ? 1 : 0), table.origin(), false);
    }
    if (end < all.size()) {
      Row note = all.get(end);
      notes.accept(
          "ignored the text below the data, from line %d: %s"
              .formatted(note.line(), Wording.quote(String.join(" ", note.cells()).strip())));
    }
  }

  List<Row> rows() {
    return rows;
  }

  int width() {
    return kinds.size();
  }

  Kind kind(int column) {
    return kinds.get(column);
  }

  List<Integer> columnsOf(Kind kind) {
    return IntStream.range(0, kinds.size()).filter(j -> kinds.get(j) == kind).boxed().toList();
  }

  List<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  boolean hasHeader() {
    return !headers.isEmpty();
  }

  /** What each header row says above {@code column}, from the top. */
  List<String> labels(int column) {
    return headers.stream()
        .map(row -> row.cell(column).equals("-") ? "" : row.cell(column))
        .toList();
  }

  /**
   * The same, but with the lowest first if only that row names the dates, as a row of names does.
   */
  List<String> labelsNameFirst(int column) {
    List<String> labels = new ArrayList<>(labels(column));
    List<Boolean> namesTime = labels(valued.get(0)).stream().map(IndexColumns::namesTime).toList();
    if (!labels.isEmpty()
        && namesTime.indexOf(true) == labels.size() - 1
        && !labels.get(labels.size() - 1).isEmpty()) {
      Collections.rotate(labels, 1);
    }
    return labels;
  }

  /** The label above {@code column} that names a time, or else the lowest, or nothing. */
  String header(int column) {
    List<String> labels = labels(column).stream().filter(label -> !label.isEmpty()).toList();
    return labels.stream()
        .limit(labels.size() > 1 ? 1 : 0)
        .filter(IndexColumns::namesTime)
        .findFirst()
        .orElse(labels.isEmpty() ? "" : labels.get(labels.size() - 1));
  }

  /** What most of a column's cells are, below the text at its top. */
  private static Kind usualKind(List<Row> rows, int column) {
    List<String> filled =
        rows.stream().map(row -> row.cell(column)).filter(c -> !CellContents.isMissing(c)).toList();
    int stride = Math.max(1, filled.size() / CELLS_SAMPLED);
    List<Kind> sample = new ArrayList<>();
    for (int i = 0; i < filled.size(); i += stride) {
      sample.add(CellContents.kind(filled.get(i)));
    }
    List<Kind> below = sample.stream().dropWhile(kind -> kind == Kind.TEXT).toList();
    long numbers = below.stream().filter(kind -> kind == Kind.NUMBER).count();
    long dates = below.stream().filter(kind -> kind == Kind.DATE).count();
    if (2 * (numbers + dates) > below.size() && 4 * below.size() >= sample.size()) {
      return dates >= numbers ? Kind.DATE : Kind.NUMBER;
    }
    return filled.size() > 1 ? Kind.TEXT : Kind.MISSING;
  }

  /** The first row with a value, or the first of the missing values just above it. */
  private int firstDataRow(List<Row> all) {
    int top = hasNumberedHeader(all.get(0)) ? 1 : 0;
    int start = top;
    while (start < all.size() && !(isData(all.get(start)) && hasValue(all.get(start)))) {
      start++;
    }
    while (start > top
        && (isData(all.get(start - 1))
            || isMistypedFirstValue(all, start - 1)
            || (start < all.size() && isMisspeltLike(all.get(start - 1), all.get(start))))) {
      start--;
    }
    return start;
  }

  /** Whether a row's date cannot be read, though the row is otherwise like its neighbour. */
  private boolean isMisspeltLike(Row row, Row neighbour) {
    String lead = row.cell(valued.get(0));
    return Math.abs(row.line() - neighbour.line()) == 1
        && UndatedOrderCheck.hasYear(lead)
        && UndatedOrderCheck.hasYear(neighbour.cell(valued.get(0)))
        && lead.length() <= neighbour.cell(valued.get(0)).length() + 6
        && !SUMMARY.matcher(lead).find()
        && valued.stream().skip(1).anyMatch(j -> NumberColumn.isNumber(row.cell(j)));
  }

  private boolean hasValue(Row row) {
    return valued.stream().anyMatch(j -> !CellContents.isMissing(row.cell(j)));
  }

  /** In a lone column, only its look tells a bad first value from a second line of the header. */
  private boolean isMistypedFirstValue(List<Row> all, int row) {
    return valued.size() == 1
        && row > 0
        && all.get(row - 1).line() == all.get(row).line() - 1
        && BROKEN_NUMBER.matcher(all.get(row).cell(valued.get(0))).find();
  }

  /** pandas heads unnamed columns 0, 1, ..., after an empty cell for the index. */
  private boolean hasNumberedHeader(Row top) {
    return top.cells().size() > 1
        && CellContents.kind(top.cell(0)) != Kind.NUMBER
        && CellContents.kind(top.cell(0)) != Kind.DATE
        && valued.contains(0)
        && IntStream.range(1, top.cells().size()).allMatch(j -> top.cell(j).equals("" + (j - 1)));
  }

  /** The first column of dates or numbers decides, so that a mistyped value is not a header. */
  private boolean isData(Row row) {
    if (row.cells().size() > 1 && row.cells().stream().allMatch("-"::equals)) {
      return false;
    }
    Kind lead = CellContents.kind(row.cell(valued.get(0)));
    if (lead == Kind.NUMBER && kinds.get(valued.get(0)) == Kind.DATE) {
      return valued.stream().noneMatch(j -> CellContents.isText(row.cell(j)))
          || DateSpelling.isDate(row.cell(valued.get(0)));
    }
    if (lead != Kind.MISSING) {
      return lead != Kind.TEXT;
    }
    return valued.stream().noneMatch(j -> CellContents.kind(row.cell(j)) == Kind.TEXT)
        && (hasValue(row) || !row.cell(valued.get(0)).isEmpty());
  }

  private boolean isFootnote(Row row) {
    String lead = row.cell(valued.get(0));
    boolean mistyped = lead.matches("[-+.]?\\d\\S*+") || BROKEN_NUMBER.matcher(lead).find();
    boolean labelOfRow = valued.get(0) > 0 && kinds.get(0) == Kind.TEXT;
    return (!isData(row) && !mistyped) || (labelOfRow && row.cell(0).matches("(?i)total|sum|mean"));
  }

  /** The rows just above the data that label its columns, as a title in one cell does not. */
  private List<Row> headers(List<Row> above, CellTable.Origin origin, boolean guessed) {
    if (above.isEmpty()) {
      return List.of();
    }
    Row lowest = above.get(above.size() - 1);
    if (origin != CellTable.Origin.GRID && lacksRowNameCell(lowest)) {
      List<String> shifted = new ArrayList<>(lowest.cells());
      shifted.add(0, "");
      return List.of(new Row(lowest.line(), shifted));
    }
    if (origin != CellTable.Origin.GRID && lowest.cells().size() > 1) {
      checkWidths(lowest);
      if (guessed) {
        checkNoSpareNames(lowest);
      }
    }
    return above.subList(topHeader(above), above.size());
  }

  /** Goes up from the lowest header, through those that belong with it. */
  private int topHeader(List<Row> above) {
    int column = valued.get(valued.size() - 1);
    int top = above.size() - 1;
    String lead = above.get(top).cell(0);
    // Below a series' name may come notes on it, some of them blank.
    boolean endsInNote = !lead.isEmpty() && !IndexColumns.namesTime(lead);
    for (int i = top - 1; i >= 0 && valued.size() > 1; i--) {
      boolean isBlank = above.get(i).cell(column).isEmpty();
      boolean adjoins = above.get(i).line() == above.get(i + 1).line() - 1;
      if (!isBlank && (adjoins || above.get(i + 1).cell(column).isEmpty())) {
        top = i;
      } else if (!(isBlank && adjoins && endsInNote)) {
        break;
      }
    }
    return top;
  }

  /** R's write.table leaves out the header's cell above the row names. */
  private boolean lacksRowNameCell(Row header) {
    return !header.cell(0).isEmpty()
        && rows.stream().allMatch(row -> row.cells().size() == header.cells().size() + 1)
        && rows.stream().anyMatch(row -> !row.cell(header.cells().size()).isEmpty())
        && !IndexColumns.namesRows(header.cell(0))
        && (IndexColumns.counts(cells(0))
            ? isNoTimeName(header)
            : header.cells().size() == 1 || hasNamedRows(header));
  }

  /** A decimal point beside the row's name shows that no number was split at a comma. */
  private boolean hasNamedRows(Row header) {
    return kinds.get(0) != Kind.NUMBER
        && isNoTimeName(header)
        && cells(1).stream().anyMatch(cell -> cell.contains("."));
  }

  /** A name that was split in two would shift all those after it. */
  private void checkNoSpareNames(Row header) {
    int cells = rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
    boolean spare = header.cells().stream().skip(cells).anyMatch(name -> !name.isEmpty());
    if (spare && columnsOf(Kind.NUMBER).size() > 1) {
      throw new BadInputException(
          ("the header on line %1$d has %2$d names but the rows have %3$d cells; add --header-row %1$d if the first"
                  + " names are right, or --header-row 0 and give --column a number")
              .formatted(header.line(), header.cells().size(), cells));
    }
  }

  private boolean isNoTimeName(Row header) {
    return kinds.get(1) == Kind.DATE || !IndexColumns.namesTime(header.cell(0));
  }

  private void checkWidths(Row header) {
    for (Row row : rows) {
      if (row.cells().stream().skip(header.cells().size()).anyMatch(NumberColumn::isNumber)) {
        throw new BadInputException(
            ("line %d has %d cells but the header on line %d has %d; a number that holds the"
                    + " delimiter, as 1,5 does, must be in quotes, and if it is a name that is lacking, add --header-row 0 and give --column a number")
                .formatted(row.line(), row.cells().size(), header.line(), header.cells().size()));
      }
    }
  }

  static BadInputException noNumbers(List<Row> rows) {
    Row last = rows.get(rows.size() - 1);
    return new BadInputException(
        "found no column of numbers; line %d, for one, reads %s"
            .formatted(last.line(), Wording.quote(String.join(" | ", last.cells()))));
  }
}
