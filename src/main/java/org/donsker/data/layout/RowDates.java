package org.donsker.data.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.data.ReadOptions;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellContents.Kind;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.dates.DatePattern;
import org.donsker.data.dates.DateSpelling;
import org.donsker.data.dates.NumericDates;
import org.donsker.data.dates.UndatedOrderCheck;
import org.donsker.data.layout.IndexColumns.TimeUnitName;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/**
 * The time of each row of a table, from one column or from several joined.
 *
 * @param cells one for each row, or none if nothing looks like time
 * @param columns those that the cells were made from
 * @param areDates false if the cells only count the rows, or cannot be read
 */
record RowDates(List<String> cells, List<Integer> columns, boolean areDates) {
  static final RowDates NONE = new RowDates(List.of(), List.of(), false);
  private static final Pattern GROUPED_YEAR = Pattern.compile("[12][,.'\\h]\\d{3}");
  private static final Pattern CLOCK =
      Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d(\\.\\d++)?)?( ?[ap]m)?");

  /** The codes under which the US Bureau of Labor Statistics gives a year's average. */
  private static final Pattern WHOLE_YEAR = Pattern.compile("(?i)M13|Q05|S03|A01|annual");

  /** Finds the dates, given the columns of numbers that are no series. */
  static RowDates find(DataBlock block, List<Integer> indexes, ReadOptions options) {
    List<String> named = options.layout().dateColumns();
    if (!named.isEmpty()) {
      return given(block, named.stream().map(name -> column(block, name)).toList(), options);
    }
    String pattern = options.notation().datePattern();
    if (pattern != null) {
      DatePattern spelling = new DatePattern(pattern, options.notation().locale());
      int column =
          IntStream.range(0, block.width())
              .filter(j -> majorityPass(block.cells(j), cell -> spelling.read(cell) != null))
              .findFirst()
              .orElse(0);
      return given(block, List.of(column), options);
    }
    if (options.notation().locale() != null) {
      throw new BadInputException("--locale is that of --date-pattern, so give that too");
    }
    // Of several, the fullest: a column such as LAST UPDATE repeats one date.
    RowDates dates =
        Stream.concat(
                block.columnsOf(Kind.DATE).stream()
                    .map(j -> new RowDates(block.cells(j), List.of(j), true)),
                Stream.of(fromParts(block).orElseGet(() -> fromNumbers(block, indexes))))
            .max(Comparator.comparingInt(RowDates::distinct))
            .orElseThrow();
    return dates.areDates ? dates.withClock(block) : timeLike(block, indexes);
  }

  /**
   * The dates of each series, by column, if columns of dates that differ stand between the series.
   * A series has those before it, or those after it if the table starts with a series.
   */
  static Map<Integer, RowDates> ofEach(
      DataBlock block, List<Integer> series, List<Integer> indexes, ReadOptions options) {
    TreeMap<Integer, RowDates> found = new TreeMap<>();
    IntStream.range(0, block.width())
        .filter(j -> !series.contains(j))
        .forEach(
            j -> alone(block, j, indexes.contains(j), options).ifPresent(own -> found.put(j, own)));
    Map<Integer, RowDates> each = new HashMap<>();
    for (int column : series) {
      var nearest =
          found.floorKey(series.get(0)) == null
              ? found.ceilingEntry(column)
              : found.floorEntry(column);
      if (nearest == null) {
        return Map.of();
      }
      each.put(column, nearest.getValue());
    }
    return each.values().stream().map(RowDates::cells).distinct().count() > 1 ? each : Map.of();
  }

  /** The column, if it holds dates that do not repeat as those of a release or a maturity do. */
  private static Optional<RowDates> alone(
      DataBlock block, int column, boolean isIndex, ReadOptions options) {
    List<String> filled =
        block.cells(column).stream().filter(cell -> !CellContents.isMissing(cell)).toList();
    String pattern = options.notation().datePattern();
    DatePattern spelling =
        pattern == null ? null : new DatePattern(pattern, options.notation().locale());
    Optional<List<String>> codes =
        isIndex && spelling == null && IndexColumns.namesTime(block.header(column))
            ? NumericDates.spell(filled)
            : Optional.empty();
    boolean areDates =
        spelling != null
            ? majorityPass(filled, cell -> spelling.read(cell) != null)
            : block.kind(column) == Kind.DATE
                || codes.isPresent()
                || (isIndex && IndexColumns.areNumericDates(filled));
    if (!areDates || 10L * new HashSet<>(filled).size() <= 9L * filled.size()) {
      return Optional.empty();
    }
    Iterator<String> spelt = codes.orElse(filled).iterator();
    List<String> cells =
        block.cells(column).stream()
            .map(cell -> CellContents.isMissing(cell) ? "" : spelt.next())
            .toList();
    return Optional.of(new RowDates(cells, List.of(column), true));
  }

  int distinct() {
    return new HashSet<>(cells).size();
  }

  static int column(DataBlock block, String name) {
    return IntStream.range(0, block.width())
        .filter(j -> block.labels(j).stream().anyMatch(name::equalsIgnoreCase))
        .findFirst()
        .orElseGet(
            () -> {
              if (name.matches("[1-9]\\d{0,6}") && Integer.parseInt(name) <= block.width()) {
                return Integer.parseInt(name) - 1;
              }
              throw Wording.unknown(
                  "date column",
                  name,
                  IntStream.range(0, block.width())
                      .mapToObj(
                          j ->
                              block.header(j).isEmpty()
                                  ? "" + (j + 1)
                                  : SeriesNames.plain(block.header(j)))
                      .toList());
            });
  }

  private static RowDates given(DataBlock block, List<Integer> columns, ReadOptions options) {
    List<String> first = block.cells(columns.get(0));
    boolean patterned = options.notation().datePattern() != null;
    if (columns.size() == 1) {
      return new RowDates(
          patterned ? first : NumericDates.spell(first).orElse(first), columns, true);
    }
    List<String> dates = carriedDown(first);
    for (int column : columns.subList(1, columns.size())) {
      dates =
          joined(
              block,
              dates,
              column,
              patterned || majorityPass(block.cells(column), CLOCK.asMatchPredicate()) ? " " : "-");
    }
    return new RowDates(dates, columns, true);
  }

  /** A year, a month or quarter, and perhaps a day, each in a column of its own. */
  private static Optional<RowDates> fromParts(DataBlock block) {
    Optional<Integer> year =
        first(
                block,
                j ->
                    unit(block, j) == TimeUnitName.YEAR
                        && majorityPass(carriedDown(block.cells(j)), DateSpelling::isDate))
            .or(
                () ->
                    first(
                        block,
                        j ->
                            j < 3
                                && block.header(j).isEmpty()
                                && IndexColumns.areRepeatedYears(carriedDown(block.cells(j)))));
    if (year.isEmpty()) {
      return Optional.empty();
    }
    int y = year.get();
    Optional<Integer> part =
        Stream.of(TimeUnitName.MONTH, TimeUnitName.QUARTER, TimeUnitName.WEEK)
            .flatMap(
                unit ->
                    first(
                        block,
                        j ->
                            unit(block, j) == unit
                                && (block.kind(j) == Kind.TEXT || areUpTo(block.cells(j), 53)))
                        .stream())
            .findFirst()
            .or(
                () ->
                    first(
                        block,
                        j ->
                            j != y
                                && block.kind(j) == Kind.TEXT
                                && majorityPass(
                                    block.cells(j), cell -> DateSpelling.isDate("2000-" + cell))))
            .or(
                () ->
                    first(
                        block,
                        j ->
                            j == y + 1
                                && block.header(j).isEmpty()
                                && areUpTo(block.cells(j), 12)));
    if (part.isEmpty()) {
      return Optional.empty();
    }
    int p = part.get();
    String letter =
        unit(block, p) == TimeUnitName.QUARTER
            ? "Q"
            : unit(block, p) == TimeUnitName.WEEK ? "-W" : "-";
    List<String> years = carriedDown(block.cells(y));
    List<String> parts = block.cells(p);
    RowDates periods =
        new RowDates(
            each(block, i -> period(years.get(i), letter, whole(parts.get(i)))),
            List.of(y, p),
            true);
    boolean repeats = periods.distinct() < years.size();
    return Optional.of(
        first(
                block,
                j ->
                    letter.equals("-")
                        && (unit(block, j) == TimeUnitName.DAY
                            || (repeats && j == p + 1 && block.header(j).isEmpty()))
                        && areUpTo(block.cells(j), 31))
            .map(
                day ->
                    new RowDates(joined(block, periods.cells, day, "-"), List.of(y, p, day), true))
            .orElse(periods));
  }

  private static String period(String year, String letter, String part) {
    if (WHOLE_YEAR.matcher(part).matches()) {
      return year;
    }
    boolean bare =
        !part.isEmpty()
            && Character.isDigit(part.charAt(part.length() - 1))
            && Character.isDigit(part.charAt(0));
    return year + (bare ? letter : part.startsWith("Q") ? "" : "-") + part;
  }

  private static RowDates fromNumbers(DataBlock block, List<Integer> indexes) {
    for (int column : indexes) {
      List<String> cells =
          unit(block, column) == TimeUnitName.YEAR
              ? block.cells(column).stream().map(RowDates::year).toList()
              : block.cells(column);
      boolean namesTime = IndexColumns.namesTime(block.header(column));
      Optional<List<String>> spelt =
          namesTime ? NumericDates.spell(cells) : NumericDates.spellIfEvident(cells);
      if (spelt.isPresent()
          || IndexColumns.areNumericDates(cells)
          || (namesTime
              && majorityPass(cells, DateSpelling::isDate)
              && (unit(block, column) == TimeUnitName.YEAR || !IndexColumns.counts(cells)))) {
        return new RowDates(spelt.orElse(cells), List.of(column), true);
      }
    }
    return NONE;
  }

  /** With the time of day from another column, if the days alone repeat. */
  private RowDates withClock(DataBlock block) {
    if (distinct() == cells.size()) {
      return this;
    }
    return first(
            block,
            j ->
                majorityPass(block.cells(j), CLOCK.asMatchPredicate())
                    || (unit(block, j) == TimeUnitName.HOUR && areUpTo(block.cells(j), 24)))
        .map(
            j -> {
              List<String> times = block.cells(j);
              return new RowDates(
                  each(
                      block,
                      i ->
                          cells.get(i)
                              + " "
                              + (times.get(i).contains(":")
                                  ? times.get(i)
                                  : whole(times.get(i)) + ":00")),
                  Stream.concat(columns.stream(), Stream.of(j)).toList(),
                  true);
            })
        .orElse(this);
  }

  /** A column that cannot be read as dates, but whose order must not be ignored. */
  private static RowDates timeLike(DataBlock block, List<Integer> indexes) {
    return first(
            block,
            j ->
                block.kind(j) == Kind.TEXT
                    && majorityPass(block.cells(j), UndatedOrderCheck::hasYear)
                    && new HashSet<>(block.cells(j)).size() > 2)
        .or(
            () ->
                first(
                    block,
                    j ->
                        (block.kind(j) == Kind.TEXT || indexes.contains(j))
                            && IndexColumns.namesTime(block.header(j))
                            && !IndexColumns.isSeason(block.header(j), block.cells(j))))
        .or(
            () ->
                first(
                    block,
                    j ->
                        indexes.contains(j)
                            && !IndexColumns.namesTime(block.header(j))
                            && IndexColumns.countOutOfOrder(block.cells(j))))
        .map(j -> new RowDates(block.cells(j), List.of(j), false))
        .orElse(NONE);
  }

  private static TimeUnitName unit(DataBlock block, int column) {
    return IndexColumns.unit(block.header(column));
  }

  private static Optional<Integer> first(DataBlock block, Predicate<Integer> test) {
    return IntStream.range(0, block.width()).boxed().filter(test).findFirst();
  }

  /** Whether nine in ten of the cells pass. */
  private static boolean majorityPass(List<String> cells, Predicate<String> test) {
    long allowed = (cells.size() + 9L) / 10;
    return cells.stream().filter(test.negate()).limit(allowed).count() < allowed;
  }

  private static boolean areUpTo(List<String> cells, int max) {
    return majorityPass(
        cells, cell -> whole(cell).matches("\\d\\d?") && Integer.parseInt(whole(cell)) <= max);
  }

  private static List<String> joined(
      DataBlock block, List<String> dates, int column, String separator) {
    return each(block, i -> dates.get(i) + separator + whole(block.rows().get(i).cell(column)));
  }

  private static List<String> each(DataBlock block, IntFunction<String> date) {
    return IntStream.range(0, block.rows().size()).mapToObj(date).toList();
  }

  /** Printed tables write a year once, beside its first period. */
  private static List<String> carriedDown(List<String> cells) {
    List<String> filled = new ArrayList<>();
    for (String cell : cells) {
      filled.add(
          cell.isEmpty() && !filled.isEmpty() ? filled.get(filled.size() - 1) : year(whole(cell)));
    }
    return filled;
  }

  /** A spreadsheet may have put a thousands separator in a year. */
  private static String year(String cell) {
    return cell.length() == 5 && GROUPED_YEAR.matcher(cell).matches()
        ? cell.charAt(0) + cell.substring(2)
        : cell;
  }

  private static String whole(String cell) {
    return cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
  }
}
