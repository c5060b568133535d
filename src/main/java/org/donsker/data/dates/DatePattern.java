package org.donsker.data.dates;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.IsoFields.QUARTER_OF_YEAR;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.chrono.Chronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.time.temporal.WeekFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/** The spelling of dates that {@code --date-pattern} gives. */
public final class DatePattern {
  private static final TemporalField WEEK = WeekFields.of(Locale.UK).weekOfWeekBasedYear();

  private final DateTimeFormatter format;
  private final boolean shortYears;

  public DatePattern(String pattern, @Nullable Locale given) {
    if (given != null
        && Arrays.stream(Locale.getAvailableLocales())
            .noneMatch(
                known ->
                    !known.getLanguage().isEmpty()
                        && known.getLanguage().equals(given.getLanguage()))) {
      throw new BadInputException(
          "--locale takes a language that Java knows, such as tr, pl or pt-BR");
    }
    String letters = pattern.replaceAll("'[^']*+'", "");
    if (!letters.matches(".*[yu].*")) {
      throw new BadInputException("--date-pattern needs a year, written yyyy or yy");
    }
    shortYears = !letters.contains("G") && letters.matches("[^yu]*+[yu]{2}[^yu]*+");
    Locale locale = given != null ? given : letters.contains("w") ? Locale.UK : Locale.US;
    try {
      format =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(pattern)
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(locale)
              .withChronology(Chronology.ofLocale(locale))
              .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new BadInputException(
          "--date-pattern %s is not a pattern such as dd/MM/yyyy; other letters go in single quotes"
              .formatted(Wording.quote(pattern)),
          e);
    }
  }

  /** Null if the cell does not fit. */
  public @Nullable DateSpelling read(String cell) {
    try {
      TemporalAccessor parsed = format.parse(cell);
      // Another calendar's days are turned into the usual one's.
      TemporalAccessor date =
          parsed.isSupported(ChronoField.EPOCH_DAY) ? LocalDate.from(parsed) : parsed;
      int year = shortYears ? date.get(YEAR) % 100 : date.get(YEAR);
      String lead = shortYears ? "y" : "Y";
      if (date.isSupported(DAY_OF_MONTH)) {
        LocalTime time = parsed.query(TemporalQueries.localTime());
        return new DateSpelling(
            lead + "nn",
            List.of(year, date.get(MONTH_OF_YEAR), date.get(DAY_OF_MONTH)),
            time == null ? null : Duration.between(LocalTime.MIDNIGHT, time),
            "");
      }
      List<TemporalField> periods = List.of(MONTH_OF_YEAR, QUARTER_OF_YEAR, WEEK);
      for (int i = 0; i < periods.size(); i++) {
        if (date.isSupported(periods.get(i))) {
          return new DateSpelling(
              lead + "MQW".charAt(i) + "n",
              List.of(year, (int) date.getLong(periods.get(i))),
              null,
              "");
        }
      }
      return new DateSpelling(lead, List.of(year), null, "");
    } catch (DateTimeException misfit) {
      return null;
    }
  }
}
