package org.donsker.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.donsker.formula.Defined;
import org.donsker.job.Job;
import org.donsker.job.JobFiles;
import org.donsker.store.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A job of formulas through spark-submit, with no jar but Donsker's. */
class FormulaIT {
  private static final String JOB =
      """
      include = ["examples.toml", "panel.toml", "searches.toml", "long-memory.toml"]
      replications = 3000

      [[experiment]]
      name = "power"
      process = ["arma(c=7, theta=0.5)", "garch(errors=t(6))", "breaks(ratio=3)"]
      n = 50
      statistics = ["kss", "my-adf"]
      quantiles = 0.05
      levels = 0.05

      [[experiment]]
      name = "pair"
      process = "pair(rho=0.8)"
      n = 50
      statistics = "residual-adf"
      levels = 0.05

      [[experiment]]
      name = "limit"
      process = "brownian"
      n = 100
      statistics = "sup-wald"
      [[experiment]]
      name = "panel"
      process = "factor-panel(N=[3, 5], rho=0.9)"
      n = 30
      statistics = "t-bar"
      levels = 0.05
      [[experiment]]
      name = "searches"
      process = "fractional"
      n = 30
      statistics = ["threshold", "whittle"]
      """;

  @Test
  void executorsGiveTheDigitsOfOneScalarThread(@TempDir Path folder) throws Exception {
    Path job = Files.writeString(folder.resolve("job.toml"), JOB);
    Files.writeString(folder.resolve("examples.toml"), Defined.resource("examples"));
    for (String name : List.of("panel.toml", "searches.toml", "long-memory.toml")) {
      String text = Files.readString(Path.of("jobs/examples", name));
      Files.writeString(folder.resolve(name), text.replace("pair", "other-pair"));
    }
    Folders.run(
        JobFiles.read(job.toString(), List.of(), Job.Overrides.NONE), folder.resolve("alone"));
    List<Object> cluster =
        List.of(
            "--master",
            "local-cluster[2,1,512]",
            "--conf",
            "spark.executor.extraJavaOptions=" + String.join(" ", SparkHome.CHEAP));

    try (Program run =
        SparkHome.SPARK_4.submit(
            folder, cluster, "run", "job.toml", "--out", "out", "--kernel", "vector")) {
      assertThat(run.succeeds().err()).contains("Kernel: vector (");
    }

    assertThat(Folders.tables(folder.resolve("out")))
        .containsKeys("quantiles", "rejections")
        .isEqualTo(Folders.tables(folder.resolve("alone")));
  }
}
