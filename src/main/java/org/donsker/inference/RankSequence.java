package org.donsker.inference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.donsker.spec.OptionRole;
import org.donsker.spec.Settings;
import org.donsker.spec.Spec;
import org.donsker.statistic.StatisticSpec;

/**
 * Tests of rank 0, 1 and so on that are otherwise the same. The sequence picks the first rank that
 * is not rejected.
 *
 * @param name their spec without the rank
 * @param statistic one of them
 */
record RankSequence(Spec name, StatisticSpec statistic, TreeMap<Integer, TestResult> byRank) {
  /** The sequences among the results, which are those of the statistics, in order. */
  static List<RankSequence> among(List<StatisticSpec> statistics, List<TestResult> results) {
    Map<Spec, RankSequence> sequences = new LinkedHashMap<>();
    for (int i = 0; i < results.size(); i++) {
      StatisticSpec statistic = statistics.get(i);
      Settings settings = statistic.settings();
      for (var option : statistic.statistic().options()) {
        if (option.role() == OptionRole.RANK && !Double.isNaN(results.get(i).value())) {
          Map<String, String> others = new LinkedHashMap<>(settings.given().options());
          others.remove(option.name());
          sequences
              .computeIfAbsent(
                  new Spec(results.get(i).id(), others),
                  name -> new RankSequence(name, statistic, new TreeMap<>()))
              .byRank
              .put(Integer.valueOf(settings.values().get(option.name())), results.get(i));
        }
      }
    }
    return new ArrayList<>(sequences.values());
  }

  /** The first rank, from the lowest that was tested, that was not rejected or not tested. */
  int picked() {
    int rank = byRank.firstKey();
    while (byRank.containsKey(rank) && byRank.get(rank).rejects(Verdict.LEVEL)) {
      rank++;
    }
    return rank;
  }

  /** What it picks, in words, if it has p-values for the ranks 0 and 1. */
  Optional<String> reading() {
    if (!byRank.keySet().containsAll(List.of(0, 1))
        || byRank.values().stream().anyMatch(result -> result.significance().isEmpty())) {
      return Optional.empty();
    }
    int rank = picked();
    String pick =
        rank == statistic.series().size()
            ? "picks rank " + rank + ": no series has a unit root"
            : byRank.containsKey(rank)
                ? "picks rank " + rank + (rank == 0 ? ": no cointegration is shown" : "")
                : "rejects every rank below %d; test rank=%d to go on".formatted(rank, rank);
    return Optional.of("At the 5%% level, the sequence of %s %s.".formatted(name, pick));
  }
}
