package org.donsker.data.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.donsker.data.dates.DateSpelling;

/** What a single cell holds. */
public final class CellContents {
  /** A cell's kind. Years and {@code 195901} count as numbers until their column shows more. */
  public enum Kind {
    MISSING,
    NUMBER,
    DATE,
    TEXT
  }

  /** No number or date is longer, so no pattern is ever run over a long cell. */
  public static final int MAX_VALUE_LENGTH = 80;

  private static final Set<String> MISSING =
      Set.of(
          "",
          ".",
          "..",
          "...",
          ":",
          "-",
          "--",
          "\u2013",
          "\u2014",
          "\u2026",
          "?",
          "na",
          "n/a",
          "n.a.",
          "#n/a",
          "#na",
          "<na>",
          "nan",
          "nat",
          "nd",
          "null",
          "none",
          "(na)",
          "n.d.",
          "n.v.",
          "#n/a n/a",
          "***",
          "****",
          "*****",
          "missing",
          "\\n");
  private static final Pattern FLAGGED_MISSING = Pattern.compile(": ?[a-z@]{1,3}");

  /** A number or date as it is typed on a Chinese or Japanese keyboard. */
  private static final Pattern WIDE_DIGITS = Pattern.compile("[+-9\\uff0b-\\uff19]++");

  private CellContents() {}

  public static Kind kind(String cell) {
    if (isMissing(cell)) {
      return Kind.MISSING;
    }
    if (NumberColumn.isNumber(cell)) {
      return Kind.NUMBER;
    }
    return DateSpelling.isDate(cell) ? Kind.DATE : Kind.TEXT;
  }

  public static boolean isText(String cell) {
    return kind(cell) == Kind.TEXT;
  }

  public static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || (cell.startsWith(":") && FLAGGED_MISSING.matcher(cell).matches());
  }

  /**
   * Without the spaces around it, the invisible ones of web pages included, and with each accent
   * joined to its letter.
   */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    String text = cell.substring(start, end);
    return text.chars().allMatch(c -> c < 128)
        ? text
        : Normalizer.normalize(
            text, WIDE_DIGITS.matcher(text).matches() ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }
}
