package org.donsker.data.cell;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.donsker.data.ReadOptions;
import org.donsker.data.cell.CellTable.Row;

/** Words and numbers that stand for a missing value: those the user names, and well-known ones. */
public final class MissingCodes {
  private static final Set<Double> WELL_KNOWN =
      Set.of(
          -9.99,
          -99.0,
          -99.9,
          -99.99,
          -99.999,
          -999.0,
          -999.9,
          -999.99,
          -999.999,
          -9999.0,
          -9999.9,
          -9999.99,
          -99999.0,
          -999999.0,
          -9999999.0,
          999.0,
          999.9,
          999.99,
          9999.0,
          9999.9,
          9999.99,
          99999.0,
          999999.0,
          9999999.0);

  private MissingCodes() {}

  /** The table with the user's words for zero and for a missing value spelt in the usual way. */
  public static CellTable respelt(CellTable table, ReadOptions options) {
    Map<String, String> words = new HashMap<>();
    options.notation().missingCodes().stream()
        .filter(code -> !NumberColumn.isNumber(code))
        .forEach(code -> words.put(code, "NA"));
    options.notation().zeroCodes().forEach(code -> words.put(code, "0"));
    if (words.isEmpty()) {
      return table;
    }
    CellTable blanked = new CellTable(table.origin());
    for (Row row : table.rows()) {
      boolean isHeader =
          blanked.rows().isEmpty() && row.cells().stream().allMatch(CellContents::isText);
      blanked.add(
          row.line(),
          row.cells().stream()
              .map(cell -> isHeader ? cell : words.getOrDefault(cell, cell))
              .toList());
    }
    return blanked;
  }

  /** Sets to NaN each value that is one of {@code given} or, if there are none, a known code. */
  public static void blankNumbers(
      double[] values, List<RawObservation> cells, List<String> given, Consumer<String> notes) {
    double[] codes =
        given.isEmpty()
            ? outlyingCodes(values)
            : given.stream()
                .filter(NumberColumn::isNumber)
                .mapToDouble(NumberColumn::valueOf)
                .distinct()
                .toArray();
    for (double code : codes) {
      int[] places = IntStream.range(0, values.length).filter(i -> values[i] == code).toArray();
      String spelt = BigDecimal.valueOf(code).stripTrailingZeros().toPlainString();
      if (given.isEmpty() && code > 0) {
        throw cells
            .get(places[0])
            .refusal(
                "%1$s is far from the other values and may mean that one is missing; add --missing %1$s if so, or --missing none"
                    .formatted(spelt));
      }
      if (places.length > 0) {
        Arrays.stream(places).forEach(i -> values[i] = Double.NaN);
        notes.accept(
            "took %s as missing %s%s"
                .formatted(
                    spelt,
                    SeriesNames.count(places.length, "time"),
                    given.isEmpty() ? " (--missing none keeps it)" : ""));
      }
    }
  }

  /** The well-known codes among the values that the series could not have reached by itself. */
  private static double[] outlyingCodes(double[] values) {
    double[] codes = Arrays.stream(values).filter(WELL_KNOWN::contains).distinct().toArray();
    if (codes.length == 0) {
      return codes;
    }
    double[] others =
        Arrays.stream(values).filter(v -> !Double.isNaN(v) && !WELL_KNOWN.contains(v)).toArray();
    if (others.length < 3) {
      return new double[0];
    }
    double min = Arrays.stream(others).min().orElseThrow();
    double max = Arrays.stream(others).max().orElseThrow();
    double[] steps =
        IntStream.range(1, others.length)
            .mapToDouble(i -> Math.abs(others[i] - others[i - 1]))
            .sorted()
            .toArray();
    double reach = 3 * steps[steps.length / 2];
    // A round -99 or -9.99 is a likelier value than -99.99, so it must lie further out.
    return Arrays.stream(codes)
        .filter(
            code -> {
              double distance = Math.max(min - code, code - max);
              return distance > reach && (code < -99 || distance > max - min);
            })
        .toArray();
  }
}
