package org.donsker.data.dates;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The words that occur in dates, in English and the main languages of western Europe. */
public final class DateWords {
  private static final List<String> MONTH_NAMES =
      List.of(
          "january januar januari janner janvier enero gennaio janeiro",
          "february februar februari fevrier febrero febbraio fevereiro",
          "march marz maerz mrz mars marzo marco maart mrt marts",
          "april avril abril aprile",
          "may mai mayo maggio maio mei maj",
          "june juni juin junio giugno junho",
          "july juli juillet julio luglio julho",
          "august aout agosto augustus augusti",
          "september septembre septiembre settembre setembro",
          "october oktober octobre octubre ottobre outubro",
          "november novembre noviembre novembro",
          "december dezember decembre diciembre dicembre dezembro desember");
  private static final List<String> ROMAN_QUARTERS = List.of("i", "ii", "iii", "iv");
  private static final Map<String, Integer> MONTHS = months();

  private DateWords() {}

  /** Every start of a name, of three letters or more, with 0 where two months share it. */
  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>();
    for (int month = 1; month <= 12; month++) {
      for (String name : MONTH_NAMES.get(month - 1).split(" ", -1)) {
        for (int length = 3; length <= name.length(); length++) {
          months.merge(name.substring(0, length), month, (a, b) -> a.equals(b) ? a : 0);
        }
      }
    }
    return months;
  }

  /** In lower case, without accents. */
  public static String plain(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return lower.chars().allMatch(c -> c < 128 || c > 0x24f)
        ? lower
        : Normalizer.normalize(lower, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
  }

  /** From 1 to 12, or 0 if the plain word is no month. */
  public static int month(String word) {
    return MONTHS.getOrDefault(word, 0);
  }

  /** From 1 to 4, or 0 if the plain word is no such numeral. */
  public static int romanQuarter(String word) {
    return ROMAN_QUARTERS.indexOf(word) + 1;
  }

  /** A plain word's letter in a date's shape: none if it adds nothing, and ? if it is unknown. */
  static String letter(String word) {
    return switch (word) {
      case "q", "t", "k", "qtr", "quarter", "quartal", "trim", "trimestre", "kwartaal" -> "Q";
      case "w", "wk", "kw", "week" -> "W";
      case "s", "h", "half" -> "S";
      case "m" -> "M";
      case "d" -> "D";
      case "fy", "de", "of", "年", "月", "日", "년", "월", "일" -> "";
      default -> isWeekday(word) ? "" : "?";
    };
  }

  private static boolean isWeekday(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    return word.length() >= 3
        && Arrays.stream(DayOfWeek.values()).anyMatch(day -> day.name().startsWith(upper));
  }
}
