package org.donsker.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.donsker.catalogue.Asymptotics;
import org.donsker.catalogue.LimitGrids;
import org.donsker.catalogue.SourcedEstimate;
import org.donsker.process.ProcessSpec;
import org.donsker.resampling.FullBootstrap;
import org.donsker.resampling.PathResampler;
import org.donsker.simulation.Scenario;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Numbers;
import org.donsker.statistic.StatisticSpec;
import org.donsker.summary.Estimate;

/**
 * Finds each test of an experiment its critical value, and gathers the nulls that must be simulated
 * for them.
 */
final class RejectionPlanner {
  private static final int USUAL_RESAMPLES = 199;

  /** The paths of the full bootstrap that checks a fast one. */
  private static final int TRIAL_PATHS = 500;

  private final TomlEntry experiment;
  private final String name;

  private final List<Double> levels;
  private final CriticalKey table;
  private final Optional<NullKey> nullKey;
  private final Optional<Integer> nullLength;
  private final Map<Scenario, Set<StatisticSpec>> nulls = new LinkedHashMap<>();
  private final Map<List<Object>, CriticalSource> limits = new HashMap<>();
  private final boolean wasAlwaysFast;
  private boolean simulatesNull;
  private boolean resamples;

  /** {@code wasAlwaysFast} is for a run of format 1, whose only bootstrap was the fast one. */
  RejectionPlanner(
      TomlEntry experiment,
      String name,
      Set<String> changeable,
      List<StatisticSpec> statistics,
      List<Double> levels,
      boolean wasAlwaysFast) {
    this.wasAlwaysFast = wasAlwaysFast;
    this.experiment = experiment;
    this.name = name;

    this.levels = levels;
    TomlEntry simulated =
        new TomlEntry(experiment.file(), experiment.line(), "critical", CriticalKey.SIMULATED);
    this.table = new CriticalKey(experiment.find("critical").orElse(simulated), statistics, levels);
    this.nullKey = experiment.find("null").map(entry -> new NullKey(entry, statistics, changeable));
    this.nullLength = experiment.find("null_n").map(n -> (int) n.whole(1, Scenario.MAX_N));
  }

  List<Rejection> rejections(Scenario scenario, Cell.Place place) {
    List<Rejection> rejections = new ArrayList<>();
    double n = place.isLimitStep() ? Double.POSITIVE_INFINITY : scenario.n();
    for (StatisticSpec statistic : place.statistics()) {
      for (double level : levels) {
        TomlEntry entry = table.find(new CriticalKey.Query(statistic, n, level));
        Optional<ProcessSpec> given =
            nullKey.flatMap(
                key -> key.find(statistic, place.point(), nullLength.orElse(scenario.n())));
        rejections.add(
            new Rejection(
                statistic,
                level,
                entry.blame(() -> critical(entry, scenario, statistic, level, given))));
      }
    }
    return List.copyOf(rejections);
  }

  /** The nulls that the rejections asked for so far need. */
  List<Cell> nullCells(Effort effort) {
    for (String key : List.of("null", "null_n")) {
      if (!simulatesNull && experiment.find(key).isPresent()) {
        throw experiment.require(key).error(key + " is used only with critical = \"simulated\"");
      }
    }
    if (!resamples && experiment.find("resamples").isPresent()) {
      throw experiment
          .require("resamples")
          .error("resamples is used only with critical = \"wild\" or \"bootstrap\"");
    }
    Effort trial = new Effort(Math.min(TRIAL_PATHS, effort.replications()), OptionalDouble.empty());
    List<Cell> cells = new ArrayList<>();
    nulls.forEach(
        (paths, needed) ->
            cells.add(
                new Cell(
                    Cell.Id.of(name, paths),
                    paths.withStatistics(List.copyOf(needed)),
                    paths.role().isFullBootstrap() && isFast() ? trial : effort,
                    Optional.empty(),
                    List.of(),
                    List.of())));
    return cells;
  }

  private CriticalSource critical(
      TomlEntry entry,
      Scenario scenario,
      StatisticSpec statistic,
      double level,
      Optional<ProcessSpec> givenNull) {
    if (!(entry.value() instanceof String source)) {
      return new CriticalSource.Known("fixed", Estimate.exact(entry.number()));
    }
    if (source.equals(CriticalSource.ASYMPTOTIC)) {
      return limits.computeIfAbsent(
          List.of(statistic, statistic.series(), level),
          unused -> limit(scenario, statistic, level));
    }
    Scenario.Role role = CriticalKey.BOOTSTRAPS.get(source);
    if (role != null) {
      return bootstrap(source, role, scenario, statistic);
    }
    simulatesNull = true;
    ProcessSpec own =
        scenario.process().isContinuous() ? ProcessSpec.parse("brownian") : statistic.nullProcess();
    Cell.Id underNull =
        nullCell(scenario, givenNull.orElse(own), nullLength.orElse(scenario.n()), statistic);
    return new CriticalSource.FromCells(
        source,
        List.of(underNull),
        false,
        givenNull.isPresent()
            ? NullChecks.contradiction(statistic, givenNull.get())
            : NullChecks.lack(
                statistic.forLength(scenario.length(statistic)), own, scenario.process()));
  }

