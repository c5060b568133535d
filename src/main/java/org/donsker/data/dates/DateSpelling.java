package org.donsker.data.dates;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.donsker.data.ReadOptions.DateFrequency;
import org.donsker.data.cell.CellContents;
import org.jspecify.annotations.Nullable;

/**
 * One date, in any of the ways that files spell them.
 *
 * @param shape the spelling with Y for four digits, y for a year known to have two, n for one or
 *     two digits, b for a month's name, and 6 or 8 for that many digits
 * @param decimals what follows the point of a date such as 1959.25, and otherwise nothing
 */
public record DateSpelling(
    String shape, List<Integer> numbers, @Nullable Duration time, String decimals) {
  /** The stretch of time that a date names: {@code 1959Q1} ends as April begins. */
  public record Span(LocalDateTime start, LocalDateTime end, DateFrequency frequency) {}

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))? ?([ap]m)?"
              + " ?(?:Z|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?$");
  private static final Pattern TOKEN =
      Pattern.compile("\\G[-\u2013/.,:_' ]*+(?:(\\d{1,8}+)(?:st|nd|rd|th)?|(\\p{L}++))");
  private static final Pattern DECORATION =
      Pattern.compile(" \\[YR\\d{4}]$|(?<=^\\d{4,8})\\.0$|\\.$|^X|^YR");
  private static final Pattern FOOTNOTE_MARK =
      Pattern.compile(" ?(?:[*†‡¹²³]++|\\(\\w{1,5}\\.?\\)|\\[\\w{1,4}]|(?<=\\d ?)[pPrReEfF])$");
  private static final Pattern YEAR_LAST = Pattern.compile("\\d{4}(?:19|20)\\d\\d");
  private static final Pattern DECIMAL_YEAR = Pattern.compile("\\d{4}\\.\\d++");

  public static boolean isDate(String cell) {
    DateSpelling date = of(cell);
    return date != null && date.anySpan() != null;
  }

  /** Whether the date ends in a mark such as the star of a provisional year. */
  static boolean hasMark(String cell) {
    return !cell.isEmpty()
        && !Character.isDigit(cell.charAt(cell.length() - 1))
        && FOOTNOTE_MARK.matcher(cell).find();
  }

  public static String iso(LocalDateTime date) {
    return date.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? date.toLocalDate().toString()
        : date.toString();
  }

  public static @Nullable DateSpelling of(String cell) {
    if (cell.length() > CellContents.MAX_VALUE_LENGTH) {
      return null;
    }
    if (DECIMAL_YEAR.matcher(cell).matches()) {
      return withDecimals(Integer.parseInt(cell.substring(0, 4)), cell.substring(5));
    }
    Matcher clock = TIME.matcher(cell);
    if (cell.indexOf(':') < 0 || !clock.find()) {
      return split(hasMark(cell) ? FOOTNOTE_MARK.matcher(cell).replaceFirst("") : cell, null);
    }
    try {
      return split(cell.substring(0, clock.start()), sinceMidnight(clock));
    } catch (DateTimeException noSuchTime) {
      return null;
    }
  }

  private static DateSpelling withDecimals(int year, String decimals) {
    return decimals.length() > 2 || decimals.equals("0")
        ? new DateSpelling(decimals.equals("0") ? "Y" : "Y.", List.of(year), null, decimals)
        : new DateSpelling("Yn", List.of(year, Integer.parseInt(decimals)), null, decimals);
  }

  private static Duration sinceMidnight(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null) {
      hour = hour % 12 + (clock.group(4).equalsIgnoreCase("pm") ? 12 : 0);
    }
    Duration time = Duration.ofHours(hour).plusMinutes(Integer.parseInt(clock.group(2)));
    if (clock.group(3) != null) {
      time = time.plus(Duration.parse("PT" + clock.group(3) + "S"));
    }
    // Midnight names a day wherever it is; other times need their offset, as clocks go back.
    return clock.group(5) == null || time.isZero()
        ? time
        : time.minusSeconds(ZoneOffset.of(clock.group(5)).getTotalSeconds());
  }

  private static @Nullable DateSpelling split(String cell, @Nullable Duration time) {
    String text = DECORATION.matcher(cell).replaceAll("");
    if (text.length() == 8 && YEAR_LAST.matcher(text).matches()) {
      text = text.substring(0, 2) + "/" + text.substring(2, 4) + "/" + text.substring(4);
    }
    StringBuilder shape = new StringBuilder();
    List<Integer> numbers = new ArrayList<>();
    int end = 0;
    for (Matcher token = TOKEN.matcher(text); token.find(); end = token.end()) {
      if (token.group(1) != null) {
        shape.append("?nn?Y?6?8".charAt(token.group(1).length()));
        numbers.add(Integer.parseInt(token.group(1)));
        continue;
      }
      String word = DateWords.plain(token.group(2));
      if (DateWords.month(word) > 0) {
        shape.append('b');
        numbers.add(DateWords.month(word));
      } else if (DateWords.romanQuarter(word) > 0) {
        shape.append("Qn");
        numbers.add(DateWords.romanQuarter(word));
      } else {
        shape.append(DateWords.letter(word));
      }
    }
    boolean whole =
        end == text.length() && !numbers.isEmpty() && Character.isLetterOrDigit(text.charAt(0));
    // Numbers with only spaces between them are columns.
    boolean spaced =
        text.replace(". ", ".").contains(" ") && text.chars().noneMatch(Character::isLetter);
    return whole && !spaced ? new DateSpelling(shape.toString().intern(), numbers, time, "") : null;
  }

  /** The readings that this spelling may have. A whole column tells which is meant. */
  List<DateReading> readings() {
    if (!decimals.isEmpty()) {
      return List.of(
          DateReading.DECIMAL_YEAR,
          DateReading.DAY_FIRST,
          DateReading.QUARTER,
          DateReading.HALF_YEAR,
          DateReading.TWO_DECIMALS);
    }
    return switch (shape) {
      case "nnY" -> List.of(DateReading.DAY_FIRST, DateReading.MONTH_FIRST);
      case "nnn" -> List.of(DateReading.DAY_FIRST, DateReading.MONTH_FIRST, DateReading.YEAR_FIRST);
      case "nbn", "nQn" -> List.of(DateReading.DAY_FIRST, DateReading.YEAR_FIRST);
      case "Yn" ->
          List.of(
              DateReading.FISCAL_YEAR,
              DateReading.DAY_FIRST,
              DateReading.QUARTER,
              DateReading.HALF_YEAR,
              DateReading.WEEK);
      case "6" ->
          List.of(
              DateReading.DAY_FIRST,
              DateReading.YEAR_FIRST,
              DateReading.QUARTER,
              DateReading.HALF_YEAR,
              DateReading.WEEK);
      case "nY" ->
          List.of(
              DateReading.DAY_FIRST, DateReading.QUARTER, DateReading.HALF_YEAR, DateReading.WEEK);
      default -> List.of(DateReading.DAY_FIRST);
    };
  }

  /** The span under the first reading that gives one. */
  public @Nullable Span anySpan() {
    for (DateReading reading : readings()) {
      Span span = span(reading, 0);
      if (span != null) {
        return span;
      }
    }
    return null;
  }

  /** The year if it has two digits only, and otherwise -1. */
  int shortYear(DateReading reading) {
    return switch (shape) {
      case "nnn", "nbn", "nQn" -> reading == DateReading.YEAR_FIRST ? numbers.get(0) : last();
      case "bnn", "bn", "Qnn" -> last();
      case "6" -> reading == DateReading.YEAR_FIRST ? last() / 10_000 : -1;
      default -> shape.startsWith("y") ? numbers.get(0) : -1;
    };
  }

  private int last() {
    return numbers.get(numbers.size() - 1);
  }

  /** Null if there is no such date. Two-digit years below {@code pivot} are after 1999. */
  @Nullable Span span(DateReading reading, int pivot) {
    int first = numbers.get(0);
    int second = numbers.get(Math.min(1, numbers.size() - 1));
    int last = last();
    int shortYear = shortYear(reading);
    int year =
        shortYear >= 0
            ? shortYear + (shortYear < pivot ? 2000 : 1900)
            : shape.startsWith("Y") ? first : last;
    boolean yearFirst = reading == DateReading.YEAR_FIRST;
    try {
      if (reading == DateReading.DECIMAL_YEAR) {
        return shape.equals("Y") || !decimals.isEmpty() ? decimalYear(year) : null;
      }
      return switch (shape.replace('y', 'Y')) {
        case "Y" -> period(year, 1, DateFrequency.ANNUAL);
        case "YY" -> last == first + 1 ? period(year, 1, DateFrequency.ANNUAL) : null;
        case "YSn" -> period(year, second, DateFrequency.SEMIANNUAL);
        case "SnY", "nSY" -> period(year, first, DateFrequency.SEMIANNUAL);
        case "YQn", "YnQ" -> period(year, second, DateFrequency.QUARTERLY);
        case "QnY", "nQY", "Qnn" -> period(year, first, DateFrequency.QUARTERLY);
        case "nQn" -> period(year, yearFirst ? last : first, DateFrequency.QUARTERLY);
        case "YMn", "Yb" -> period(year, second, DateFrequency.MONTHLY);
        case "bY", "bn", "MnY" -> period(year, first, DateFrequency.MONTHLY);
        case "Yn" -> numbered(year, second, reading);
        case "nY" -> numbered(year, first, reading);
        case "6" ->
            yearFirst
                ? day(year, first / 100 % 100, first % 100)
                : numbered(first / 100, first % 100, reading);
        case "YWn" -> week(year, second);
        case "8" -> day(first / 10_000, first / 100 % 100, first % 100);
        case "Ynn", "Ybn", "YMnDn" -> day(year, second, last);
        case "nbY" -> day(year, second, first);
        case "nbn" -> day(year, second, yearFirst ? last : first);
        case "bnY", "bnn" -> day(year, first, second);
        case "nnY" ->
            reading == DateReading.MONTH_FIRST
                ? day(year, first, second)
                : day(year, second, first);
        case "nnn" ->
            reading == DateReading.MONTH_FIRST
                ? day(year, first, second)
                : day(year, second, yearFirst ? last : first);
        default -> null;
      };
    } catch (DateTimeException noSuchDate) {
      return null;
    }
  }

  /** R and Stata write the start of a month as a fraction of the year, and others its middle. */
  private @Nullable Span decimalYear(int year) {
    double halfMonths = 24 * Double.parseDouble("0." + decimals);
    int whole = (int) Math.round(halfMonths);
    return Math.abs(halfMonths - whole) > 0.13
        ? null
        : period(year + whole / 24, whole % 24 / 2 + 1, DateFrequency.MONTHLY);
  }

  /** A year's period that has a number and no letter. */
  private @Nullable Span numbered(int year, int number, DateReading reading) {
    return switch (reading) {
      case FISCAL_YEAR -> number == (year + 1) % 100 ? period(year, 1, DateFrequency.ANNUAL) : null;
      case QUARTER -> period(year, number, DateFrequency.QUARTERLY);
      case HALF_YEAR -> period(year, number, DateFrequency.SEMIANNUAL);
      case WEEK -> year > 1800 && year < 2100 ? week(year, number) : null;
      case TWO_DECIMALS ->
          period(year, decimals.length() == 1 ? 10 * number : number, DateFrequency.MONTHLY);
      default -> period(year, number, DateFrequency.MONTHLY);
    };
  }

  private static @Nullable Span period(int year, int number, DateFrequency frequency) {
    int months =
        switch (frequency) {
          case ANNUAL -> 12;
          case SEMIANNUAL -> 6;
          case QUARTERLY -> 3;
          default -> 1;
        };
    if (number < 1 || number * months > 12) {
      return null;
    }
    LocalDateTime start = LocalDate.of(year, (number - 1) * months + 1, 1).atStartOfDay();
    return new Span(start, start.plusMonths(months), frequency);
  }

  private static Span week(int year, int week) {
    LocalDateTime start =
        LocalDate.of(year, 1, 4)
            .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, week)
            .with(DayOfWeek.MONDAY)
            .atStartOfDay();
    return new Span(start, start.plusWeeks(1), DateFrequency.WEEKLY);
  }

  private @Nullable Span day(int year, int month, int day) {
    if (month > 12 || day > 31) {
      return null;
    }
    LocalDateTime midnight = LocalDate.of(year, month, day).atStartOfDay();
    return time == null
        ? new Span(midnight, midnight.plusDays(1), DateFrequency.DAILY)
        : new Span(midnight.plus(time), midnight.plus(time).plusNanos(1), DateFrequency.DAILY);
  }
}
