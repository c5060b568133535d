package org.donsker.data;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.data.dates.DateSpelling.Span;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/** A series as read from a file: oldest first, finite and without gaps. It is immutable. */
@Supported
public final class Series {
  private final String name;
  private final double[] values;
  private final List<String> labels;
  private final List<Span> spans;
  private final int periodsOfYear;

  Series(String name, double[] values, List<String> labels, List<Span> spans, int periodsOfYear) {
    this.spans = spans;
    this.periodsOfYear = periodsOfYear;
    this.name = name;
    this.values = values;
    this.labels = List.copyOf(labels);
  }

  /**
   * Gives the name of the series.
   *
   * @return the name in the file or, if it has none, one such as {@code column 2}
   */
  public String name() {
    return name;
  }

  /**
   * Gives the values, after any window, logarithms and differences.
   *
   * @return a new array of at least one value, oldest first
   */
  public double[] values() {
    return values.clone();
  }

  /**
   * Gives a label for each value. A difference has the label of the later of its two values.
   *
   * @return each value's date as the file spells it or, without dates, its number from 1
   */
  public List<String> labels() {
    return labels;
  }

  /**
   * Cuts series that were read from one file to the dates that they all have.
   *
   * @param series at least one
   * @return the series in the same order, each with the same labels
   * @throws BadInputException if they share no date
   */
  public static List<Series> onSharedDates(List<Series> series) {
    Set<Span> shared = new HashSet<>(series.get(0).spans);
    series.forEach(each -> shared.retainAll(new HashSet<>(each.spans)));
    if (shared.isEmpty()) {
      throw new BadInputException(
          "the series share no date: "
              + series.stream()
                  .map(
                      each ->
                          "%s runs from %s to %s"
                              .formatted(
                                  Wording.quote(each.name),
                                  each.labels.get(0),
                                  each.labels.get(each.labels.size() - 1)))
                  .collect(joining(", ")));
    }
    Series first = series.get(0);
    List<String> labels = first.places(shared).mapToObj(first.labels::get).toList();
    List<Span> spans = first.places(shared).mapToObj(first.spans::get).toList();
    return series.stream()
        .map(
            each ->
                new Series(
                    each.name,
                    each.places(shared).mapToDouble(t -> each.values[t]).toArray(),
                    labels,
                    spans,
                    each.periodsOfYear))
        .toList();
  }

  private IntStream places(Set<Span> dates) {
    return IntStream.range(0, values.length).filter(t -> dates.contains(spans.get(t)));
  }

  /**
   * {@return the same values and labels, under another name}
   *
   * @param other that name
   */
  @Internal
  public Series named(String other) {
    return new Series(other, values, labels, spans, periodsOfYear);
  }

  /**
   * {@return 4 for quarterly dates, 12 for monthly ones and so on; 0 if their step is not in
   * months}
   */
  @Internal
  public int periodsOfYear() {
    return periodsOfYear;
  }
}
