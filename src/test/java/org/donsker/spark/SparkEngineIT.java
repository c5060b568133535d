package org.donsker.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.donsker.files.StoreLocation;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.lanes.Kernel;
import org.donsker.results.Runs;
import org.donsker.simulation.Replay;
import org.donsker.store.Folders;
import org.donsker.summary.Histogram;
import org.donsker.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However the work is cut, ordered or continued, every digit is the same. */
class SparkEngineIT {
  private static final String SMALL =
      """
      seed = 5
      replications = 3001
      [[experiment]]
      process = "rca(phi=0.9, omega2=0.05, errors=chisq(3))"
      n = 30
      statistics = ["adf", "modified-lee"]
      quantiles = [0.05, 0.5]
      levels = 0.05
      """;
  private static final String LARGER =
      SMALL
          .replace("phi=0.9", "phi=[0.5, 0.9]")
          .replace("n = 30", "n = [20, 30]")
          .replace("[\"adf\"", "[\"pp\", \"adf\"");
  private static final String PRECISE = SMALL.replace("replications = 3001", "precision = 0.005");

  private static final SparkEngine.RunListener DEAF =
      new SparkEngine.RunListener() {
        @Override
        public void progress(double share, long replications) {}

        @Override
        public void note(String text) {}
      };

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, VECTOR", "7, SCALAR", "64, AUTO"})
  void partitionsAndKernelsGiveTheDigitsOfOnePlainLoop(int partitions, Kernel kernel) {
    Folders.run(Runs.job(LARGER), folder.resolve("plain"));
    try (SparkEngine engine = engine(partitions, kernel)) {
      KernelUse use = run(engine, LARGER, "spark").kernelUse();
      assertThat(use.kernels()).containsExactly(kernel.description());
      if (kernel != Kernel.AUTO) {
        assertThat(use.vectorShare()).isCloseTo(kernel.width() > 1 ? 1 : 0, within(0.1));
      }
    }
    assertThat(tables("spark")).isEqualTo(tables("plain"));
  }

  @Test
  void aLargerGridKeepsEveryDigitAndRunsOnlyWhatIsNew() {
    try (SparkEngine engine = engine(2, Kernel.SCALAR)) {
      run(engine, SMALL, "grown");
      Table small = tables("grown").get("rejections");
      long all = run(engine, LARGER, "direct").replications();

      Table direct = tables("direct").get("rejections");
      assertThat(direct.select(small.columns()::contains).rows()).containsAll(small.rows());
      assertThat(run(engine, LARGER, "grown").replications()).isLessThanOrEqualTo(all);
      assertThat(tables("grown")).isEqualTo(tables("direct"));
      assertThat(run(engine, LARGER.replace("0.5, 0.9]", "0.5, 0.9, 1]"), "grown").replications())
          .isEqualTo(2 * 3001);
    }
  }

  @Test
  void aMillionExtendedToTwoEqualsTwoMillionAndCanGoBack() {
    String job = "replications = %s\n[[experiment]]\nprocess='ar(phi=1)'\nn=25\nstatistics='adf'";
    try (SparkEngine engine = engine(2, Kernel.SCALAR)) {
      run(engine, job.formatted("1e6"), "extended");
      Map<String, Table> million = tables("extended");
      assertThat(run(engine, job.formatted("2e6"), "extended").replications()).isEqualTo(1_000_000);
      run(engine, job.formatted("2e6"), "direct");
      assertThat(tables("extended")).isEqualTo(tables("direct"));

      run(engine, job.formatted("1e6"), "extended");
      assertThat(tables("extended")).isEqualTo(million);
      assertThat(run(engine, job.formatted("2e6"), "extended").replications()).isZero();
    }
  }

  @Test
  void aPrecisionEndsAtTheSameCountsWhateverThePartitionsOrTheFoldersPast() {
    try (SparkEngine engine = engine(1, Kernel.SCALAR)) {
      assertThat(run(engine, PRECISE, "direct").imprecise()).isEmpty();
    }
    try (SparkEngine engine = engine(7, Kernel.SCALAR)) {
      run(engine, SMALL.replace("3001", "25_000"), "continued");
      run(engine, PRECISE, "continued");
      assertThat(run(engine, PRECISE, "continued").replications()).isZero();
    }
    assertThat(tables("continued")).isEqualTo(tables("direct"));
    for (String table : List.of("quantiles", "rejections")) {
      assertThat(tables("direct").get(table).rows())
          .allMatch(row -> row.number("std_error") <= 0.005 && row.number("replications") > 10_000);
    }
  }

  @Test
  void replayingEveryReplicationGivesTheRunsDistributions() {
    Job job = Runs.job(SMALL.replace("3001", "21"));
    SparkEngine.FinishedRun outcome;
    try (SparkEngine engine = engine(2, Kernel.VECTOR)) {
      outcome = run(engine, job.text(), "out");
    }
    for (Cell cell : job.cells()) {
      Histogram replayed = new Histogram();
      for (int replication = 0; replication < 21; replication++) {
        replayed.add(replication, Replay.of(cell.scenario(), replication).values().get(0));
      }
      assertThat(outcome.folder().results().of(cell.id(), cell.scenario().statistics().get(0)))
          .isEqualTo(replayed.distribution());
    }
  }

  private static SparkEngine engine(int partitions, Kernel kernel) {
    return new SparkEngine(
        new SparkEngine.RunSettings(
            Optional.of("local[2]"), OptionalInt.of(partitions), kernel, List.of()));
  }

  private SparkEngine.FinishedRun run(SparkEngine engine, String job, String name) {
    return engine.run(Runs.job(job), StoreLocation.of(folder.resolve(name).toString()), DEAF);
  }

  private Map<String, Table> tables(String name) {
    return Folders.tables(folder.resolve(name));
  }
}
