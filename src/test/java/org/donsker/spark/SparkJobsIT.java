package org.donsker.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.donsker.files.StoreLocation;
import org.donsker.job.CellCosts;
import org.donsker.job.ReplicationCounts;
import org.donsker.lanes.Kernel;
import org.donsker.results.Runs;
import org.donsker.spec.BadInputException;
import org.donsker.store.Folders;
import org.donsker.table.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import py4j.Gateway;

/** Runs in a context that the test made, with settings that Donsker would not have chosen. */
class SparkJobsIT {
  private static final String JOB =
      """
      replications = 3001
      [[experiment]]
      process = "ar(phi=[0.9, 1])"
      n = 30
      statistics = ["adf", "pp"]
      quantiles = 0.05
      """;

  private static JavaSparkContext spark;

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[4]")
                .setAppName("a notebook")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.default.parallelism", "200")
                .set("spark.task.cpus", "2")
                .set("spark.driver.maxResultSize", "2m"));
  }

  @AfterAll
  static void stopSpark(@TempDir Path late) {
    spark.stop();
    assertThatThrownBy(() -> SparkJobs.on(spark).runText(JOB, late.toString()))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("stopped SparkContext");
  }

  @AfterEach
  void theContextIsAsItWas() {
    assertThat(spark.parallelize(List.of(1, 2), 1).count()).isEqualTo(2);
    assertThat(spark.getLocalProperty("spark.job.description")).isNull();
  }

  @Test
  void textAndFileGiveTheDigitsOfOnePlainLoop() throws IOException {
    Folders.run(Runs.job(JOB), folder.resolve("plain"));
    List<Double> shares = new ArrayList<>();
    SparkJobs jobs = SparkJobs.on(spark.sc());
    JobResults results =
        jobs.withProgress((share, replications) -> shares.add(share)).runText(JOB, out());

    assertThat(Folders.tables(results.folder())).isEqualTo(Folders.tables(folder.resolve("plain")));
    assertThat(results.tableNames()).containsExactly("quantiles", "distributions");
    assertThat(results.uri("quantiles")).isEqualTo("file:" + out() + "/quantiles");
    assertThat(
            results.rows("quantiles").stream().map(row -> new ArrayList<>(row.values())).toList())
        .isEqualTo(
            Folders.tables(out()).get("quantiles").rows().stream().map(Table.Row::values).toList());
    assertThat(results.newReplications()).isEqualTo(2 * 3001);
    assertThat(results.warnings()).isEmpty();
    assertThat(shares)
        .hasSizeGreaterThan(2)
        .isSorted()
        .allMatch(share -> share >= 0 && share <= 1)
        .endsWith(1.0);
    assertThatThrownBy(() -> results.uri("rejections")).isInstanceOf(BadInputException.class);

    String file = Files.writeString(folder.resolve("job.toml"), JOB).toString();
    assertThat(jobs.withReplications(4000).runFile(file, out()).newReplications())
        .isEqualTo(2 * 999);
    assertThatThrownBy(() -> jobs.withSeed(9).runFile(file, out()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("this job's is 9");
    assertThatThrownBy(() -> jobs.withReplications(-1).runFile(file, out()))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aJobGivenAsTextCanIncludeDefinitions() {
    Path definitions = Path.of("src/test/resources/formulas/examples.toml").toAbsolutePath();
    String job = "include = '%s'\n".formatted(definitions) + JOB.replace("\"pp\"", "\"kss\"");
    assertThat(SparkJobs.on(spark).runText(job, out()).rows("quantiles")).hasSize(4);
  }

  @Test
  void theEngineFindsTheContextAndLeavesItRunning() {
    try (SparkCluster cluster = SparkCluster.open(SparkEngine.RunSettings.DEFAULT, "job")) {
      assertThat(cluster.master()).isEqualTo("local[4]");
      assertThat(cluster.slots()).isEqualTo(2);
    }
  }

  /** Python's integers arrive as Integer, and Py4J picks each method by reflection. */
  @Test
  void py4jCanMakeEveryCall() {
    Gateway gateway = new Gateway(null);
    String jobs = gateway.invoke("on", "z:" + SparkJobs.class.getName(), List.of(spark)).getName();
    jobs = gateway.invoke("withSeed", jobs, List.of(3)).getName();
    jobs = gateway.invoke("withReplications", jobs, List.of(500)).getName();
    String results = gateway.invoke("runText", jobs, List.of(JOB, out())).getName();
    assertThat(gateway.invoke("newReplications", results, List.of()).getPrimitiveObject())
        .isEqualTo(1000L);
    String rows = gateway.invoke("rows", results, List.of("quantiles")).getName();
    String row = gateway.invoke("get", rows, List.of(0)).getName();
    assertThat(gateway.invoke("get", row, List.of("n")).getPrimitiveObject()).isEqualTo(30L);
  }

  /** Spark itself fails a wave whose results pass its limit, as these would many times over. */
  @Test
  void manyShortCellsOfTwentyStatisticsStayUnderSparksLimit() {
    String job =
        """
        replications = 4000
        [[experiment]]
        process = "ar(phi=[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1])"
        n = [20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39]
        statistics = ["adf(trend=[none, constant, linear], form=[t, rho], lags=[0, 1, 2])", "pp", "kpss"]
        """;
    JobResults results = SparkJobs.on(spark).runText(job, out());
    assertThat(results.rows("distributions")).hasSize(200 * 20);
    assertThat(
            results.rows("distributions").stream()
                .mapToLong(row -> ((byte[]) row.get("histogram")).length)
                .sum())
        .isGreaterThan(4 << 20);
  }

  @Test
  void executorsHoldBackResultsThatAreLargerThanPlanned() throws Exception {
    List<CellDemand> demands =
        CellDemand.of(ReplicationCounts.maximum(Runs.job(JOB)), new CellCosts());
    List<List<DemandSlice>> tasks =
        Stream.of(0, 1)
            .map(id -> List.of(DemandSlice.of(id, demands.get(id), demands.get(id).missing())))
            .toList();
    TaskWave wave =
        new TaskWave(
            "misjudged",
            tasks,
            2,
            600,
            Map.of(
                0,
                new ResultBudget.Allowance(100, 99_000),
                1,
                new ResultBudget.Allowance(100, 1000)),
            100_000);

    FutureTask<WaveResults> running =
        new FutureTask<>(() -> SparkCluster.borrow(spark).run(wave, Kernel.SCALAR));
    new Thread(running).start();
    WaveResults brought = running.get();

    assertThat(brought.results()).extracting(DemandResult::demand).containsExactly(0);
    assertThat(brought.heldBack())
        .singleElement()
        .matches(large -> large.demand() == 1 && large.excess() > 10);
  }

  @Test
  void anInterruptStopsTheRunAndFreesTheFolder() {
    SparkJobs interrupted =
        SparkJobs.on(spark)
            .withReplications(1_000_000_000_000L)
            .withProgress(
                (share, replications) -> {
                  if (replications > 0) {
                    Thread.currentThread().interrupt();
                  }
                });
    assertThatThrownBy(() -> interrupted.runText(JOB, out())).isInstanceOf(RunException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.resolve("out/checkpoints"))
        .isDirectoryNotContaining("glob:**.lock")
        .isDirectoryContaining("glob:**.checkpoint");
  }

  /**
   * The listener runs when no wave does, where Spark would have had no job of the group to cancel.
   */
  @Test
  void aCancelledGroupStopsTheRunBetweenItsWaves() {
    SparkJobs.on(spark).runText(JOB, out());
    SparkEngine.RunListener cancelling =
        new SparkEngine.RunListener() {
          @Override
          public void progress(double share, long replications) {}

          @Override
          public void note(String resuming) {
            spark.cancelJobGroup("study");
            // Jobs are handled in order, so the cancellation has been by the time this one ends.
            spark.parallelize(List.of(1), 1).count();
          }
        };
    spark.setJobGroup("study", "a study");
    try (SparkEngine engine =
        new SparkEngine(SparkEngine.RunSettings.DEFAULT, SparkCluster.borrow(spark))) {
      assertThatThrownBy(
              () ->
                  engine.run(
                      Runs.job(JOB.replace("3001", "4000")), StoreLocation.of(out()), cancelling))
          .isInstanceOf(RunException.class)
          .hasMessageContaining("job group was cancelled");
      assertThat(SparkJobs.on(spark).withReplications(4000).runText(JOB, out()).newReplications())
          .isEqualTo(2 * 999);
    } finally {
      spark.clearJobGroup();
    }
  }

  private String out() {
    return folder.resolve("out").toString();
  }
}
