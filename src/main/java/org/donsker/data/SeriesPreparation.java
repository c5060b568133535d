package org.donsker.data;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.donsker.data.ReadOptions.DateFrequency;
import org.donsker.data.ReadOptions.DecimalMark;
import org.donsker.data.ReadOptions.FirstRow;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.MissingCodes;
import org.donsker.data.cell.NumberColumn;
import org.donsker.data.cell.RawObservation;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.dates.DateSpelling.Span;
import org.donsker.data.dates.MixedFrequencies;
import org.donsker.data.dates.SpacingCheck;
import org.donsker.data.dates.TimedObservation;
import org.donsker.data.dates.Timeline;
import org.donsker.data.dates.UndatedOrderCheck;
import org.donsker.data.layout.SeriesCandidate;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/**
 * Checks a candidate and makes it a series: in order, cut to the window, whole, and transformed.
 */
final class SeriesPreparation {
  private final ReadOptions options;
  private final List<String> done = new ArrayList<>();

  private SeriesPreparation(ReadOptions options) {
    this.options = options;
  }

  static Series prepare(
      SeriesCandidate candidate, CellTable table, ReadOptions options, Consumer<String> notes) {
    SeriesPreparation preparation = new SeriesPreparation(options);
    boolean dated = candidate.dated() && options.layout().firstRow() == null;
    Series series = preparation.prepare(candidate, dated, table);
    List<String> labels = series.labels();
    preparation.done.add(
        0,
        "read %s: %s, %s%s to %s"
            .formatted(
                Wording.quote(candidate.name()),
                SeriesNames.count(labels.size(), "value"),
                dated ? "" : "observations ",
                SeriesNames.plain(labels.get(0)),
                SeriesNames.plain(labels.get(labels.size() - 1))));
    notes.accept(String.join("; ", preparation.done));
    return series;
  }

  private Series prepare(SeriesCandidate candidate, boolean dated, CellTable table) {
    List<RawObservation> all = candidate.observations().get();
    List<TimedObservation> valued = withValues(dated ? dated(all) : numbered(all), all, table);
    List<TimedObservation> kept =
        SpacingCheck.withoutGaps(trimmed(valued), options.dropGaps(), done::add);
    noteChangeOfUnit(kept);
    if (options.log()) {
      kept = logarithms(kept);
    }
    for (int i = 0; i < options.differences(); i++) {
      kept = differences(kept);
    }
    if (options.diff()) {
      done.add(
          options.differences() == 1
              ? "took first differences"
              : "took differences " + options.differences() + " times");
    }
    return new Series(
        candidate.name(),
        kept.stream().mapToDouble(TimedObservation::value).toArray(),
        kept.stream().map(TimedObservation::label).toList(),
        kept.stream().map(TimedObservation::span).toList(),
        dated
            ? SpacingCheck.periodsOfYear(kept.stream().map(TimedObservation::start).toList())
            : 0);
  }

  private List<TimedObservation> dated(List<RawObservation> raw) {
    Timeline timeline = Timeline.of(raw, options, done::add);
    List<Span> spans = timeline.spans();
    List<TimedObservation> all =
        IntStream.range(0, raw.size())
            .mapToObj(
                i -> new TimedObservation(raw.get(i), raw.get(i).date(), spans.get(i), Double.NaN))
            .toList();
    String from = options.from();
    String to = options.to();
    List<TimedObservation> kept =
        window(
            sorted(MixedFrequencies.keepOne(all, options.layout().frequency(), done::add)),
            from == null ? LocalDateTime.MIN : timeline.bound("--from", from).start(),
            to == null ? LocalDateTime.MAX : timeline.bound("--to", to).end());
    requireNoRepeat(kept);
    return kept;
  }

  private static void requireNoRepeat(List<TimedObservation> sorted) {
    for (int i = 1; i < sorted.size(); i++) {
      if (sorted.get(i).start().equals(sorted.get(i - 1).start())) {
        throw sorted
            .get(i)
            .raw()
            .refusal(
                ("the date repeats that of line %d, and no column of names tells the series apart;"
                        + " if the rows are one series, --first-row oldest or newest takes them without dates")
                    .formatted(sorted.get(i - 1).raw().line()));
      }
    }
  }

  private List<TimedObservation> sorted(List<TimedObservation> all) {
    List<Integer> ranking = Timeline.ranking(all.stream().map(TimedObservation::start).toList());
    List<TimedObservation> sorted = ranking.stream().map(all::get).toList();
    if (!sorted.equals(all)) {
      boolean reversed =
          IntStream.range(1, all.size())
              .noneMatch(i -> all.get(i).start().isAfter(all.get(i - 1).start()));
      done.add(reversed ? "reversed, as the file has the newest first" : "sorted by date");
    }
    return sorted;
  }

