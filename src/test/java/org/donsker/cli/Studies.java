package org.donsker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.donsker.files.StoreLocation;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.replication.Comparison;
import org.donsker.results.CellResults;
import org.donsker.results.Runs;
import org.donsker.simulation.ExceptionCount;
import org.donsker.statistic.StatisticSpec;
import org.donsker.store.ReplicationRanges;
import org.donsker.store.ResultsFolder;
import org.donsker.store.RunFolder;
import org.donsker.store.StatisticTally;
import org.donsker.table.Table;

/** Results folders made without Spark, and the commands that read them. */
final class Studies {
  /** Markup for every format, and a path. */
  static final String AWKWARD_NAME = "../<b>R&D</b> 5% $x_1$ | φ \\input{a}";

  /** It gives every table and every kind of figure. */
  static final String EVERYTHING =
      """
      seed = 7
      replications = 2000

      [[experiment]]
      name = "null"
      process = "ar(phi=1)"
      n = [20, 30, 50, 80]
      statistics = ["adf(trend=[none,constant])"]
      quantiles = [0.05, 0.1]
      surface = true

      [[experiment]]
      name = '%s'
      process = "ar(phi=[-0.5,0.8,0.9,1])"
      n = [20, 30]
      statistics = ["adf", "he-sandberg"]
      levels = [0.05]

      [[experiment]]
      name = "size"
      process = "ar(phi=0.5)"
      n = 30
      statistics = ["lee", "modified-lee"]
      levels = [0.05]
      critical = { lee = "asymptotic", modified-lee = 1.6449 }

      [[experiment]]
      name = "coverage"
      process = "rca(phi=0.5, omega2=0.25)"
      n = [20, 30]
      intervals = ["el"]
      replications = 200
      """
          .formatted(AWKWARD_NAME);

  record Printed(int status, String out, String err) {
    List<Map<String, String>> csv() {
      assertThat(status).as(err).isZero();
      try {
        return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(out)).stream()
            .map(CSVRecord::toMap)
            .toList();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private Studies() {}

  static Printed donsker(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Printed(status, out.toString(), err.toString());
  }

  static Path finished(Path folder, String job) {
    return stoppedAfter(Integer.MAX_VALUE, folder, job);
  }

  static Path stoppedAfter(int cells, Path folder, String text) {
    Job job = Runs.job(text);
    CellResults results = Runs.results(job);
    List<StatisticTally> tallies = new ArrayList<>();
    for (Cell cell : job.cells().stream().limit(cells).toList()) {
      for (StatisticSpec statistic : cell.scenario().statistics()) {
        tallies.add(
            new StatisticTally(
                StatisticTally.keyOf(cell, statistic),
                ReplicationRanges.of(0, cell.effort().replications()),
                ExceptionCount.NONE,
                results.of(cell.id(), statistic).toBytes()));
      }
    }
    try (RunFolder run = RunFolder.claim(StoreLocation.of(folder.toString()), job, note -> {})) {
      run.ledger().add(tallies);
      if (cells >= job.cells().size()) {
        run.finish(ReplicationCounts.maximum(job), () -> {});
      }
    }
    return folder;
  }

  /** A folder like the one that {@code replicate} leaves, with made-up numbers. */
  static Path replication(Path folder) {
    Table empty = new Comparison().table();
    Table.Builder table = new Table.Builder(empty.name(), empty.columns());
    for (int n : List.of(50, 100, 200)) {
      Map<String, Object> row =
          new HashMap<>(Map.of("paper", "nagakura", "table", "1", "measure", "rejection"));
      row.putAll(Map.of("experiment", "power", "process", "ar(phi=0.9)", "statistic", "adf"));
      row.putAll(Map.of("n", n, "replications", 20_000, "failures", 0, "level", 0.05));
      row.putAll(Map.of("simulated", n / 250.0, "std_error", 0.003));
      row.putAll(
          n < 200
              ? Map.of("printed", n / 250.0, "verdict", "agrees")
              : Map.of("printed", 0.08, "verdict", "disagrees", "reason", "a misprint"));
      table.addRow(empty.columns().stream().map(column -> row.get(column.name())).toList());
    }
    ResultsFolder.at(StoreLocation.of(folder.toString())).write(table.build());
    return folder;
  }
}
