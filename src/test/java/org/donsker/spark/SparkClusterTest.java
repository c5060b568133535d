package org.donsker.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class SparkClusterTest {
  private static final String FAILURES = "spark.executor.failuresValidityInterval";
  private static final String HEARTBEAT = "spark.executor.heartbeatInterval";

  @Test
  void aClusterForgetsOldFailuresAndSoonGivesUpASilentExecutor() {
    SparkConf conf = withDefaults(new SparkConf(false).setMaster("yarn"));
    assertThat(conf.getTimeAsSeconds(FAILURES)).isEqualTo(600);
    assertThat(conf.getTimeAsSeconds(HEARTBEAT)).isEqualTo(2);
  }

  @Test
  void aUsersOwnSettingsWin() {
    SparkConf conf =
        withDefaults(
            new SparkConf(false)
                .setMaster("yarn")
                .set(FAILURES, "1h")
                .set("spark.network.timeout", "600s"));
    assertThat(conf.get(FAILURES)).isEqualTo("1h");
    assertThat(conf.contains(HEARTBEAT)).isFalse();
  }

  private static SparkConf withDefaults(SparkConf given) {
    return SparkCluster.withDefaults(given, SparkEngine.RunSettings.DEFAULT, "job");
  }
}
