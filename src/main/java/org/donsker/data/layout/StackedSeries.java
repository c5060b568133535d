package org.donsker.data.layout;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.donsker.data.ReadOptions.DateFrequency;
import org.donsker.data.cell.CellContents.Kind;
import org.donsker.data.dates.DateSpelling;
import org.donsker.data.dates.DateSpelling.Span;

/** Finds the columns that tell apart several series written one below the other. */
final class StackedSeries {
  /** A column of numbers names series only if they are this long on average. */
  private static final int MIN_LENGTH = 3;

  private final DataBlock block;
  private final List<String> dates;
  private final List<Integer> keys = new ArrayList<>();

  /** Any of {@code numeric} may number the series, if no column of names does. */
  StackedSeries(DataBlock block, RowDates time, List<Integer> numeric) {
    this.block = block;
    dates = time.cells();
    List<Integer> named =
        block.columnsOf(Kind.TEXT).stream()
            .filter(
                j -> !time.columns().contains(j) && !block.header(j).matches("(?i)(OBS|CONF)_.*"))
            .toList();
    long repeats = addKeys(named, repeats());
    if (repeats > 0) {
      int byName = keys.size();
      List<Integer> codes =
          numeric.stream()
              .filter(j -> !time.columns().contains(j) && areCodes(block.cells(j)))
              .toList();
      if (addKeys(codes, repeats) > 0) {
        keys.subList(byName, keys.size()).clear();
      }
    }
    if (time.areDates() && !named.isEmpty()) {
      frequencyColumn(named).filter(j -> !keys.contains(j)).ifPresent(keys::add);
    }
  }

  List<Integer> keys() {
    return keys;
  }

  /** The rows of each series under its labels. Without repeated dates there is one series. */
  Map<List<String>, List<Integer>> rows() {
    return IntStream.range(0, block.rows().size())
        .boxed()
        .collect(groupingBy(this::labels, LinkedHashMap::new, Collectors.toList()));
  }

  /** Adds each column that leaves fewer dates repeated, and gives the repeats that are left. */
  private long addKeys(List<Integer> columns, long before) {
    long repeats = before;
    for (int column : columns) {
      if (repeats > 0) {
        keys.add(column);
        long left = repeats();
        if (left == repeats) {
          keys.remove(keys.size() - 1);
        }
        repeats = left;
      }
    }
    return repeats;
  }

  private static boolean areCodes(List<String> cells) {
    return cells.stream().allMatch(IndexColumns::isInteger)
        && MIN_LENGTH * cells.stream().distinct().count() <= cells.size();
  }

  /** Where the dates mix frequencies, the column that has one word for each. */
  private Optional<Integer> frequencyColumn(List<Integer> named) {
    Map<String, Optional<DateFrequency>> known = new HashMap<>();
    List<Optional<DateFrequency>> frequencies =
        dates.stream()
            .map(
                date ->
                    known.computeIfAbsent(
                        date,
                        d ->
                            Optional.ofNullable(DateSpelling.of(d))
                                .map(DateSpelling::anySpan)
                                .map(Span::frequency)))
            .toList();
    long count = frequencies.stream().distinct().count();
    return named.stream()
        .filter(j -> count > 1 && block.cells(j).stream().distinct().count() == count)
        .filter(
            j ->
                IntStream.range(0, dates.size())
                        .mapToObj(i -> Map.entry(block.rows().get(i).cell(j), frequencies.get(i)))
                        .distinct()
                        .count()
                    == count)
        .findFirst();
  }

  private long repeats() {
    return dates.size()
        - IntStream.range(0, dates.size())
            .mapToObj(i -> Map.entry(dates.get(i), labels(i)))
            .distinct()
            .count();
  }

  private List<String> labels(int row) {
    return keys.stream().map(block.rows().get(row)::cell).toList();
  }
}
