package org.donsker.data.layout;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.donsker.data.dates.DateSpelling;
import org.donsker.data.dates.DateWords;
import org.donsker.data.dates.SpacingCheck;
import org.donsker.data.dates.Timeline;
import org.donsker.data.dates.UndatedOrderCheck;

/** Tells columns of numbers that only count or date the rows from those that are series. */
public final class IndexColumns {
  /** What a header says of the time in its column. */
  enum TimeUnitName {
    YEAR("year|yr|yyyy|jahr|annee|ano|anno|jaar|fiscal year"),
    QUARTER("quarter|qtr|quartal|trimestre"),
    MONTH("month|mon|mo|mth|period|monat|mois|mes|mese|maand"),
    WEEK("week"),
    DAY("day|dy|tag|jour|dia"),
    HOUR("hour"),
    OTHER(
        "dates?|date_?time|timestamp|time|time[_ ]period|observation_date|yyyymm|yyyymmdd|yyyyq"
            + "|datum|fecha|periode|periodo|zeit|unix|epoch|(open|close|unix)[_ ]time(stamp)?"),
    NONE(".*");

    private final Pattern names;

    TimeUnitName(String names) {
      this.names = Pattern.compile(names, Pattern.DOTALL);
    }
  }

  /** A count that starts again is still one if this share of its steps are ones. */
  private static final double MIN_COUNTING_SHARE = 0.85;

  private static final Set<String> ROW_NAMES =
      Set.of(
          "",
          "#",
          "t",
          "i",
          "n",
          "no",
          "id",
          "obs",
          "row",
          "rownames",
          "index",
          "unnamed: 0",
          "__index_level_0__");
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,15}(\\.0)?");

  private IndexColumns() {}

  static TimeUnitName unit(String header) {
    // pandas and R number a name that repeats.
    String name =
        DateWords.plain(header).replaceFirst("(?<=^date|^year|^time)[._ ]{0,3}\\d{1,3}$", "");
    return Arrays.stream(TimeUnitName.values())
        .filter(unit -> unit.names.matcher(name).matches())
        .findFirst()
        .orElseThrow();
  }

  static boolean namesTime(String header) {
    return unit(header) != TimeUnitName.NONE;
  }

  /**
   * Whether a column names the month, day or the like, which starts again as a matter of course.
   */
  static boolean isSeason(String header, List<String> cells) {
    int length =
        switch (unit(header)) {
          case QUARTER -> 4;
          case MONTH -> 12;
          case HOUR -> 24;
          case DAY -> 31;
          case WEEK -> 53;
          default -> 0;
        };
    long distinct = cells.stream().distinct().count();
    return distinct <= length && distinct < cells.size();
  }

  /** Whether the cells count, or code dates, in a way that runs backwards or starts again. */
  static boolean countOutOfOrder(List<String> cells) {
    if (cells.size() < 3 || !cells.stream().allMatch(IndexColumns::isInteger)) {
      return false;
    }
    boolean codes =
        cells.size() >= 10
            && cells.stream()
                .allMatch(cell -> cell.length() >= 5 && cell.length() == cells.get(0).length());
    if (stepsAll(cells, codes ? Long.MIN_VALUE : -1, -1)) {
      return true;
    }
    long ones =
        IntStream.range(1, cells.size())
            .filter(
                i -> Double.parseDouble(cells.get(i)) - Double.parseDouble(cells.get(i - 1)) == 1)
            .count();
    return ones >= MIN_COUNTING_SHARE * cells.size()
        && cells.stream().distinct().count() < cells.size();
  }

  /** Whether the cells are years in order, each on several rows. */
  static boolean areRepeatedYears(List<String> cells) {
    return (stepsAll(cells, 0, 1) || stepsAll(cells, -1, 0))
        && cells.stream().allMatch(UndatedOrderCheck::hasYear)
        && cells.stream().distinct().count() < cells.size();
  }

  static boolean isInteger(String cell) {
    return INTEGER.matcher(cell).matches();
  }

  /** A name such as MON or DY may be money or a dividend yield, so it needs whole numbers too. */
  static boolean holdsTime(String header, List<String> cells) {
    return switch (unit(header)) {
      case NONE -> false;
      case YEAR, OTHER -> true;
      default ->
          2 * cells.stream().filter(cell -> isInteger(cell) || DateSpelling.isDate(cell)).count()
              > cells.size();
    };
  }

  static boolean namesRows(String header) {
    return ROW_NAMES.contains(header.toLowerCase(Locale.ROOT));
  }

  /** Whether the cells go up, or down, by one each. */
  public static boolean counts(List<String> cells) {
    return stepsAll(cells, 1, 1) || stepsAll(cells, -1, -1);
  }

  /** Whether the cells are rising whole numbers, as row numbers are once some rows are removed. */
  static boolean rises(List<String> cells) {
    return stepsAll(cells, 1, Long.MAX_VALUE);
  }

  /** Whether numbers such as 1959, 195901 or 1959.25 are spaced as only dates would be. */
  public static boolean areNumericDates(List<String> cells) {
    if (cells.size() < 3 || !cells.stream().allMatch(DateSpelling::isDate)) {
      return false;
    }
    List<LocalDateTime> starts = Timeline.startsOf(cells);
    if (starts == null || starts.stream().anyMatch(s -> s.getYear() < 1000 || s.getYear() > 2200)) {
      return false;
    }
    if (cells.stream().allMatch(cell -> cell.length() == 8 && isInteger(cell))) {
      return starts.stream().distinct().count() > 2;
    }
    long months =
        Math.abs(SpacingCheck.usual(SpacingCheck.steps(starts, ChronoUnit.MONTHS::between)));
    return Set.of(1L, 3L, 6L, 12L, 60L, 120L).contains(months);
  }

  private static boolean stepsAll(List<String> cells, long min, long max) {
    if (cells.size() < 2 || !cells.stream().allMatch(cell -> INTEGER.matcher(cell).matches())) {
      return false;
    }
    return IntStream.range(1, cells.size())
        .mapToDouble(i -> Double.parseDouble(cells.get(i)) - Double.parseDouble(cells.get(i - 1)))
        .allMatch(step -> step >= min && step <= max);
  }
}
