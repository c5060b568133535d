package org.donsker.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.donsker.catalogue.Asymptotics;
import org.donsker.catalogue.SourcedEstimate;
import org.donsker.job.Cell;
import org.donsker.job.Coverage;
import org.donsker.job.CriticalSource;
import org.donsker.job.Experiment;
import org.donsker.job.Job;
import org.donsker.job.Rejection;
import org.donsker.statistic.StatisticSpec;
import org.donsker.table.Table;

/** A run's tables at other probabilities or levels, from the distributions that it stored. */
public final class Restatement {

  private final Job job;
  private final CellResults results;
  private final ResultTables tables;
  private final Map<Map.Entry<StatisticSpec, Double>, Optional<SourcedEstimate>> limits =
      new HashMap<>();

  public Restatement(Job job, CellResults results) {
    this.job = job;
    this.results = results;
    this.tables = new ResultTables(job);
  }

  /** The {@code quantiles} and {@code surfaces} tables. */
  public List<Table> atProbabilities(List<Double> probabilities) {
    List<Experiment> experiments =
        job.experiments().stream()
            .map(
                old ->
                    new Experiment(
                        old.name(),
                        old.statistics(),
                        old.intervals(),
                        probabilities,
                        old.levels(),
                        old.hasSurface(),
                        old.estimation(),
                        old.cells()))
            .toList();
    ResultTables changed = new ResultTables(job.with(experiments));
    return List.of(
        changed.quantiles(job.placedCells(), results),
        changed.surfaces(job.placedCells(), results));
  }

  /**
   * The {@code rejections} and {@code intervals} tables. A fixed critical value holds only at its
   * own level, and the lengths of intervals are known only at the job's levels.
   */
  public List<Table> atLevels(List<Double> levels) {
    List<Cell> cells = atLevels(job.placedCells(), levels);
    return List.of(tables.rejections(cells, results), tables.intervals(cells, results));
  }

  /** Whether some test of the job has no critical value for one of these levels. */
  public boolean lacksCriticalValues(List<Double> levels) {
    return job.placedCells().stream()
        .flatMap(cell -> grouped(cell.rejections(), Rejection::statistic).stream())
        .anyMatch(asked -> levels.stream().anyMatch(level -> critical(asked, level).isEmpty()));
  }

  public Table rejections(List<Cell> cells, List<Double> levels) {
    return tables.rejections(atLevels(cells, levels), results);
  }

  private List<Cell> atLevels(List<Cell> cells, List<Double> levels) {
    return cells.stream()
        .map(
            cell ->
                new Cell(
                    cell.id(),
                    cell.scenario(),
                    cell.effort(),
                    cell.place(),
                    rejections(cell, levels),
                    coverages(cell, levels)))
        .toList();
  }

  private List<Rejection> rejections(Cell cell, List<Double> levels) {
    List<Rejection> rejections = new ArrayList<>();
    for (List<Rejection> ofOneTest : grouped(cell.rejections(), Rejection::statistic)) {
      for (double level : levels) {
        critical(ofOneTest, level)
            .map(critical -> new Rejection(ofOneTest.get(0).statistic(), level, critical))
            .ifPresent(rejections::add);
      }
    }
    return rejections;
  }

  private Optional<CriticalSource> critical(List<Rejection> asked, double level) {
    Optional<CriticalSource> stored =
        asked.stream().filter(old -> old.level() == level).map(Rejection::critical).findFirst();
    List<CriticalSource> sources = asked.stream().map(Rejection::critical).toList();
    return stored
        .or(
            () ->
                sources.stream().anyMatch(CriticalSource::isAsymptotic)
                    ? limit(asked.get(0).statistic(), level)
                    : Optional.empty())
        .or(() -> sources.stream().filter(source -> source.serves(level)).findFirst());
  }

  private Optional<CriticalSource> limit(StatisticSpec statistic, double level) {
    return limits
        .computeIfAbsent(
            Map.entry(statistic, level), unused -> Asymptotics.knownCriticalValue(statistic, level))
        .map(known -> new CriticalSource.Known(CriticalSource.ASYMPTOTIC, known.estimate()));
  }

  private static List<Coverage> coverages(Cell cell, List<Double> levels) {
    List<Coverage> coverages = new ArrayList<>();
    for (List<Coverage> ofOneMethod : grouped(cell.coverages(), Coverage::method)) {
      Coverage any = ofOneMethod.get(0);
      for (double level : levels) {
        coverages.add(
            ofOneMethod.stream()
                .filter(old -> old.level() == level)
                .findFirst()
                .orElse(new Coverage(any.method(), level, any.ratio(), Optional.empty())));
      }
    }
    return coverages;
  }

  private static <T> Collection<List<T>> grouped(List<T> all, Function<T, StatisticSpec> key) {
    return all.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }
}
