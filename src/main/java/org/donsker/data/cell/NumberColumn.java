package org.donsker.data.cell;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.donsker.data.ReadOptions.DecimalMark;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a column's numbers, with one decimal mark for the whole of it. */
public final class NumberColumn {
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");
  private static final Pattern STATUS_FLAG =
      Pattern.compile(" (?!bn$)[bcdefinprsuz]{1,3}$| ?\\([CEPR]\\)$");
  private static final Pattern UNIT =
      Pattern.compile("(?<=^|^[-+(])\\p{Sc} ?| ?[%\\p{Sc}](?=\\)?$)");
  private static final Pattern MULTIPLE = Pattern.compile("-?\\d++[.,]\\d\\d?[KMB]");
  private static final Pattern GROUPING = Pattern.compile("[ ']");

  private static final int MAX_CELLS_ASKED = 100_000;

  private NumberColumn() {}

  private static Pattern number(String mark, String thousands) {
    // One number has one kind of separator, so the comma of 2 710,349 is a decimal mark.
    String grouped = "[1-9]\\d{0,2}([%s '])\\d{3}(?:\\1\\d{3})*+".formatted(thousands);
    String lakhs = "[1-9]\\d?(?:,\\d\\d)+,\\d{3}";
    String whole = mark.equals(",") ? grouped : grouped + "|" + lakhs;
    return Pattern.compile(
        "[+-]?(?:(?:%s|\\d++)(?:%s\\d*+)?|%s\\d++)(?:[eE][+-]?\\d++)?"
            .formatted(whole, mark, mark));
  }

  public static boolean isNumber(String cell) {
    return fits(cell, DecimalMark.POINT) || fits(cell, DecimalMark.COMMA);
  }

