package org.donsker.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.donsker.simulation.Scenario;
import org.donsker.spec.Numbers;
import org.donsker.spec.Wording;
import org.donsker.statistic.StatisticSpec;

/**
 * An experiment's {@code critical} key: a number, a word, a list with one of these for each level,
 * or a table of any of them by statistic, n or level.
 */
final class CriticalKey {

  static final String SIMULATED = "simulated";
  static final Map<String, Scenario.Role> BOOTSTRAPS =
      Map.of("wild", Scenario.Role.WILD, "bootstrap", Scenario.Role.BOOTSTRAP);
  private static final List<String> WORDS =
      List.of(CriticalSource.ASYMPTOTIC, SIMULATED, "wild", "bootstrap");
  private static final String DEFAULT = "default";
  private static final Pattern NUMBERED = Pattern.compile("(?:(n|level) *= *)?([0-9.].*)");

  private final TomlEntry root;
  private final List<Double> levels;
  private final Map<TomlEntry, List<Branch>> branches = new HashMap<>();

  /** {@code n} is infinite for a limit. */
  record Query(StatisticSpec statistic, double n, double level) {}

  /**
   * A table's entry, with the queries that it applies to. Of several that apply, the most exact
   * wins.
   */
  private record Branch(
      TomlEntry entry, Predicate<Query> applies, int exactness, boolean fixesLevel) {}

  CriticalKey(TomlEntry root, List<StatisticSpec> statistics, List<Double> levels) {
    this.root = root;
    this.levels = levels;
    check(root, statistics);
  }

  /** The entry that holds the number or the word for this test. */
  TomlEntry find(Query query) {
    return find(root, query, levels.size() == 1)
        .orElseThrow(
            () ->
                root.error(
                    "critical has no value for %s at n = %s and level %s"
                        .formatted(
                            query.statistic,
                            Double.isInfinite(query.n) ? "inf" : Numbers.format(query.n),
                            Numbers.format(query.level))));
  }

  private Optional<TomlEntry> find(TomlEntry entry, Query query, boolean isLevelFixed) {
    if (entry.isList()) {
      return find(entry.items().get(levels.indexOf(query.level)), query, true);
    }
    if (entry.isTable()) {
      return branches.getOrDefault(entry, List.of()).stream()
          .filter(branch -> branch.applies.test(query))
          .flatMap(branch -> find(branch.entry, query, isLevelFixed || branch.fixesLevel).stream())
          .findFirst();
    }
    if (entry.value() instanceof Number && !isLevelFixed) {
      throw entry.error(
          "one critical value cannot serve "
              + levels.size()
              + " levels; give a list, with one for each");
    }
    return Optional.of(entry);
  }

  private void check(TomlEntry entry, List<StatisticSpec> statistics) {
    if (entry.isList()) {
      if (entry.items().size() != levels.size()) {
        throw entry.error(
            "a list of critical values needs one for each of the " + levels.size() + " levels");
      }
      entry.items().forEach(item -> check(item, statistics));
    } else if (entry.isTable()) {
      List<Branch> found = new ArrayList<>();
      for (TomlEntry field : entry.fields()) {
        found.add(field.blame(() -> branch(field, statistics)));
        check(field, statistics);
      }
      found.sort(Comparator.comparingInt(Branch::exactness).reversed());
      branches.put(entry, found);
    } else if (!(entry.value() instanceof String word)) {
      entry.number();
    } else if (!WORDS.contains(word)) {
      throw entry.error(
          String.valueOf(Wording.unknown("kind of critical value", word, WORDS).getMessage()));
    }
  }

  private static Branch branch(TomlEntry field, List<StatisticSpec> statistics) {
    if (field.key().equals(DEFAULT)) {
      return new Branch(field, query -> true, -1, false);
    }
    if (field.key().matches("n *= *inf")) {
      return new Branch(field, query -> Double.isInfinite(query.n), 0, false);
    }
    Matcher numbered = NUMBERED.matcher(field.key());
    if (numbered.matches()) {
      double number = Numbers.parse(numbered.group(2));
      boolean isLevel = numbered.group(1) == null ? number < 1 : numbered.group(1).equals("level");
      return new Branch(field, query -> number == (isLevel ? query.level : query.n), 0, isLevel);
    }
    StatisticKey key = StatisticKey.of(field.key(), statistics);
    return new Branch(field, query -> key.matches(query.statistic), key.exactness(), false);
  }
}
