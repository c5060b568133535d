package org.donsker.data.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.cell.RawObservation;
import org.donsker.data.dates.DateWords;

/**
 * A table with a row for each year and a column for each month or quarter, which is one series.
 *
 * @param columns those of the periods, in order; others, such as a yearly average, are left out
 */
record PeriodGrid(List<Integer> columns) {
  static Optional<PeriodGrid> find(DataBlock block, RowDates dates) {
    if (!dates.areDates()
        || !dates.cells().stream().allMatch(date -> date.matches("\\d{4}(\\.0|\\D{0,4})"))) {
      return Optional.empty();
    }
    List<String> names =
        IntStream.range(0, block.width())
            .mapToObj(j -> DateWords.plain(block.header(j)).replace(".", ""))
            .toList();
    return of(
            names.stream()
                .map(
                    name ->
                        name.matches("m?\\d\\d?")
                            ? Integer.parseInt(name.replace("m", ""))
                            : DateWords.month(name))
                .toList(),
            12)
        .or(
            () ->
                of(
                    names.stream()
                        .map(
                            name ->
                                name.matches("(q|t|qtr|quarter) ?\\d")
                                    ? name.charAt(name.length() - 1) - '0'
                                    : DateWords.romanQuarter(name))
                        .toList(),
                    4));
  }

  /** The grid, if the columns' numbers run once from 1 to {@code count} and no further. */
  private static Optional<PeriodGrid> of(List<Integer> numbers, int count) {
    List<Integer> periods = IntStream.rangeClosed(1, count).boxed().toList();
    return numbers.stream().filter(number -> number > 0).sorted().toList().equals(periods)
        ? Optional.of(new PeriodGrid(periods.stream().map(numbers::indexOf).toList()))
        : Optional.empty();
  }

  List<RawObservation> observations(DataBlock block, RowDates years, List<Integer> rows) {
    List<RawObservation> observations = new ArrayList<>();
    for (int i : rows) {
      Row row = block.rows().get(i);
      String year = years.cells().get(i).substring(0, 4);
      for (int period = 1; period <= columns.size(); period++) {
        String date = year + (columns.size() == 4 ? "Q" : period < 10 ? "-0" : "-") + period;
        observations.add(new RawObservation(row.line(), date, row.cell(columns.get(period - 1))));
      }
    }
    return observations;
  }
}
