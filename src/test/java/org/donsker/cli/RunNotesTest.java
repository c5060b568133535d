package org.donsker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.donsker.results.Runs;
import org.donsker.spark.KernelUse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunNotesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vector (512-bit) | true  | 0   | Kernel: scalar, because
      vector (512-bit) | true  | 3   | Kernel: vector (512-bit) for under 1% of the work.
      vector (512-bit) | true  | 999 | Kernel: vector (512-bit) for 99% of the work.
      scalar           | false | 0   | Kernel: scalar.
      """)
  void itClaimsOnlyTheVectorCodeThatRan(
      String kernel, boolean hadVectors, double vector, String said) {
    assertThat(RunNotes.work(10, new KernelUse(List.of(kernel), hadVectors, vector, 1000), 1))
        .contains(said);
  }

  @Test
  void itSaysWhichLimitLawGaveTheCriticalValues() {
    String job =
        """
      [[experiment]]
      process = "walks"
      n = [50, 100]
      statistics = ["johansen(form=[trace,max])", "johansen(trend=none)"]
      critical = "%s"
      """;
    assertThat(RunNotes.chosenLaws(Runs.job(job.formatted("asymptotic"))))
        .containsExactly(
            "Note: the asymptotic critical values of johansen are for series with drift (drift=false if they have none).");
    assertThat(RunNotes.chosenLaws(Runs.job(job.formatted("simulated")))).isEmpty();
  }
}
