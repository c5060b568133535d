package org.donsker.data.dates;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.donsker.data.ReadOptions;
import org.donsker.data.ReadOptions.DateOrder;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.RawObservation;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.dates.DateSpelling.Span;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A whole column of dates under one reading. The column settles what no single date can: the
 * reading that is taken leaves the dates valid, in order and evenly spaced.
 */
public final class Timeline {
  /** A reading is out if its steps are this many times less even than another's. */
  private static final double MAX_UNEVENNESS_RATIO = 4;

  private final Function<String, @Nullable DateSpelling> speller;
  private final DateReading reading;
  private final int pivot;
  private final List<@Nullable Span> spans = new ArrayList<>();

  /** Of the dates that are valid. */
  private final List<LocalDateTime> starts;

  private Timeline(
      List<@Nullable DateSpelling> dates,
      DateReading reading,
      Function<String, @Nullable DateSpelling> speller) {
    this.speller = speller;
    this.reading = reading;
    pivot = pivot(dates, reading);
    for (DateSpelling date : dates) {
      spans.add(date == null ? null : date.span(reading, pivot));
    }
    starts = spans.stream().filter(Objects::nonNull).map(Span::start).toList();
  }

  /** The dates of {@code observations}, every one of them valid. */
  public static Timeline of(
      List<RawObservation> observations, ReadOptions options, Consumer<String> notes) {
    List<String> cells = observations.stream().map(RawObservation::date).toList();
    String pattern = options.notation().datePattern();
    List<Timeline> readings =
        readings(
            cells,
            options.notation().dateOrder(),
            pattern == null
                ? DateSpelling::of
                : new DatePattern(pattern, options.notation().locale())::read);
    List<Timeline> fitting = fitting(readings);
    Timeline timeline = fitting.get(0);
    int invalid = timeline.spans.indexOf(null);
    if (invalid >= 0) {
      String cause =
          cells.get(invalid).isEmpty()
              ? "the date is missing"
              : Wording.quote(cells.get(invalid))
                  + (pattern == null
                      ? " is not a date like the others"
                      : " does not fit --date-pattern");
      throw new BadInputException("line " + observations.get(invalid).line() + ": " + cause);
    }
    if (fitting.size() > 1) {
      timeline = settle(fitting, options, observations.get(0));
    } else if (timeline.hasRival(readings)) {
      notes.accept("dates " + timeline.reading.description() + ", as only that spaces them evenly");
    }
    long marked = cells.stream().filter(DateSpelling::hasMark).count();
    if (marked > 0) {
      notes.accept("ignored the mark after " + SeriesNames.count(marked, "date"));
    }
    return timeline;
  }

  /** When each of {@code cells} starts, or null unless all are dates. */
  public static @Nullable List<LocalDateTime> startsOf(List<String> cells) {
    Timeline timeline = fitting(readings(cells, null, DateSpelling::of)).get(0);
    return timeline.spans.contains(null) ? null : timeline.starts;
  }

  public List<Span> spans() {
    return spans.stream().map(Objects::requireNonNull).toList();
  }

  /** A date that the user gave for {@code flag}, read as the column's are if it can be. */
  public Span bound(String flag, String text) {
    DateSpelling own = speller.apply(CellContents.trim(text));
    DateSpelling date = own != null ? own : DateSpelling.of(CellContents.trim(text));
    Span span =
        date != null && date.readings().contains(reading) ? date.span(reading, pivot) : null;
    if (span == null && date != null) {
      span = date.span(DateReading.DAY_FIRST, pivot);
    }
    if (span == null) {
      throw new BadInputException(
          flag + " " + Wording.quote(text) + " is not a date such as 1985, 1985Q3 or 1985-09-30");
    }
    return span;
  }

  private static List<Timeline> readings(
      List<String> cells,
      @Nullable DateOrder given,
      Function<String, @Nullable DateSpelling> speller) {
    // Among years, a short number is an early year.
    boolean years = 2 * cells.stream().filter(cell -> cell.length() == 4).count() > cells.size();
    List<@Nullable DateSpelling> dates = new ArrayList<>();
    Set<DateReading> possible = EnumSet.of(DateReading.DAY_FIRST);
    for (String cell : cells) {
      DateSpelling date =
          speller.apply(
              years && cell.matches("\\d{1,3}") ? "0".repeat(4 - cell.length()) + cell : cell);
      dates.add(date);
      if (date != null) {
        possible.addAll(date.readings());
      }
    }
    if (given != null
        && (possible.contains(DateReading.MONTH_FIRST)
            || possible.contains(DateReading.YEAR_FIRST))) {
      possible = EnumSet.of(DateReading.of(given));
    }
    List<Timeline> readings =
        possible.stream().map(reading -> new Timeline(dates, reading, speller)).toList();
    // One mistyped month, such as 1959-13, does not make weeks of the others.
    int maxDatesOtherwise =
        readings.stream()
            .filter(t -> t.reading != DateReading.WEEK)
            .mapToInt(t -> t.starts.size())
            .max()
            .orElse(0);
    return readings.stream()
        .filter(t -> t.reading != DateReading.WEEK || t.starts.size() >= maxDatesOtherwise + 3)
        .toList();
  }

