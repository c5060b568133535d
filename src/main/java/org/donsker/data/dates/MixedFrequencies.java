package org.donsker.data.dates;

import static java.util.stream.Collectors.joining;

import java.time.LocalDateTime;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.donsker.data.ReadOptions.DateFrequency;
import org.donsker.data.cell.CellContents;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/** Keeps one frequency where a file gives years, quarters and months of the same series. */
public final class MixedFrequencies {
  private MixedFrequencies() {}

  public static List<TimedObservation> keepOne(
      List<TimedObservation> all, @Nullable DateFrequency wanted, Consumer<String> notes) {
    NavigableSet<DateFrequency> filled = new TreeSet<>();
    all.stream().filter(MixedFrequencies::isFilled).forEach(o -> filled.add(o.span().frequency()));
    if (filled.isEmpty()) {
      return all;
    }
    if (wanted != null && !filled.contains(wanted)) {
      throw new BadInputException(
          "no date is spelt as %s; --frequency can be %s"
              .formatted(names(List.of(wanted)), names(filled)));
    }
    DateFrequency kept = wanted != null ? wanted : filled.last();
    List<TimedObservation> own = those(all, o -> o.span().frequency() == kept);
    if (wanted != null || filled.size() == 1) {
      return own;
    }
    if (!overlap(own, those(all, o -> o.span().frequency() != kept && isFilled(o)))) {
      // They follow one another, so their spacing decides whether they are one series.
      return those(all, o -> filled.contains(o.span().frequency()));
    }
    notes.accept(
        "kept the %s rows; --frequency %s picks others"
            .formatted(names(List.of(kept)), names(filled.headSet(kept))));
    return own;
  }

  /** Whether some coarser period holds two or more of the finer dates. */
  private static boolean overlap(List<TimedObservation> fine, List<TimedObservation> coarse) {
    NavigableSet<LocalDateTime> starts =
        new TreeSet<>(fine.stream().map(TimedObservation::start).toList());
    return coarse.stream().anyMatch(o -> starts.subSet(o.start(), o.span().end()).size() > 1);
  }

  private static boolean isFilled(TimedObservation observation) {
    return !CellContents.isMissing(observation.raw().value());
  }

  private static List<TimedObservation> those(
      List<TimedObservation> all, Predicate<TimedObservation> test) {
    return all.stream().filter(test).toList();
  }

  private static String names(Collection<DateFrequency> frequencies) {
    return frequencies.stream().map(Wording::word).collect(joining(" or "));
  }
}
