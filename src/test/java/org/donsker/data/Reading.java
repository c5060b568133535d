package org.donsker.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.donsker.data.ReadOptions.DateFrequency;
import org.donsker.data.ReadOptions.DateOrder;
import org.donsker.data.ReadOptions.DecimalMark;
import org.donsker.data.ReadOptions.FirstRow;
import org.donsker.data.ReadOptions.Notation;
import org.donsker.data.ReadOptions.TableLayout;

/** What the reader makes of some bytes, given flags as they are typed. */
record Reading(List<Series> all, String notes) {
  static Reading of(String text, String... flags) {
    return of(text.getBytes(UTF_8), flags);
  }

  static Reading of(byte[] bytes, String... flags) {
    List<String> notes = new ArrayList<>();
    List<Series> all =
        SeriesReader.read(
            new ByteArrayInputStream(bytes), "f", options(List.of(flags)), notes::add);
    return new Reading(all, String.join("\n", notes));
  }

  double[] values() {
    return all.get(0).values();
  }

  List<String> labels() {
    return all.get(0).labels();
  }

  private static ReadOptions options(List<String> flags) {
    String decimal = value(flags, "decimal");
    String order = value(flags, "date-order");
    String delimiter = value(flags, "delimiter");
    String header = value(flags, "header-row");
    String frequency = value(flags, "frequency");
    String first = value(flags, "first-row");
    return new ReadOptions(
        values(flags, "column"),
        value(flags, "from"),
        value(flags, "to"),
        flags.contains("drop-gaps"),
        flags.contains("log"),
        Collections.frequency(flags, "diff"),
        new Notation(
            decimal == null ? null : DecimalMark.valueOf(decimal),
            order == null ? null : DateOrder.valueOf(order),
            delimiter == null ? null : delimiter.charAt(0),
            value(flags, "sheet"),
            value(flags, "date-pattern"),
            values(flags, "missing"),
            values(flags, "zero"),
            values(flags, "encoding").stream().map(Charset::forName).findAny().orElse(null),
            values(flags, "locale").stream().map(Locale::forLanguageTag).findAny().orElse(null),
            flags.contains("wrapped")),
        new TableLayout(
            header == null ? null : Integer.valueOf(header),
            values(flags, "date-column"),
            frequency == null ? null : DateFrequency.valueOf(frequency),
            first == null ? null : FirstRow.valueOf(first)));
  }

  private static String value(List<String> flags, String name) {
    return values(flags, name).stream().findFirst().orElse(null);
  }

  private static List<String> values(List<String> flags, String name) {
    return flags.stream()
        .filter(flag -> flag.startsWith(name + "="))
        .map(flag -> flag.substring(name.length() + 1))
        .toList();
  }
}