  private List<TimedObservation> numbered(List<RawObservation> raw) {
    int n = raw.size();
    boolean reversed = options.layout().firstRow() == FirstRow.NEWEST;
    if (options.layout().firstRow() == null) {
      UndatedOrderCheck.check(raw);
    }
    if (reversed) {
      done.add("reversed by --first-row");
    }
    String from = options.from();
    String to = options.to();
    return window(
        IntStream.rangeClosed(1, n)
            .mapToObj(
                i ->
                    new TimedObservation(
                        raw.get(reversed ? n - i : i - 1), String.valueOf(i), day(i), Double.NaN))
            .toList(),
        from == null ? LocalDateTime.MIN : day(observation("--from", from)).start(),
        to == null ? LocalDateTime.MAX : day(observation("--to", to)).end());
  }

  private static Span day(int number) {
    LocalDateTime start = LocalDateTime.MIN.plusDays(number);
    return new Span(start, start.plusDays(1), DateFrequency.DAILY);
  }

  private static int observation(String flag, String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new BadInputException(
          "there are no dates, so %s takes an observation's number, not %s"
              .formatted(flag, Wording.quote(text)));
    }
    return Integer.parseInt(text);
  }

  private List<TimedObservation> window(
      List<TimedObservation> all, LocalDateTime start, LocalDateTime end) {
    List<TimedObservation> kept =
        all.stream().filter(o -> !o.start().isBefore(start) && o.start().isBefore(end)).toList();
    if (kept.isEmpty()) {
      throw new BadInputException(
          "--from and --to leave nothing of a series that runs from %s to %s"
              .formatted(all.get(0).shown(), all.get(all.size() - 1).shown()));
    }
    if (kept.size() < all.size()) {
      done.add(
          "left out " + SeriesNames.count(all.size() - kept.size(), "row") + " by --from/--to");
    }
    return kept;
  }

  private List<TimedObservation> withValues(
      List<TimedObservation> kept, List<RawObservation> all, CellTable table) {
    List<RawObservation> cells = kept.stream().map(TimedObservation::raw).toList();
    DecimalMark given = options.notation().decimal();
    double[] values =
        NumberColumn.parse(cells, given != null ? given : NumberColumn.mark(all, table), done::add);
    MissingCodes.blankNumbers(values, cells, options.notation().missingCodes(), done::add);
    return IntStream.range(0, values.length)
        .mapToObj(i -> kept.get(i).withValue(values[i]))
        .toList();
  }

  private List<TimedObservation> trimmed(List<TimedObservation> all) {
    int start = 0;
    int end = all.size();
    while (start < end && all.get(start).isMissing()) {
      start++;
    }
    while (start < end && all.get(end - 1).isMissing()) {
      end--;
    }
    if (start == end) {
      throw new BadInputException("every value is missing");
    }
    if (start > 0) {
      done.add("trimmed " + SeriesNames.count(start, "blank") + " at the start");
    }
    if (end < all.size()) {
      done.add("trimmed " + SeriesNames.count(all.size() - end, "blank") + " at the end");
    }
    return all.subList(start, end);
  }

  /**
   * In a series that moves by small shares, a thousandfold step is more likely a slip than data.
   */
  private void noteChangeOfUnit(List<TimedObservation> all) {
    double[] decades =
        IntStream.range(1, all.size())
            .mapToDouble(i -> Math.abs(Math.log10(all.get(i).value() / all.get(i - 1).value())))
            .toArray();
    if (10 * IntStream.range(0, decades.length).filter(i -> decades[i] < 0.1).count()
        > 8L * decades.length) {
      IntStream.range(0, decades.length)
          .filter(i -> Math.abs(decades[i] - 3) < 0.15)
          .findFirst()
          .ifPresent(
              i ->
                  done.add(
                      "check "
                          + all.get(i + 1).raw().place()
                          + ", which is a thousand times off the value before it"));
    }
  }

  private List<TimedObservation> logarithms(List<TimedObservation> all) {
    for (TimedObservation observation : all) {
      if (observation.value() <= 0) {
        RawObservation raw = observation.raw();
        throw raw.refusal("--log needs values above zero, not " + Wording.quote(raw.value()));
      }
    }
    done.add("took logarithms");
    return all.stream().map(o -> o.withValue(StrictMath.log(o.value()))).toList();
  }

  private static List<TimedObservation> differences(List<TimedObservation> all) {
    if (all.size() < 2) {
      throw new BadInputException(
          "--diff needs at least two values, and one more each time it is repeated");
    }
    List<TimedObservation> changes = new ArrayList<>();
    for (int i = 1; i < all.size(); i++) {
      double change = all.get(i).value() - all.get(i - 1).value();
      if (Double.isInfinite(change)) {
        throw all.get(i).raw().refusal("the difference is too large");
      }
      changes.add(all.get(i).withValue(change));
    }
    return changes;
  }
}
