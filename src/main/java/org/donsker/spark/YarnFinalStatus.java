package org.donsker.spark;

import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.InvalidApplicationMasterRequestException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.donsker.files.StoreLocation;

/**
 * Tells YARN how the application ended, so that it starts no other attempt. Spark tells it only of
 * a success that started a context, or of the last attempt.
 */
final class YarnFinalStatus {
  private YarnFinalStatus() {}

  /** {@code diagnostics} is what spark-submit and YARN's pages show. */
  static void report(boolean hasSucceeded, String diagnostics) throws IOException {
    try (AMRMClient<?> yarn = AMRMClient.createAMRMClient()) {
      yarn.init(new YarnConfiguration(StoreLocation.systemConfiguration()));
      yarn.start();
      try {
        yarn.registerApplicationMaster(
            Objects.requireNonNullElse(System.getenv("NM_HOST"), "localhost"), -1, "");
      } catch (InvalidApplicationMasterRequestException e) {
        // Spark did that when its context started.
      }
      yarn.unregisterApplicationMaster(
          hasSucceeded ? FinalApplicationStatus.SUCCEEDED : FinalApplicationStatus.FAILED,
          diagnostics,
          "");
    } catch (YarnException e) {
      throw new IOException(e);
    }
  }
}
