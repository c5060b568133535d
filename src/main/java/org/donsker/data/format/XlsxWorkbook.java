package org.donsker.data.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.donsker.data.cell.CellTable;
import org.donsker.data.dates.DateSpelling;
import org.donsker.spec.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an xlsx workbook. */
final class XlsxWorkbook {
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)yy|d|mmm");
  private static final Pattern TIME_CODE = Pattern.compile("(?i)h:mm");
  private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);
  private static final Set<Integer> TIME_FORMATS = Set.of(18, 19, 20, 21);

  private XlsxWorkbook() {}

  static CellTable read(byte[] bytes, @Nullable String name, Consumer<String> notes) {
    try {
      ZipContents.checkUnpackedSize(bytes);
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        Map<String, Supplier<CellTable>> sheets = new LinkedHashMap<>();
        book.getSheets().forEach(sheet -> sheets.put(sheet.getName(), () -> cells(sheet)));
        return WorkbookSheets.choose(sheets, name, notes);
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "this is a damaged xlsx workbook, or another kind of zip archive: unpack it, or save the"
              + " data as CSV",
          e);
    }
  }

  private static CellTable cells(Sheet sheet) {
    CellTable table = new CellTable(CellTable.Origin.GRID);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row -> {
            List<String> cells = new ArrayList<>();
            row.forEach(cell -> cells.add(text(cell)));
            table.add(row.getRowNum(), cells);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table;
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
      return "=" + cell.getFormula();
    }
    if (cell.getValue() instanceof Number number) {
      if (hasFormat(cell, DATE_FORMATS, DATE_CODE)) {
        return DateSpelling.iso(cell.asDate());
      }
      return hasFormat(cell, TIME_FORMATS, TIME_CODE) && number.doubleValue() < 1
          ? WorkbookSheets.timeOfDay(number.doubleValue())
          : WorkbookSheets.number(number.doubleValue());
    }
    return cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText();
  }

  private static boolean hasFormat(Cell cell, Set<Integer> builtIn, Pattern code) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    return (id != null && builtIn.contains(id))
        || (format != null && code.matcher(LITERAL.matcher(format).replaceAll("")).find());
  }
}
