package org.donsker.data.dates;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.SeriesNames;

/** Checks that sorted observations are evenly spaced and have no gaps. */
public final class SpacingCheck {
  /** So many like steps in a row show a frequency. */
  private static final int MIN_RUN = 4;

  /** In daily data, a pause of more days than these is noted, or is a gap. */
  private static final int MAX_HOLIDAY = 14;

  private static final int MAX_CLOSURE = 90;

  private SpacingCheck() {}

  /** The observations that have values. Gaps among them are refused unless {@code dropGaps}. */
  public static List<TimedObservation> withoutGaps(
      List<TimedObservation> all, boolean dropGaps, Consumer<String> notes) {
    List<LocalDateTime> starts = all.stream().map(TimedObservation::start).toList();
    checkOneFrequency(all, steps(starts, ChronoUnit.HOURS::between), dropGaps, notes);
    List<TimedObservation> blanks = all.stream().filter(TimedObservation::isMissing).toList();
    List<Integer> skips = skips(starts);
    if (skips.isEmpty()) {
      skips = pauses(starts, MAX_CLOSURE);
    }
    if (skips.isEmpty()) {
      pauses(starts, MAX_HOLIDAY).stream()
          .findFirst()
          .ifPresent(
              i ->
                  notes.accept(
                      "the dates pause from %s to %s"
                          .formatted(all.get(i - 1).shown(), all.get(i).shown())));
    }
    int gaps = blanks.size() + skips.size();
    if (gaps == 0) {
      return all;
    }
    TimedObservation first = blanks.isEmpty() ? all.get(skips.get(0)) : blanks.get(0);
    if (!dropGaps) {
      String cause =
          blanks.isEmpty()
              ? "the dates jump here from " + all.get(skips.get(0) - 1).shown()
              : "the value is missing"
                  + (first.raw().date().isEmpty() ? " (value " + first.label() + ")" : "")
                  + (CellContents.isMissing(first.raw().value())
                      ? ""
                      : ", as its code " + SeriesNames.plain(first.raw().value()) + " says");
      throw first
          .raw()
          .refusal(
              ("%s, which leaves a gap inside the series (%s in all); %s--drop-gaps closes gaps, as suits"
                      + " holidays in daily data, and --from or --to can avoid them")
                  .formatted(
                      cause,
                      SeriesNames.count(gaps, "gap"),
                      !blanks.isEmpty() && first.raw().value().matches("\\p{Pd}++")
                          ? "if the dash means zero, add --zero="
                              + first.raw().value()
                              + "; otherwise "
                          : ""));
    }
    notes.accept(
        "closed " + SeriesNames.count(gaps, "gap") + ", the first at " + first.raw().place());
    return all.stream().filter(observation -> !observation.isMissing()).toList();
  }

  private static void checkOneFrequency(
      List<TimedObservation> all, List<Long> hours, boolean dropGaps, Consumer<String> notes) {
    String settled = "";
    String current = "";
    int run = 0;
    Optional<String> change = Optional.empty();
    int at = 0;
    for (int i = 0; i < hours.size(); i++) {
      String pace = pace(hours.get(i));
      run = pace.equals(current) ? run + 1 : 1;
      current = pace;
      if (run == MIN_RUN && !pace.isEmpty()) {
        if (!settled.isEmpty() && !settled.equals(pace)) {
          change = Optional.of("the dates change from %s to %s".formatted(settled, pace));
          at = i + 1 - MIN_RUN;
        }
        settled = pace;
      }
    }
    if (change.isPresent() && !dropGaps) {
      throw all.get(at)
          .raw()
          .refusal(
              "%s here; --from '%s' keeps the later part"
                  .formatted(change.get(), all.get(at).shown()));
    }
    if (change.isPresent()) {
      notes.accept(change.get() + " at " + all.get(at).raw().place());
    }
  }

  /** The frequency that has steps of so many hours, or nothing. */
  private static String pace(long hours) {
    long days = Math.round(hours / 24.0);
    if (days <= 4) {
      return "daily";
    }
    if (days == 7) {
      return "weekly";
    }
    long months = Math.round(days / 30.44);
    return Math.abs(days - 30.44 * months) > 4
        ? ""
        : Map.of(1L, "monthly", 3L, "quarterly", 6L, "half-yearly", 12L, "yearly")
            .getOrDefault(months, "");
  }

  /** The places that follow more than {@code days} without a date, in daily or finer data. */
  private static List<Integer> pauses(List<LocalDateTime> starts, int days) {
    List<Long> steps = steps(starts, ChronoUnit.DAYS::between);
    boolean daily = 2 * steps.stream().filter(step -> step <= 4).count() > steps.size();
    return daily ? after(steps, days + 1L) : List.of();
  }

  /**
   * The places in sorted {@code starts} that follow a skipped period. Only yearly to weekly series
   * have any: daily ones skip weekends and holidays as a matter of course.
   */
  static List<Integer> skips(List<LocalDateTime> starts) {
    List<Long> days = steps(starts, ChronoUnit.DAYS::between);
    if (usual(days) == 7) {
      // A weekly date may slip by a holiday, so only a step near twice the usual one is a skip.
      return after(days, 12);
    }
    List<Long> months = months(starts);
    long usual = usual(months);
    return usual == 0 || days.stream().anyMatch(step -> step < 20)
        ? List.of()
        : after(months, 2 * usual);
  }

  private static List<Long> months(List<LocalDateTime> starts) {
    return steps(starts, (a, b) -> ChronoUnit.MONTHS.between(YearMonth.from(a), YearMonth.from(b)));
  }

  public static int periodsOfYear(List<LocalDateTime> starts) {
    long step = usual(months(starts));
    return step > 0 && 12 % step == 0 ? (int) (12 / step) : 0;
  }

  private static List<Integer> after(List<Long> steps, long minStep) {
    return IntStream.rangeClosed(1, steps.size())
        .filter(i -> steps.get(i - 1) >= minStep)
        .boxed()
        .toList();
  }

  public static List<Long> steps(
      List<LocalDateTime> starts, ToLongBiFunction<LocalDateTime, LocalDateTime> distance) {
    return IntStream.range(1, starts.size())
        .mapToObj(i -> distance.applyAsLong(starts.get(i - 1), starts.get(i)))
        .toList();
  }

  /** The step that more than half of {@code steps} take, or 0. */
  public static long usual(List<Long> steps) {
    return steps.stream().collect(groupingBy(step -> step, counting())).entrySet().stream()
        .filter(step -> 2 * step.getValue() > steps.size())
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(0L);
  }
}
