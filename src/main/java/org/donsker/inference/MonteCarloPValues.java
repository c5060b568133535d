package org.donsker.inference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.donsker.catalogue.Progress;
import org.donsker.resampling.NullModel;
import org.donsker.resampling.NullProcess;
import org.donsker.spec.BadInputException;
import org.donsker.statistic.StatisticSpec;

/** Simulated and bootstrap p-values, with one simulation for all the statistics of each null. */
record MonteCarloPValues(
    PValueMethod method, long seed, int replications, int threads, Progress progress) {
  /** Every draw is kept, in eight bytes, and once more in sorted order. */
  private static final long MAX_DRAWS = 20_000_000;

  private record Group(NullSimulation simulation, List<PendingResult> tests) {}

  void settle(
      List<PendingResult> tests, double[] series, Function<StatisticSpec, NullModel> nullOf) {
    settle(
        tests,
        series.length,
        statistic -> nullOf.apply(statistic).narrowedBy(series),
        model -> model.fittedTo(series));
  }

  /** The same for any kind of model, of which equal ones are fitted once. */
  <M> void settle(
      List<PendingResult> tests,
      int length,
      Function<StatisticSpec, M> nullOf,
      Function<M, NullProcess> fit) {
    if ((long) replications * tests.size() > MAX_DRAWS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "replications times statistics may be at most %,d; this asks for %,d times %d",
              MAX_DRAWS,
              replications,
              tests.size()));
    }
    List<Group> groups = new ArrayList<>();
    byNull(tests, nullOf)
        .forEach((model, members) -> plan(() -> fit.apply(model), members, length, groups));
    double total = groups.stream().mapToDouble(group -> group.simulation.operations()).sum();
    progress.expect(
        String.format(
            Locale.ROOT,
            "the null of %s is being simulated for %,d values",
            tests.stream()
                .map(test -> test.statistic.statistic().id())
                .distinct()
                .collect(Collectors.joining(", ")),
            length),
        replications,
        total * replications);
    double finished = 0;
    for (Group group : groups) {
      double before = finished;
      double share = group.simulation.operations() / total;
      List<NullSample> samples =
          group.simulation.draw(
              replications,
              threads,
              count -> {
                double done = before + share * (double) count / replications;
                progress.update(done, Math.round(done * replications));
              });
      for (int i = 0; i < samples.size(); i++) {
        group.tests.get(i).settle(samples.get(i), group.simulation.source(), method);
      }
      finished += share;
    }
  }

  private static <M> Map<M, List<PendingResult>> byNull(
      List<PendingResult> tests, Function<StatisticSpec, M> nullOf) {
    Map<M, List<PendingResult>> byNull = new LinkedHashMap<>();
    for (PendingResult test : tests) {
      try {
        byNull.computeIfAbsent(nullOf.apply(test.statistic), m -> new ArrayList<>()).add(test);
      } catch (BadInputException e) {
        test.giveUp(e);
      }
    }
    return byNull;
  }

  /** Statistics that cannot be simulated together are tried alone, which changes no digit. */
  private void plan(
      Supplier<NullProcess> fit, List<PendingResult> members, int length, List<Group> groups) {
    List<StatisticSpec> statistics = members.stream().map(test -> test.statistic).toList();
    try {
      NullSimulation simulation = new NullSimulation(fit.get(), length, statistics, seed);
      groups.add(new Group(simulation, members));
    } catch (BadInputException e) {
      if (members.size() == 1) {
        members.get(0).giveUp(e);
      } else {
        members.forEach(member -> plan(fit, List.of(member), length, groups));
      }
    }
  }
}