  /** The readings that the column does not rule out, the likeliest first. */
  private static List<Timeline> fitting(List<Timeline> readings) {
    if (readings.size() == 1) {
      return readings;
    }
    int maxDates = readings.stream().mapToInt(t -> t.starts.size()).max().orElseThrow();
    List<Timeline> valid = those(readings, t -> t.starts.size() == maxDates);
    List<Timeline> ordered = those(valid, Timeline::isOrdered);
    if (ordered.isEmpty()) {
      // A reading that orders all but a mistyped date beats one that shuffles them all.
      List<Timeline> nearly =
          those(
              readings,
              t ->
                  10L * t.starts.size() > 9L * maxDates
                      && t.reading == DateReading.YEAR_FIRST
                      && t.isOrdered());
      if (!nearly.isEmpty()) {
        return nearly;
      }
    }
    if (valid.size() == 1) {
      return valid;
    }
    double best = valid.stream().mapToDouble(Timeline::unevenness).min().orElseThrow();
    List<Timeline> even = those(valid, t -> t.unevenness() <= MAX_UNEVENNESS_RATIO * best);
    List<Timeline> both = those(even, ordered::contains);
    return both.isEmpty() ? those(valid, t -> even.contains(t) || ordered.contains(t)) : both;
  }

  /** Of readings that fit equally, any will do unless the choice changes the series. */
  private static Timeline settle(
      List<Timeline> fitting, ReadOptions options, RawObservation place) {
    Timeline first = fitting.get(0);
    Timeline unbroken =
        fitting.stream()
            .filter(t -> SpacingCheck.skips(t.starts.stream().sorted().toList()).isEmpty())
            .findFirst()
            .orElse(first);
    for (Timeline other : fitting) {
      boolean swapped = other.reading == DateReading.MONTH_FIRST;
      // Years with some missing, or the days of one month?
      boolean hidesGaps =
          other.reading == DateReading.YEAR_FIRST && other.equals(unbroken) && !options.dropGaps();
      if ((swapped || other.reading == DateReading.YEAR_FIRST)
          && !other.starts.equals(first.starts)
          && (hidesGaps
              || (swapped && options.hasWindow())
              || !ranking(first.starts).equals(ranking(other.starts)))) {
        throw place.refusal(
            swapped && fitting.size() == 2
                ? "the dates could have the day or the month first; add --date-order dmy or --date-order mdy"
                : "the dates could have the day, the month or the year first; add --date-order dmy, mdy or ymd");
      }
    }
    return unbroken.reading == DateReading.MONTH_FIRST ? unbroken : first;
  }

  /** Whether the choice of this reading is worth a note. */
  private boolean hasRival(List<Timeline> readings) {
    return readings.stream()
        .anyMatch(
            other ->
                other.reading != reading
                    && other.starts.size() == starts.size()
                    && (reading != DateReading.DAY_FIRST
                        || other.reading == DateReading.MONTH_FIRST));
  }

  private static List<Timeline> those(List<Timeline> readings, Predicate<Timeline> test) {
    return readings.stream().filter(test).toList();
  }

  private boolean isOrdered() {
    return IntStream.range(1, starts.size()).allMatch(i -> starts.get(i).isAfter(starts.get(i - 1)))
        || IntStream.range(1, starts.size())
            .allMatch(i -> starts.get(i).isBefore(starts.get(i - 1)));
  }

  /** The places of {@code starts}, oldest first. */
  public static List<Integer> ranking(List<LocalDateTime> starts) {
    return IntStream.range(0, starts.size())
        .boxed()
        .sorted(Comparator.comparing(starts::get))
        .toList();
  }

  /** The longest step over the step at the lower quartile. */
  private double unevenness() {
    List<Long> steps =
        SpacingCheck.steps(
                starts.stream().sorted().distinct().toList(),
                (a, b) -> Duration.between(a, b).toSeconds())
            .stream()
            .sorted()
            .toList();
    return steps.isEmpty()
        ? 1
        : (steps.get(steps.size() - 1) + 1.0) / (steps.get((steps.size() - 1) / 4) + 1.0);
  }

  /** Two-digit years run on from 99 to 00, so the series starts after their widest gap. */
  private static int pivot(List<@Nullable DateSpelling> dates, DateReading reading) {
    int[] years =
        dates.stream()
            .filter(Objects::nonNull)
            .mapToInt(date -> date.shortYear(reading))
            .filter(year -> year >= 0)
            .distinct()
            .toArray();
    if (years.length == 100) {
      // There is no gap, so the series starts at one end of the file.
      return years[1] == (years[0] + 1) % 100 ? years[0] : years[99];
    }
    Arrays.sort(years);
    int first = years.length == 0 ? 0 : years[0];
    int widest = years.length == 0 ? 0 : first + 100 - years[years.length - 1];
    for (int i = 1; i < years.length; i++) {
      if (years[i] - years[i - 1] > widest) {
        widest = years[i] - years[i - 1];
        first = years[i];
      }
    }
    return first >= 30 || (years.length > 0 && first != years[0]) ? first : 100;
  }
}
