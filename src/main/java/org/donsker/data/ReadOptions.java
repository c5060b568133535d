package org.donsker.data;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.spec.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Which series to take from a file, and what to do to them.
 *
 * @param columns names or numbers of the series, or {@code all}; empty if the file holds just one
 * @param from the first date to keep or, without dates, the first observation's number
 * @param to the last one to keep; {@code 1985} runs to the end of that year
 * @param dropGaps whether to close gaps inside a series, which are otherwise refused
 * @param log whether to take natural logarithms
 * @param differences how many times to difference, after any logarithms
 * @param notation what the file leaves open about how it is written
 * @param layout what the file leaves open about where its names, dates and values are
 */
@Supported
public record ReadOptions(
    List<String> columns,
    @Nullable String from,
    @Nullable String to,
    boolean dropGaps,
    boolean log,
    int differences,
    Notation notation,
    TableLayout layout) {

  /** The file's only series, as it stands. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(List.of(), null, null, false, false, false, Notation.DETECTED);

  /**
   * Options with every choice given.
   *
   * @param columns names or numbers of the series, or {@code all}; empty if the file holds just one
   * @param from the first date to keep, or null for the start
   * @param to the last date to keep, or null for the end
   * @param dropGaps whether to close gaps inside a series
   * @param log whether to take natural logarithms
   * @param differences how many times to difference, after any logarithms
   * @param notation how the file is written
   * @param layout where its names, dates and values are
   * @throws BadInputException if {@code differences} is negative
   */
  public ReadOptions {
    if (differences < 0) {
      throw new BadInputException("the number of differences cannot be negative");
    }
  }

  /**
   * Options that leave the layout to be worked out, and difference at most once.
   *
   * @param columns names or numbers of the series, or {@code all}; empty if the file holds just one
   * @param from the first date to keep, or null for the start
   * @param to the last date to keep, or null for the end
   * @param dropGaps whether to close gaps inside a series
   * @param log whether to take natural logarithms
   * @param diff whether to take first differences, after any logarithms
   * @param notation what the file leaves open about how it is written
   */
  public ReadOptions(
      List<String> columns,
      @Nullable String from,
      @Nullable String to,
      boolean dropGaps,
      boolean log,
      boolean diff,
      Notation notation) {
    this(columns, from, to, dropGaps, log, diff ? 1 : 0, notation, TableLayout.DETECTED);
  }

  /**
   * Tells whether the series is differenced.
   *
   * @return true if {@link #differences} is one or more
   */
  public boolean diff() {
    return differences > 0;
  }

  /** The character before a number's decimals. */
  public enum DecimalMark {
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA
  }

  /** The order of the parts of a date such as {@code 02/01/03}. */
  public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD
  }

  /** How often a series is observed, from the coarsest to the finest. */
  public enum DateFrequency {
    /** Dates such as 1959. */
    ANNUAL,
    /** Dates such as 1959-S1. */
    SEMIANNUAL,
    /** Dates such as 1959Q1. */
    QUARTERLY,
    /** Dates such as 1959-01. */
    MONTHLY,
    /** Dates such as 1959-W05. */
    WEEKLY,
    /** Dates that name a day, with or without a time. */
    DAILY
  }

  /** Which observation a file starts with. */
  public enum FirstRow {
    /** Time runs down the file. */
    OLDEST,
    /** Time runs up the file. */
    NEWEST
  }

  /**
   * How a file is written. Whatever is null or empty is worked out from the file.
   *
   * @param decimal the decimal mark
   * @param dateOrder the order of day, month and year
   * @param delimiter what separates the columns of text
   * @param sheet the sheet of a workbook, or the file in a zip archive
   * @param datePattern how dates are spelt, in the letters of {@link
   *     java.time.format.DateTimeFormatter}
   * @param missingCodes words or numbers that stand for a missing value; if there are any, no
   *     number is guessed to be such a code
   * @param zeroCodes words or signs that stand for zero, as a dash does in some official tables
   * @param encoding that of text without a byte-order mark
   * @param locale the language and calendar of {@code datePattern}
   * @param isWrapped whether the file is one series that runs on from line to line
   */
  public record Notation(
      @Nullable DecimalMark decimal,
      @Nullable DateOrder dateOrder,
      @Nullable Character delimiter,
      @Nullable String sheet,
      @Nullable String datePattern,
      List<String> missingCodes,
      List<String> zeroCodes,
      @Nullable Charset encoding,
      @Nullable Locale locale,
      boolean isWrapped) {
    /** Everything is worked out from the file. */
    public static final Notation DETECTED = new Notation(null, null, null, null);

    /**
     * A notation for a table in English, whose encoding is worked out.
     *
     * @param decimal the decimal mark, or null
     * @param dateOrder the order of day, month and year, or null
     * @param delimiter what separates the columns of text, or null
     * @param sheet the sheet of a workbook, or null
     * @param datePattern how dates are spelt, or null
     * @param missingCodes what stands for a missing value
     */
    public Notation(
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable Character delimiter,
        @Nullable String sheet,
        @Nullable String datePattern,
        List<String> missingCodes) {
      this(
          decimal,
          dateOrder,
          delimiter,
          sheet,
          datePattern,
          missingCodes,
          List.of(),
          null,
          null,
          false);
    }

    /**
     * A notation that leaves the spelling of dates and the missing codes to be worked out.
     *
     * @param decimal the decimal mark, or null
     * @param dateOrder the order of day, month and year, or null
     * @param delimiter what separates the columns of text, or null
     * @param sheet the sheet of a workbook, or null
     */
    public Notation(
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable Character delimiter,
        @Nullable String sheet) {
      this(decimal, dateOrder, delimiter, sheet, null, List.of());
    }
  }

  /**
   * Where things are in a file. Whatever is null or empty is worked out from the file.
   *
   * @param headerRow the line that holds the names, from 1; 0 if no line does
   * @param dateColumns the name or number of the column of dates, or of several to be joined
   * @param frequency which dates to keep, if the file mixes years, quarters and months
   * @param firstRow if given, no dates are read and the rows are taken in this order
   */
  public record TableLayout(
      @Nullable Integer headerRow,
      List<String> dateColumns,
      @Nullable DateFrequency frequency,
      @Nullable FirstRow firstRow) {
    /** Everything is worked out from the file. */
    public static final TableLayout DETECTED = new TableLayout(null, List.of(), null, null);
  }

  /** {@return whether {@code from} or {@code to} is given} */
  @Internal
  public boolean hasWindow() {
    return from != null || to != null;
  }
}
