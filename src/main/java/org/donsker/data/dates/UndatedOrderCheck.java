package org.donsker.data.dates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.RawObservation;
import org.donsker.data.cell.SeriesNames;

/** Checks that a column which looks like time, but cannot be read as dates, runs forwards. */
public final class UndatedOrderCheck {
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)(?:1[5-9]|20)\\d\\d(?!\\d)");
  private static final Pattern DIGITS = Pattern.compile("\\d++");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?");

  private UndatedOrderCheck() {}

  public static boolean hasYear(String cell) {
    return cell.length() <= CellContents.MAX_VALUE_LENGTH && YEAR.matcher(cell).find();
  }

  public static void check(List<RawObservation> all) {
    List<RawObservation> timed =
        all.stream()
            .filter(
                o ->
                    o.date().length() <= CellContents.MAX_VALUE_LENGTH
                        && DIGITS.matcher(o.date()).find())
            .toList();
    List<Function<String, double[]>> orders = new ArrayList<>();
    if (timed.stream().allMatch(o -> PLAIN_NUMBER.matcher(o.date()).matches())) {
      orders.add(cell -> new double[] {Double.parseDouble(cell)});
    } else {
      orders.add(cell -> yearFirst(cell, false));
      orders.add(cell -> yearFirst(cell, true));
      // Beside a month's unknown name, the days start again each month and only the years tell.
      if (timed.stream().map(o -> yearFirst(o.date(), false)[0]).distinct().count() > 1) {
        orders.add(cell -> new double[] {yearFirst(cell, false)[0]});
      }
    }
    int fall = orders.stream().mapToInt(order -> firstFall(timed, order)).max().orElseThrow();
    if (fall < timed.size()) {
      throw timed
          .get(fall)
          .refusal(
              ("this looks like a time but cannot be read as a date, and it runs backwards or starts"
                      + " again after %s; give --first-row newest or oldest if the rows are one series, or else --date-pattern, with --locale for a language other than English")
                  .formatted(SeriesNames.plain(timed.get(fall - 1).date())));
    }
  }

  /** The first place whose key is below the one before it, or the size if there is none. */
  private static int firstFall(List<RawObservation> timed, Function<String, double[]> key) {
    int i = 1;
    while (i < timed.size()
        && Arrays.compare(key.apply(timed.get(i - 1).date()), key.apply(timed.get(i).date()))
            <= 0) {
      i++;
    }
    return i;
  }

  /** The year, or 0, and then the cell's other numbers. */
  private static double[] yearFirst(String cell, boolean reversed) {
    Matcher year = YEAR.matcher(cell);
    double lead = year.find() ? Double.parseDouble(year.group()) : 0;
    List<String> rest =
        new ArrayList<>(
            DIGITS.matcher(year.replaceFirst(" ")).results().map(MatchResult::group).toList());
    if (reversed) {
      Collections.reverse(rest);
    }
    return DoubleStream.concat(
            DoubleStream.of(lead), rest.stream().mapToDouble(Double::parseDouble))
        .toArray();
  }
}
