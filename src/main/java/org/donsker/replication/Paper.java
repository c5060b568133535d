package org.donsker.replication;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.donsker.spec.Wording;
import org.donsker.support.Resources;

/** A paper whose simulated tables, and the jobs that make them again, are in the jar. */
public enum Paper {
  NAGAKURA,
  DISTASO,
  HE_SANDBERG,
  KUROZUMI,
  HILL_PENG;

  /** The paper of this name, which may end in its year. */
  public static Paper named(String name) {
    String id = name.toLowerCase(Locale.ROOT).replaceFirst("-\\d{4}$", "");
    List<String> ids = Arrays.stream(values()).map(Paper::toString).toList();
    if (!ids.contains(id)) {
      throw Wording.unknown("paper", name, ids);
    }
    return values()[ids.indexOf(id)];
  }

  /** Its tables, in the order of publication. */
  public List<PublishedTable> tables() {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser cells =
        format.parse(new StringReader(Resources.text("/published/" + this + ".csv")))) {
      return cells.stream()
          .collect(groupingBy(cell -> cell.get("table"), LinkedHashMap::new, toList()))
          .entrySet()
          .stream()
          .map(
              table ->
                  new PublishedTable(
                      this,
                      table.getKey(),
                      table.getValue().stream().map(PublishedCell::of).toList()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return Wording.word(this);
  }
}
