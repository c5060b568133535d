package org.donsker.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.simulation.Scenario;
import org.donsker.summary.Distribution;
import org.donsker.support.Threads;
import org.donsker.table.Table;

/** The tables that a run makes. */
public final class JobTables {
  public static final String DISTRIBUTIONS = "distributions";
  public static final String DRAWS = "draws";

  /** The tables that are too long to be shown unless they are asked for. */
  public static final List<String> RAW = List.of(DRAWS, DISTRIBUTIONS);

  /** In the order in which people want them. */
  public static final List<String> NAMES =
      List.of("quantiles", "rejections", "intervals", "moments", "surfaces", DRAWS, DISTRIBUTIONS);

  private static final int HISTOGRAMS_A_PART = 256;

  private final ResultTables tables;
  private final CellResults source;

  private JobTables(Job job, CellResults source) {
    this.tables = new ResultTables(job);
    this.source = source;
  }

  /**
   * Hands over the tables in parts, in order and none empty. They are made on all this machine's
   * cores, a few cells at a time, so that few histograms are held at once.
   */
  public static void make(Job job, CellResults results, Consumer<Table> receiver) {
    JobTables maker = new JobTables(job, results);
    Consumer<Table> parts =
        part -> {
          if (!part.rows().isEmpty()) {
            receiver.accept(part);
          }
        };
    Threads.inOrder(
        parts(job),
        Runtime.getRuntime().availableProcessors(),
        maker::of,
        made -> made.forEach(parts));
    maker.draws(job, parts);
  }

  /** {@code stored} are the cells of these places that no earlier place has. */
  private record Part(List<List<Cell>> places, List<Cell> stored) {}

  private static List<Part> parts(Job job) {
    List<Part> parts = new ArrayList<>();
    Set<Cell.Id> seen = new HashSet<>();
    int histograms = HISTOGRAMS_A_PART;
    for (List<Cell> place : Cell.byPlace(job.placedCells())) {
      if (histograms >= HISTOGRAMS_A_PART) {
        parts.add(new Part(new ArrayList<>(), new ArrayList<>()));
        histograms = 0;
      }
      Part part = parts.get(parts.size() - 1);
      part.places.add(place);
      place.stream()
          .filter(cell -> cell.id().role() != Scenario.Role.DRAWS && seen.add(cell.id()))
          .forEach(part.stored::add);
      histograms += place.size() * place.get(0).scenario().statistics().size();
    }
    return parts;
  }

  private List<Table> of(Part part) {
    Map<List<Object>, Distribution> read = new HashMap<>();
    CellResults results =
        (cell, statistic) ->
            read.computeIfAbsent(List.of(cell, statistic), unused -> source.of(cell, statistic));
    List<Cell> cells = part.places.stream().flatMap(List::stream).toList();
    List<Table> made =
        new ArrayList<>(
            List.of(
                tables.quantiles(cells, results),
                tables.rejections(cells, results),
                tables.intervals(cells, results),
                tables.surfaces(cells, results),
                tables.distributions(part.stored, results)));
    for (List<Cell> place : part.places) {
      EstimatorTables estimators = tables.estimators(place.get(0), results);
      if (estimators.wanted().hasMoments()) {
        made.add(estimators.moments(place));
      }
    }
    return made;
  }

  /** One statistic of one cell at a time, since each may have a million rows. */
  private void draws(Job job, Consumer<Table> parts) {
    for (Cell cell : job.placedCells()) {
      EstimatorTables estimators = tables.estimators(cell, source);
      if (estimators.wanted().draws() > 0) {
        cell.statistics().forEach(statistic -> parts.accept(estimators.draws(cell, statistic)));
      }
    }
  }
}
