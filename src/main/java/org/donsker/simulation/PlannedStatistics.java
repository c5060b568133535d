package org.donsker.simulation;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.donsker.formula.FormulaScope;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Plan;
import org.donsker.lanes.Seam;
import org.donsker.process.ProcessSpec;
import org.donsker.process.Truth;
import org.donsker.random.Streams;
import org.donsker.resampling.ErrorScheme;
import org.donsker.resampling.FullBootstrap;
import org.donsker.resampling.PathResampler;
import org.donsker.statistic.LimitPath;
import org.donsker.statistic.Normals;
import org.donsker.statistic.Statistic;
import org.donsker.statistic.StatisticSpec;
import org.donsker.support.LruCache;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's statistics, planned to follow its process. That is most of the work of planning a
 * cell, and the cells of a grid share it unless a statistic reads more of the process than its
 * paths.
 */
final class PlannedStatistics {
  private static final LruCache<Object, Slot> RECENT = new LruCache<>(8);

  final Expr index;
  final List<Expr> paths;
  final List<Expr> values = new ArrayList<>();
  final Plan plan;

  private final Scenario scenario;
  private boolean readsProcess;

  /** All that such a plan depends on. */
  private record Shape(
      List<StatisticSpec> statistics,
      FormulaScope formulas,
      Scenario.Role role,
      Optional<Boolean> includeStart,
      List<String> series,
      List<List<Integer>> dates,
      boolean isContinuous,
      boolean isTame,
      Seam seam) {}

  /** Threads that want one plan wait for the first of them to make it. */
  private static final class Slot {
    private @Nullable PlannedStatistics planned;

    synchronized PlannedStatistics get(Scenario scenario, Shape shape) {
      if (planned == null) {
        planned = new PlannedStatistics(scenario, shape);
      }
      return planned;
    }
  }

  /** The seam has the index of the replication, and then these paths. */
  static PlannedStatistics of(Scenario scenario, List<Expr> paths, Seam seam) {
    ProcessSpec process = scenario.process();
    Shape shape =
        new Shape(
            scenario.statistics(),
            FormulaScope.behind(process, scenario.statistics()),
            scenario.role(),
            scenario.includeStart(),
            process.series(),
            paths.stream().map(path -> List.of(path.first(), path.last())).toList(),
            process.isContinuous(),
            !process.isContinuous()
                && !scenario.statistics().isEmpty()
                && process.isTame(scenario.n()),
            seam);
    PlannedStatistics shared = RECENT.get(shape, unused -> new Slot()).get(scenario, shape);
    return !shared.readsProcess || shared.scenario.equals(scenario)
        ? shared
        : RECENT.get(List.of(shape, scenario), unused -> new Slot()).get(scenario, shape);
  }

  private PlannedStatistics(Scenario scenario, Shape shape) {
    this.scenario = scenario;

    // A plug-in's routine could look at the true parameters only when it runs, and a formula may
    // call one.
    readsProcess =
        Stream.concat(
                StatisticSpec.REGISTRY.classes().stream(),
                scenario.statistics().stream().map(StatisticSpec::statistic))
            .anyMatch(PlannedStatistics::isPlugIn);
    Graph graph = new Graph();
    index = graph.input();
    paths = shape.dates.stream().map(dates -> graph.input(dates.get(0), dates.get(1))).toList();
    Streams streams = new Streams(scenario.streamKey(), index.bits());
    scenario.statistics().forEach(statistic -> values.add(value(statistic, shape.isTame, streams)));
    plan = shape.seam.plan(Stream.concat(Stream.of(index), paths.stream()).toList(), values);
  }

  private Expr value(StatisticSpec statistic, boolean isTame, Streams streams) {
    ProcessSpec process = scenario.process();
    Optional<ErrorScheme> bootstrap = bootstrap(scenario.role());
    boolean isFull = scenario.role().isFullBootstrap();
    if (bootstrap.isPresent()) {
      readsProcess = true;
      PathResampler.requireBootstrap(statistic, process, isFull);
    }
    Normals normals =
        (name, first, last) -> {
          readsProcess = true;
          return streams.normals(name, first, last);
        };
    if (process.isContinuous()) {
      return statistic.limit(new LimitPath(paths.get(0), truths(), normals));
    }
    List<Expr> series =
        statistic.placesIn(process).stream()
            .map(i -> paths.get(i).over(scenario.firstDate(statistic), scenario.n()))
            .toList();
    if (bootstrap.isPresent() && !isFull) {
      Expr resample =
          PathResampler.resample(statistic, bootstrap.get(), series.get(0), streams, "resample");
      return statistic.evaluate(resample, isTame, Map.of(), normals).value();
    }
    // Like test, a bootstrap knows no true parameters.
    Expr value = statistic.evaluate(series, isTame, isFull ? Map.of() : truths(), normals).value();
    return isFull
        ? FullBootstrap.pValue(
            new FullBootstrap.Subject(statistic, series, isTame, value, index),
            bootstrap.orElseThrow(),
            scenario.streamKey() + " " + scenario.role(),
            scenario.extras().resamples(),
            scenario.extras().level())
        : value;
  }

  /** The process's true parameters, in a map that notes whether it is read. */
  private Map<Truth, Double> truths() {
    return new AbstractMap<>() {
      @Override
      public Set<Entry<Truth, Double>> entrySet() {
        readsProcess = true;
        return scenario.process().truths().entrySet();
      }
    };
  }

  private static boolean isPlugIn(Statistic statistic) {
    return Stream.of(Statistic.class, FormulaScope.class)
        .noneMatch(own -> statistic.getClass().getPackageName().startsWith(own.getPackageName()));
  }

  private static Optional<ErrorScheme> bootstrap(Scenario.Role role) {
    return switch (role) {
      case STUDY, NULL, DRAWS -> Optional.empty();
      case WILD, FULL_WILD -> Optional.of(ErrorScheme.WILD);
      case BOOTSTRAP, FULL_BOOTSTRAP -> Optional.of(ErrorScheme.RESAMPLED);
    };
  }
}
