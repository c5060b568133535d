package org.donsker.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.donsker.integration.SparkHome.SPARK_4;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.donsker.files.StoreLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One jar through spark-submit, on two executor JVMs of each Spark. */
class SubmitIT {
  private static final List<Object> LOCAL_CLUSTER =
      List.of(
          "--master",
          "local-cluster[2,1,512]",
          "--jars",
          Study.JARS,
          "--conf",
          "spark.executor.extraJavaOptions=" + String.join(" ", SparkHome.CHEAP));

  private final Study study = Study.get();
  @TempDir Path folder;

  @Test
  void spark35GivesTheSameDigitsOnTheVectorKernelAndKeepsItsMaster() throws Exception {
    try (Program run =
        SparkHome.spark35(folder)
            .submit(
                folder,
                LOCAL_CLUSTER,
                "run",
                Study.JOB,
                "--out",
                "out",
                "--kernel",
                "vector",
                "--master",
                "local[3]")) {
      assertThat(run.succeeds().err())
          .contains("Kernel: vector (", "this was submitted to local-cluster[2,1,512]")
          .contains("paced threw", "--jars " + Study.JARS);
      assertThat(run.out()).isEqualTo(study.out);
    }
    study.assertSame(folder.resolve("out"));
  }

  @Test
  void theJavaApiRunsInASessionOfSpark35WhichThenReadsItsTables() throws Exception {
    SparkHome.spark35(folder).assertRunsInSession(folder);
  }

  /** That code needs a native library on Windows. */
  @Test
  void aLocalRunLoadsNoneOfHadoopsCodeForLocalFiles() throws IOException {
    assertThat(Files.readAllLines(Study.LOADED_CLASSES))
        .anyMatch(line -> line.contains("parquet.hadoop.ParquetWriter"))
        .noneMatch(
            line ->
                line.matches(".*hadoop\\.(fs\\.(\\w*LocalFileSystem|FileUtil)|io\\.nativeio).*"));
  }

  @Test
  void spark4GivesTheSameDigitsWithJobAndResultsOnHdfs() throws Exception {
    Configuration configuration = new Configuration();
    configuration.set("dfs.namenode.rpc-bind-host", "127.0.0.1");
    configuration.set("dfs.namenode.http-bind-host", "127.0.0.1");
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(configuration, folder.resolve("hdfs").toFile()).build()) {
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      StoreLocation.of(root + "/job.toml").write(Files.readAllBytes(Study.JOB));
      List<Object> options = new ArrayList<>(LOCAL_CLUSTER);
      options.addAll(List.of("--conf", "spark.hadoop.fs.defaultFS=" + root));
      options.addAll(List.of("--conf", "spark.hadoop.dfs.replication=1"));
      options.addAll(
          List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"));
      try (Program run =
          SPARK_4.submit(
              folder, options, "run", root + "/job.toml", "--out", folder, "--kernel", "scalar")) {
        run.succeeds();
      }
      study.assertSame(root + folder);
    }
  }
}