  /** The mark that {@code cell} alone proves, as {@code 1,5} does and {@code 1,500} does not. */
  static @Nullable DecimalMark provenMark(String cell) {
    boolean point = fits(cell, DecimalMark.POINT);
    if (point == fits(cell, DecimalMark.COMMA)) {
      return null;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** The mark of {@code entries}: the one that most of them prove, or else the file's. */
  public static DecimalMark mark(List<RawObservation> entries, CellTable table) {
    DecimalMark own = majority(entries.stream().map(RawObservation::value).toList());
    if (own != null) {
      return own;
    }
    boolean isText = table.origin() != CellTable.Origin.GRID;
    Optional<RawObservation> open =
        entries.stream()
            .filter(
                entry ->
                    isNumber(entry.value())
                        && (entry.value().contains(",") || (isText && entry.value().contains("."))))
            .findFirst();
    if (open.isEmpty()) {
      return DecimalMark.POINT;
    }
    List<CellTable.Row> sample =
        table.rows().subList(0, Math.min(table.rows().size(), 1 + MAX_CELLS_ASKED / table.width()));
    // A date such as 1959.25 says nothing of how the values are written.
    Set<String> dates = entries.stream().map(RawObservation::date).collect(Collectors.toSet());
    DecimalMark others =
        majority(
            sample.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> !dates.contains(cell))
                .toList());
    boolean leaps = isText && leapsAtPoints(entries.stream().map(RawObservation::value));
    if (others != null && !(leaps && others == DecimalMark.POINT)) {
      return others;
    }
    if (leaps
        || open.get().value().contains(",")
        || table.origin() == CellTable.Origin.SEMICOLON_TEXT
        || IntStream.range(0, table.width())
            .anyMatch(j -> leapsAtPoints(sample.stream().map(row -> row.cell(j))))) {
      throw open.get()
          .refusal(
              "%s could have decimals or a thousands separator, and no other number tells; add"
                      .formatted(Wording.quote(open.get().value()))
                  + " --decimal point or --decimal comma to name the decimal mark");
    }
    return DecimalMark.POINT;
  }

  /** Whether a whole number such as 987 stands beside one such as 1.012. */
  private static boolean leapsAtPoints(Stream<String> column) {
    List<String> cells = column.filter(NumberColumn::isNumber).toList();
    for (int i = 1; i < cells.size(); i++) {
      boolean pointed = cells.get(i).contains(".");
      double whole = valueOf(cells.get(pointed ? i - 1 : i));
      if (pointed != cells.get(i - 1).contains(".")
          && Math.abs(whole) > 30 * Math.abs(valueOf(cells.get(pointed ? i : i - 1)))) {
        return true;
      }
    }
    return false;
  }

  /** A number on its own, with a decimal point unless it proves a comma. */
  static double valueOf(String cell) {
    return valueOf(cell, fits(cell, DecimalMark.POINT) ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  private static double valueOf(String cell, DecimalMark mark) {
    String digits = GROUPING.matcher(bare(cell)).replaceAll("");
    return Double.parseDouble(
        mark == DecimalMark.POINT
            ? digits.replace(",", "")
            : digits.replace(".", "").replace(',', '.'));
  }

  /** The entries' values, with NaN for a missing one. */
  public static double[] parse(
      List<RawObservation> entries, DecimalMark mark, Consumer<String> notes) {
    double[] values = entries.stream().mapToDouble(entry -> parse(entry, mark)).toArray();
    if (mark == DecimalMark.COMMA) {
      notes.accept("the decimal mark is a comma");
    }
    long flagged = entries.stream().filter(entry -> hasFlag(entry.value())).count();
    if (flagged > 0) {
      notes.accept("ignored the status flags on " + SeriesNames.count(flagged, "value"));
    }
    checkOneUnit(entries);
    return values;
  }

  private static double parse(RawObservation entry, DecimalMark mark) {
    String cell = entry.value();
    if (CellContents.isMissing(cell)) {
      return Double.NaN;
    }
    if (!fits(cell, mark)) {
      String clash = mark == DecimalMark.POINT ? "point" : "comma";
      throw entry.refusal(
          Wording.quote(cell)
              + " is not a number"
              + (isNumber(cell)
                  ? " if the decimal mark is a " + clash + " (see --decimal)"
                  : "; if it stands for a missing value, name it with --missing"));
    }
    double value = valueOf(cell, mark);
    if (Double.isInfinite(value)) {
      throw entry.refusal(Wording.quote(cell) + " is too large");
    }
    return value;
  }

  /** 5% beside 0.05 would be read a hundred times too large. */
  private static void checkOneUnit(List<RawObservation> entries) {
    List<RawObservation> present =
        entries.stream().filter(e -> !CellContents.isMissing(e.value())).toList();
    for (RawObservation entry : present) {
      if (entry.value().contains("%") != present.get(0).value().contains("%")) {
        throw entry.refusal("some values have a percent sign and some have none");
      }
    }
  }

  private static @Nullable DecimalMark majority(List<String> cells) {
    long lead = 0;
    boolean proven = false;
    for (String cell : cells) {
      DecimalMark mark = provenMark(cell);
      if (mark != null) {
        proven = true;
        lead += mark == DecimalMark.POINT ? 1 : -1;
      }
    }
    if (!proven) {
      return null;
    }
    return lead >= 0 ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private static boolean fits(String cell, DecimalMark mark) {
    return cell.length() <= CellContents.MAX_VALUE_LENGTH
        && (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(bare(cell)).matches();
  }

  private static boolean hasFlag(String cell) {
    return !isPlain(cell) && !CellContents.isMissing(cell) && STATUS_FLAG.matcher(cell).find();
  }

  /** Without a status flag, currency or percent sign, and with an accountant's minus made plain. */
  private static String bare(String cell) {
    if (isPlain(cell)) {
      return cell;
    }
    String text =
        cell.replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u00a0', ' ')
            .replace('\u202f', ' ')
            .replace('\u2009', ' ')
            .replace('\u2019', '\'');
    Matcher flag = STATUS_FLAG.matcher(text);
    text = UNIT.matcher(flag.replaceFirst("")).replaceFirst("");
    if (MULTIPLE.matcher(text).matches()) {
      return text.replace("K", "e3").replace("M", "e6").replace("B", "e9");
    }
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    return bracketed ? "-" + text.substring(1, text.length() - 1) : text;
  }

  private static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '+' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
