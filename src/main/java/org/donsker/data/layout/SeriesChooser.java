package org.donsker.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.cell.NumberColumn;
import org.donsker.data.cell.SeriesNames;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/** Picks the series that {@code --column} names. */
public final class SeriesChooser {
  private static final int MAX_HEADER_DEPTH = 40;

  private final List<SeriesCandidate> offered;
  private final List<SeriesCandidate> wholes;
  private final CellTable table;

  public SeriesChooser(List<SeriesCandidate> offered, CellTable table) {
    this.offered = offered;
    this.table = table;
    wholes = offered.stream().filter(candidate -> !candidate.isPart()).toList();
  }

  public static boolean meansAll(String name) {
    return CellContents.trim(name).equalsIgnoreCase("all");
  }

  public List<SeriesCandidate> choose(List<String> wanted) {
    if (wanted.isEmpty() && wholes.size() > 1) {
      throw new BadInputException(
          "there are %d series: %s; choose with --column NAME, or --column all"
              .formatted(wholes.size(), SeriesNames.list(names(wholes))));
    }
    if (wanted.isEmpty()) {
      return wholes;
    }
    List<SeriesCandidate> chosen = new ArrayList<>();
    wanted.forEach(name -> chosen.addAll(choose(CellContents.trim(name))));
    return chosen.stream().distinct().toList();
  }

  private List<SeriesCandidate> choose(String name) {
    List<String> parts = Arrays.stream(name.split(",", -1)).map(CellContents::trim).toList();
    List<Predicate<SeriesCandidate>> strictestFirst =
        List.of(
            series -> series.name().equals(name),
            series -> series.name().equalsIgnoreCase(name),
            series -> !name.equals("all") && hasTag(series, name),
            series -> parts.size() > 1 && parts.stream().allMatch(part -> hasTag(series, part)));
    for (Predicate<SeriesCandidate> rule : strictestFirst) {
      List<SeriesCandidate> matches =
          (wholes.stream().anyMatch(rule) ? wholes : offered).stream().filter(rule).toList();
      if (matches.size() == 1) {
        return matches;
      }
      if (matches.size() > 1) {
        throw new BadInputException(
            "--column %s fits %d series: %s; give %s"
                .formatted(
                    Wording.quote(name),
                    matches.size(),
                    SeriesNames.list(names(matches)),
                    names(matches).stream().distinct().count() == matches.size()
                        ? "one of these names"
                        : "a fuller name, or the column's number"));
      }
    }
    if (meansAll(name)) {
      return wholes;
    }
    if (parts.size() > 1) {
      return choose(parts);
    }
    throw unknown(name);
  }

  private BadInputException unknown(String name) {
    List<Row> rows = table.rows();
    for (int i = 0; i < Math.min(rows.size() - 1, MAX_HEADER_DEPTH); i++) {
      int column = rows.get(i).cells().indexOf(name);
      Row below = rows.get((i + rows.size()) / 2);
      if (column >= 0 && CellContents.isText(name) && !NumberColumn.isNumber(below.cell(column))) {
        return new BadInputException(
            "column %s is there, but is not a series of numbers: line %d has %s; the series are %s"
                .formatted(
                    Wording.quote(name),
                    below.line(),
                    Wording.quote(below.cell(column)),
                    SeriesNames.list(names(wholes))));
      }
    }
    return Wording.unknown("column", name, names(wholes).stream().map(SeriesNames::plain).toList());
  }

  private static boolean hasTag(SeriesCandidate series, String tag) {
    return series.tags().stream().anyMatch(tag::equalsIgnoreCase);
  }

  private static List<String> names(List<SeriesCandidate> series) {
    return series.stream().map(SeriesCandidate::name).toList();
  }
}
