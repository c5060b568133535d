package org.donsker.spec;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Pieces of messages. */
public final class Wording {
  private static final int LONGEST_QUOTE = 120;

  /** The valid names that are listed in place of a suggestion, and beside one. */
  private static final int MAX_LISTED = 80;

  private static final int MAX_LISTED_TOO = 16;

  private Wording() {}

  /** A user's text in quotes, cut if long and with control characters made harmless. */
  public static String quote(String text) {
    return "'" + shorten(text).replaceAll("\\p{Cc}", " ") + "'";
  }

  /**
   * The complaint that {@code given} is no valid {@code kind}. It suggests the nearest valid name
   * if that could be what was meant, and otherwise only lists them.
   */
  public static BadInputException unknown(String kind, String given, Collection<String> valid) {
    String complaint = "unknown " + kind + " " + quote(given);
    if (valid.isEmpty()) {
      return new BadInputException(complaint + "; there are none");
    }
    Optional<String> near = near(given, valid);
    boolean listsAll = valid.size() <= (near.isPresent() ? MAX_LISTED_TOO : MAX_LISTED);
    return new BadInputException(
        complaint
            + near.map(name -> "; did you mean " + quote(name) + "?").orElse("")
            + (listsAll ? " (valid: " + String.join(", ", valid) + ")" : ""));
  }

  /** As {@link #unknown}, for a kind that plug-ins add to: an id like no other may be of one. */
  public static BadInputException unknownId(String kind, String given, Collection<String> valid) {
    return near(given, valid).isPresent()
        ? unknown(kind, given, valid)
        : new BadInputException(
            "unknown %s %s; a formula needs its definition in the job or by --define, and a plug-in needs --jars (valid: %s)"
                .formatted(kind, quote(given), String.join(", ", valid)));
  }

  private static Optional<String> near(String given, Collection<String> valid) {
    String typed = shorten(given).toLowerCase(Locale.ROOT);
    ToIntFunction<String> edits = editsFrom(given);
    Predicate<String> isNear =
        name ->
            edits.applyAsInt(name) <= (typed.length() + 1) / 3
                || (typed.length() >= 3 && name.toLowerCase(Locale.ROOT).contains(typed));
    return valid.stream().filter(isNear).min(Comparator.comparingInt(edits));
  }

  private static ToIntFunction<String> editsFrom(String given) {
    String typed = shorten(given).toLowerCase(Locale.ROOT);
    return name -> distance(typed, name.toLowerCase(Locale.ROOT));
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  /** A constant as users write it, such as {@code far-start}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Refuses a flag's value outside these ends. */
  public static void requireWithin(String flag, long value, long min, long max) {
    if (value < min || value > max) {
      throw new BadInputException(
          "%s must be from %s to %s, not %s".formatted(flag, min, max, value));
    }
  }
}
