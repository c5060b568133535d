package org.donsker.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.donsker.files.StoreLocation;
import org.donsker.store.ResultsFolder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The documented commands, on a YARN with its default limits for a container. */
class YarnCheck {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String OUT = "/results/study";

  @TempDir static Path clusterFolder;
  private static Study study;
  private static MiniDFSCluster hdfs;
  private static MiniYARNCluster yarn;
  private static String root;
  private static String command;

  @TempDir Path folder;

  @BeforeAll
  static void startCluster() throws Exception {
    study = Study.get();
    command = ClusterSite.documented("conf/yarn.conf --load-spark-defaults");
    Configuration settings = new YarnConfiguration();
    for (String host :
        List.of(
            "dfs.namenode.rpc-bind-host", "dfs.namenode.http-bind-host",
            "yarn.resourcemanager.bind-host", "yarn.resourcemanager.hostname",
            "yarn.nodemanager.bind-host", "yarn.nodemanager.hostname")) {
      settings.set(host, LOOPBACK);
    }
    settings.set("dfs.replication", "1");
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.nodemanager.vmem-check-enabled", "false");
    // Room for the driver and one executor.
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    hdfs = new MiniDFSCluster.Builder(settings, clusterFolder.resolve("hdfs").toFile()).build();
    root = "hdfs://" + LOOPBACK + ":" + hdfs.getNameNodePort();
    settings.set("fs.defaultFS", root);
    yarn = new MiniYARNCluster("yarn-check", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    assertThat(yarn.waitForNodeManagersToConnect(600_000)).isTrue();
    StoreLocation.of(root + "/jobs/study.toml").write(Files.readAllBytes(Study.JOB));
  }

  @AfterAll
  static void stopCluster() {
    yarn.stop();
    hdfs.close();
  }

  @BeforeEach
  void clearResults() throws IOException {
    hdfs.getFileSystem().delete(new org.apache.hadoop.fs.Path(OUT), true);
  }

  @Test
  void clientModeGivesTheSameDigits() throws Exception {
    ClusterSite site = site(SparkHome.fullSpark4(folder), 0);
    try (Program run = site.run(command.replace("target/", "--deploy-mode client target/"))) {
      assertThat(run.succeeds().out()).isEqualTo(study.out);
    }
    study.assertSame(root + OUT);
  }

  @Test
  void inClusterModeASecondDriverFinishesWhatAKilledOneBegan() throws Exception {
    try (Program run = site(SparkHome.fullSpark4(folder), 10).run(command)) {
      run.runsUntil(() -> checkpoints() >= 3);
      assertThat(ResultsFolder.open(root + OUT).isUnfinished()).isTrue();
      driver().destroyForcibly();
      run.succeeds();
    }
    assertLastApplication(FinalApplicationStatus.SUCCEEDED, 2);
    study.assertSame(root + OUT);
  }

  @Test
  void spark35RunsWithTheJoinedFile() throws Exception {
    try (Program run =
        site(SparkHome.spark35WithYarn(folder), 0).run(ClusterSite.documented("donsker.conf"))) {
      run.succeeds();
    }
    assertLastApplication(FinalApplicationStatus.SUCCEEDED, 1);
    study.assertSame(root + OUT);
  }

  @Test
  void aDryRunSucceedsInClusterModeAndShowsItsAnswer() throws Exception {
    try (Program run =
        site(SparkHome.fullSpark4(folder), 0)
            .run("export DONSKER_LOG_LEVEL=info; " + command + " --dry-run")) {
      assertThat(run.succeeds().err()).contains("Cells:", "Estimated time:");
    }
    assertLastApplication(FinalApplicationStatus.SUCCEEDED, 1);
    assertThat(StoreLocation.of(root + OUT).exists()).isFalse();
  }

  /** One is refused before Spark has started, and one after. */
  @ParameterizedTest
  @CsvSource({
    "jobs/study, jobs/none, there is no job file",
    "results/study, jobs, holds something else"
  })
  void aRefusedJobIsTriedOnceAndItsReasonIsShown(String right, String wrong, String reason)
      throws Exception {
    try (Program run = site(SparkHome.fullSpark4(folder), 0).run(command.replace(right, wrong))) {
      assertThat(run.endsWith(1).err()).contains(reason);
    }
    assertLastApplication(FinalApplicationStatus.FAILED, 1);
  }

  /** Nothing starts without these defaults, so a command that dropped them would fail. */
  private ClusterSite site(SparkHome spark, int millisecondsACall) throws IOException {
    String flags = String.join(" ", SparkHome.CHEAP);
    Map<String, String> defaults = new HashMap<>();
    defaults.put("spark.yarn.jars", "local:" + spark.home().resolve("jars") + "/*");
    defaults.put("spark.jars", Study.JARS);
    defaults.put("spark.driver.host", LOOPBACK);
    // The machine may be busy.
    defaults.put("spark.yarn.am.waitTime", "600s");
    defaults.put("spark.driver.extraJavaOptions", flags);
    defaults.put("spark.yarn.am.extraJavaOptions", flags);
    defaults.put(
        "spark.executor.extraJavaOptions",
        flags + " -D" + Paced.MILLISECONDS + "=" + millisecondsACall);
    for (String environment : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
      defaults.put(environment + "SPARK_LOCAL_IP", LOOPBACK);
      defaults.put(environment + "JAVA_HOME", System.getProperty("java.home"));
    }
    Map<String, String> hadoop =
        new HashMap<>(Map.of("fs.defaultFS", root, "dfs.replication", "1"));
    hadoop.put("yarn.resourcemanager.hostname", LOOPBACK);
    for (String service : List.of("address", "scheduler.address", "webapp.address")) {
      String name = "yarn.resourcemanager." + service;
      hadoop.put(name, yarn.getConfig().get(name).replaceFirst("^[^:]*", LOOPBACK));
    }
    return new ClusterSite(folder, spark, defaults, hadoop);
  }

  private static long checkpoints() {
    return StoreLocation.of(root + OUT + "/checkpoints").children().stream()
        .filter(file -> file.name().endsWith(".checkpoint"))
        .count();
  }

  /** The process that the folder's lock names, which this test's node manager started. */
  private static ProcessHandle driver() {
    List<String> locks =
        StoreLocation.of(root + OUT + "/checkpoints").children().stream()
            .map(StoreLocation::name)
            .filter(name -> name.endsWith(".lock"))
            .toList();
    long pid = Long.parseLong(locks.get(0).split("_")[1]);
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.pid() == pid)
        .findFirst()
        .orElseThrow();
  }

  private static void assertLastApplication(FinalApplicationStatus status, int attempts)
      throws Exception {
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(yarn.getConfig());
      client.start();
      ApplicationReport last =
          Collections.max(
              client.getApplications(), Comparator.comparing(ApplicationReport::getApplicationId));
      assertThat(last.getFinalApplicationStatus()).isEqualTo(status);
      assertThat(client.getApplicationAttempts(last.getApplicationId())).hasSize(attempts);
    }
  }
}
