package org.donsker.data.format;

import java.time.LocalTime;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.NumberColumn;
import org.donsker.data.cell.SeriesNames;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/** What all workbooks share: the choice of a sheet, and the spelling of cells. */
final class WorkbookSheets {
  private WorkbookSheets() {}

  /** The sheet called {@code name}, or else the one with most numbers. */
  static CellTable choose(
      Map<String, Supplier<CellTable>> sheets, @Nullable String name, Consumer<String> notes) {
    if (name != null) {
      Supplier<CellTable> named = sheets.get(name);
      if (named == null) {
        throw Wording.unknown("sheet", name, sheets.keySet());
      }
      return named.get();
    }
    Map.Entry<String, CellTable> fullest =
        sheets.entrySet().stream()
            .map(sheet -> Map.entry(sheet.getKey(), sheet.getValue().get()))
            .max(Comparator.comparingLong(sheet -> countNumbers(sheet.getValue())))
            .orElseThrow();
    if (sheets.size() > 1) {
      notes.accept(
          "read sheet %s, the fullest of %s; --sheet picks another"
              .formatted(Wording.quote(fullest.getKey()), SeriesNames.list(sheets.keySet())));
    }
    return fullest.getValue();
  }

  /** As it was typed: Excel stores the date 1871.1 as 1871.0999999999999. */
  static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  static String timeOfDay(double fractionOfDay) {
    return LocalTime.MIDNIGHT.plusSeconds(Math.round(fractionOfDay * 86_400)).toString();
  }

  private static long countNumbers(CellTable table) {
    return table.rows().stream()
        .flatMap(row -> row.cells().stream())
        .filter(NumberColumn::isNumber)
        .count();
  }
}