  private boolean isFast() {
    return experiment.find("resamples").filter(entry -> entry.value().equals("fast")).isPresent();
  }

  private CriticalSource bootstrap(
      String source, Scenario.Role fast, Scenario like, StatisticSpec statistic) {
    resamples = true;
    PathResampler.requireBootstrap(statistic, like.process(), !isFast());
    if (!wasAlwaysFast && !isFast()) {
      return full(source, fast, like, statistic, resampleCount());
    }
    // Format 1 fitted the null in another way, so its draws must not be taken for today's.
    Scenario.Extras extras =
        wasAlwaysFast ? Scenario.Extras.NONE : new Scenario.Extras(false, 1, 0);
    List<Cell.Id> pooled =
        List.of(nullCell(like.withStatistics(List.of()).as(fast, extras), statistic));
    if (wasAlwaysFast) {
      String doubt =
          "An earlier release pooled one resample from each path, which can misjudge the power; run the job again for the full bootstrap.";
      return new CriticalSource.FromCells(source, pooled, false, Optional.of(doubt));
    }
    int enough =
        (int)
            Math.min(
                FullBootstrap.MAX_RESAMPLES,
                Math.max(USUAL_RESAMPLES, Math.ceil(2 / Collections.min(levels)) - 1));
    return new CriticalSource.FromCells(
        source,
        pooled,
        false,
        Optional.empty(),
        Optional.of(full(source, fast, like, statistic, enough)));
  }

  private int resampleCount() {
    Optional<TomlEntry> entry = experiment.find("resamples");
    if (entry.filter(given -> given.value() instanceof String).isPresent()) {
      throw entry.get().mustBe("a number, such as 199, or \"fast\"");
    }
    int count =
        entry
            .map(given -> (int) given.whole(1, FullBootstrap.MAX_RESAMPLES))
            .orElse(USUAL_RESAMPLES);
    // A job that never set them must still run.
    int needed =
        (int)
            Math.min(
                FullBootstrap.MAX_RESAMPLES, Math.ceil(1 / Collections.min(levels) - 1e-9) - 1);
    if (count < needed && entry.isPresent()) {
      throw entry
          .get()
          .error(
              "with %d resamples no p-value reaches the level %s, which needs %d"
                  .formatted(count, Numbers.format(Collections.min(levels)), needed));
    }
    return Math.max(count, needed);
  }

  private CriticalSource.PValues full(
      String source, Scenario.Role fast, Scenario like, StatisticSpec statistic, int count) {
    double level = Collections.max(levels);
    Scenario.Role role =
        fast == Scenario.Role.WILD ? Scenario.Role.FULL_WILD : Scenario.Role.FULL_BOOTSTRAP;
    Scenario paths =
        like.withStatistics(List.of()).as(role, new Scenario.Extras(false, count, level));
    return new CriticalSource.PValues(source, nullCell(paths, statistic), level);
  }

  private CriticalSource limit(Scenario like, StatisticSpec statistic, double level) {
    Optional<SourcedEstimate> known = Asymptotics.knownCriticalValue(statistic, level);
    if (known.isPresent()) {
      return new CriticalSource.Known(CriticalSource.ASYMPTOTIC, known.get().estimate());
    }
    ProcessSpec process = LimitGrids.nullOf(statistic);
    List<Cell.Id> grids =
        LimitGrids.of(List.of(statistic)).stream()
            .map(n -> nullCell(like, process, n, statistic))
            .toList();
    return new CriticalSource.FromCells(
        CriticalSource.ASYMPTOTIC,
        grids,
        LimitGrids.hasRootTerm(statistic, process),
        Optional.empty());
  }

  private Cell.Id nullCell(Scenario like, ProcessSpec process, int n, StatisticSpec statistic) {
    return nullCell(
        new Scenario(like.seed(), Scenario.Role.NULL, process, n, like.includeStart(), List.of()),
        statistic);
  }

  private Cell.Id nullCell(Scenario paths, StatisticSpec statistic) {
    ProcessSpec process = paths.process();
    paths.requireLongEnoughFor(statistic);
    // A cell knows a statistic by its spec alone.
    if (!statistic.series().equals(statistic.under(process).series())) {
      throw new BadInputException(
          "%s would read another number of series under its null, %s; set the count in its spec"
              .formatted(statistic, process));
    }
    nulls.computeIfAbsent(paths, unused -> new LinkedHashSet<>()).add(statistic);
    return Cell.Id.of(name, paths);
  }
}
