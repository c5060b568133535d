package org.donsker.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.donsker.formula.FormulaScope;
import org.donsker.spec.Declaration;
import org.donsker.spec.Library;
import org.donsker.support.Resources;

/** The library's files. Each table is parsed on its own, when it is first asked for. */
public final class ShippedLibrary implements Library {
  private static final List<String> FILES =
      List.of(
          "processes",
          "unit-roots",
          "random-coefficients",
          "seasonal-roots",
          "panels",
          "cointegration",
          "breaks",
          "dependence");

  /** By the header, such as {@code statistic.kss}. */
  private final Map<String, String> tables = new LinkedHashMap<>();

  private final Map<String, Declaration> parsed = new ConcurrentHashMap<>();

  public ShippedLibrary() {
    for (String file : FILES) {
      String text = Resources.text("/library/" + file + ".toml");
      for (int from = text.indexOf("\n["); from >= 0; ) {
        int to = text.indexOf("\n[", from + 1);
        String table = text.substring(from, to < 0 ? text.length() : to).strip();
        tables.put(table.substring(1, table.indexOf(']')), table);
        from = to;
      }
    }
  }

  @Override
  public List<String> ids(String kind) {
    return tables.keySet().stream()
        .filter(header -> header.startsWith(kind))
        .map(header -> header.substring(kind.length() + 1))
        .toList();
  }

  @Override
  public Declaration get(String kind, String id) {
    return parsed.computeIfAbsent(
        kind + "." + id,
        header -> {
          String text = Objects.requireNonNull(tables.get(header));
          TomlEntry entry = JobReader.root("the library's " + id, text).require(kind).require(id);
          DefinitionTable table = new DefinitionTable(entry, text.lines().toList());
          return FormulaScope.shipped(
              kind.equals("process") ? table.process() : table.statistic(), text);
        });
  }
}
