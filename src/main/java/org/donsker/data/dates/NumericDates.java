package org.donsker.data.dates;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.donsker.data.layout.IndexColumns;

/** Spells out dates that a file gives as codes: 19941, Unix times and spreadsheets' day numbers. */
public final class NumericDates {
  private static final Pattern YEAR_AND_QUARTER = Pattern.compile("(1[6-9]|20)\\d\\d[1-4]");
  private static final Pattern UNIX_TIME = Pattern.compile("-?\\d{9,19}(\\.0)?|-?\\d{5,6}00|0");
  private static final Pattern SERIAL_DAY = Pattern.compile("[1-6]\\d{4}(\\.\\d++)?");
  private static final LocalDateTime SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30).atStartOfDay();

  private NumericDates() {}

  /** For a column that is known to hold time. */
  public static Optional<List<String>> spell(List<String> cells) {
    return quarters(cells)
        .or(() -> unixTimes(cells))
        .or(
            () ->
                ifAll(
                    cells,
                    SERIAL_DAY,
                    cell ->
                        DateSpelling.iso(
                            SPREADSHEET_EPOCH.plusSeconds(
                                Math.round(86_400 * Double.parseDouble(cell))))));
  }

  /** For a column that might be a series: only if it is spaced as no series would be. */
  public static Optional<List<String>> spellIfEvident(List<String> cells) {
    return quarters(cells)
        .filter(IndexColumns::areNumericDates)
        .or(() -> unixTimes(cells).filter(dates -> hasUsualStep(cells)));
  }

  private static Optional<List<String>> quarters(List<String> cells) {
    return ifAll(cells, YEAR_AND_QUARTER, cell -> cell.substring(0, 4) + "Q" + cell.charAt(4));
  }

  private static Optional<List<String>> unixTimes(List<String> cells) {
    if (!cells.stream().allMatch(UNIX_TIME.asMatchPredicate())) {
      return Optional.empty();
    }
    double largest =
        cells.stream().mapToDouble(cell -> Math.abs(Double.parseDouble(cell))).max().orElse(0);
    ChronoUnit unit =
        largest < 5e9
            ? ChronoUnit.SECONDS
            : largest < 5e12
                ? ChronoUnit.MILLIS
                : largest < 5e15 ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    double seconds = largest * unit.getDuration().toNanos() / 1e9;
    // Twelve or fourteen digits may be a date and a time run together, which would fall before
    // 1977.
    return seconds < 2.2e8 || seconds > 5e9
        ? Optional.empty()
        : ifAll(
            cells,
            UNIX_TIME,
            cell -> DateSpelling.iso(LocalDate.EPOCH.atStartOfDay().plus(whole(cell), unit)));
  }

  /** Whether most steps are the same whole number of minutes. */
  private static boolean hasUsualStep(List<String> cells) {
    long step =
        SpacingCheck.usual(
            IntStream.range(1, cells.size())
                .mapToObj(i -> whole(cells.get(i)) - whole(cells.get(i - 1)))
                .toList());
    return cells.size() > 3 && step != 0 && step % 60 == 0;
  }

  private static long whole(String cell) {
    return Long.parseLong(cell.replace(".0", ""));
  }

  private static Optional<List<String>> ifAll(
      List<String> cells, Pattern form, UnaryOperator<String> speller) {
    return cells.stream().allMatch(form.asMatchPredicate())
        ? Optional.of(cells.stream().map(speller).toList())
        : Optional.empty();
  }
}
