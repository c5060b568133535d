package org.donsker.replication;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.donsker.results.Measure;
import org.donsker.results.ResultTables;
import org.donsker.spec.Wording;
import org.donsker.statistic.StatisticSpec;
import org.donsker.summary.Estimate;
import org.donsker.table.Column;
import org.donsker.table.Table;

/** Builds the {@code comparison} table, a printed table at a time. */
public final class Comparison {
  static final String NAME = "comparison";

  /**
   * A cell agrees if it lies within this many combined standard errors, plus half the last printed
   * digit.
   */
  private static final double TOLERANCE = 4;

  private static final String AGREES = "agrees";
  private static final String DISAGREES = "disagrees";

  private static final List<Column> COLUMNS =
      Stream.concat(
              ResultTables.COMMON_COLUMNS.stream(),
              Stream.of(
                  Column.text("paper"),
                  Column.text("table"),
                  Column.text("measure"),
                  Column.decimal("level"),
                  Column.decimal("printed"),
                  Column.decimal("reference"),
                  Column.estimate("simulated", "std_error"),
                  Column.estimate("std_error", "std_error"),
                  Column.decimal("z"),
                  Column.decimal("z_reference"),
                  Column.text("verdict"),
                  Column.text("reason")))
          .toList();

  private final Table.Builder rows = new Table.Builder(NAME, COLUMNS);

  private record Subject(String process, StatisticSpec statistic, double level) {}

  /** Compares every cell of a printed table. {@code results} gives its job's tables by name. */
  public void add(PublishedTable printed, Function<String, Table> results) {
    Map<Measure, Map<Subject, List<Table.Row>>> simulated = new HashMap<>();
    for (PublishedCell cell : printed.cells()) {
      List<Table.Row> found =
          new ArrayList<>(
              simulated
                  .computeIfAbsent(
                      cell.measure(), measure -> bySubject(results.apply(measure.table), measure))
                  .getOrDefault(
                      new Subject(cell.process().toString(), cell.statistic(), cell.level()),
                      List.of()));
      found.removeIf(row -> cell.n().isPresent() && row.number("n") != cell.n().getAsInt());
      found.removeIf(row -> !row.text("experiment").startsWith(cell.experiment()));
      if (found.size() != 1) {
        throw new IllegalStateException(
            printed.jobName() + " gives " + found.size() + " results for " + cell);
      }
      add(printed, cell, found.get(0));
    }
  }

  private static Map<Subject, List<Table.Row>> bySubject(Table table, Measure measure) {
    return table.rows().stream()
        .collect(
            groupingBy(
                row ->
                    new Subject(
                        row.text("process"),
                        StatisticSpec.parse(row.text("statistic")),
                        row.number(measure.level))));
  }

  private void add(PublishedTable table, PublishedCell cell, Table.Row row) {
    Measure measure = cell.measure();
    Estimate simulated = measure.of(row);
    long replications = (long) row.number("replications");
    double z = cell.printed().distanceOf(simulated, replications, measure);
    boolean agrees = Math.abs(z) <= TOLERANCE;
    rows.add(
        row.get("experiment"),
        row.get("process"),
        row.get("n"),
        row.get("statistic"),
        replications,
        row.get("failures"),
        table.paper().toString(),
        table.name(),
        Wording.word(measure),
        cell.level(),
        cell.printed().value().doubleValue(),
        cell.reference().value().doubleValue(),
        simulated.value(),
        simulated.error(),
        z,
        cell.reference().distanceOf(simulated, replications, measure),
        agrees ? AGREES : DISAGREES,
        agrees ? null : cell.reason().isEmpty() ? "no reason is known" : cell.reason());
  }

  public Table table() {
    return rows.build();
  }

  /** A line for each printed table, and one for them all. */
  public Table summary() {
    Table.Builder summary =
        new Table.Builder(
            "summary",
            List.of(
                Column.text("paper"),
                Column.text("table"),
                Column.whole("cells"),
                Column.whole("agree_with_print"),
                Column.whole("agree_with_reference")));
    List<Table.Row> all = table().rows();
    all.stream()
        .collect(
            groupingBy(
                row -> List.of(row.text("paper"), row.text("table")), LinkedHashMap::new, toList()))
        .forEach((name, cells) -> summarise(summary, name.get(0), name.get(1), cells));
    summarise(summary, "all", "", all);
    return summary.build();
  }

  private static void summarise(
      Table.Builder summary, String paper, String table, List<Table.Row> cells) {
    summary.add(paper, table, cells.size(), within(cells, "z"), within(cells, "z_reference"));
  }

  private static long within(List<Table.Row> cells, String distance) {
    return cells.stream().filter(row -> Math.abs(row.number(distance)) <= TOLERANCE).count();
  }

  /**
   * The cells that disagree with the published values, as a table for each place and reason, named
   * for both.
   */
  public List<Table> disagreements() {
    Table all = table().filter(row -> row.text("verdict").equals(DISAGREES));
    List<String> shown =
        List.of(
            "process", "n", "statistic", "measure", "level", "printed", "simulated", "std_error");
    return all.rows().stream()
        .collect(groupingBy(Comparison::heading, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(group -> new Table(group.getKey(), COLUMNS, group.getValue()))
        .map(group -> group.select(column -> shown.contains(column.name())))
        .toList();
  }

  private static String heading(Table.Row row) {
    return row.text("paper") + ", table " + row.text("table") + ": " + row.text("reason");
  }
}
