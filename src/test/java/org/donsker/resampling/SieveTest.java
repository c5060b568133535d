package org.donsker.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Program;
import org.junit.jupiter.api.Test;

class SieveTest {
  @Test
  void theSieveFindsAndRestoresSerialCorrelation() {
    Random random = new Random(3);
    double[] values = new double[5000];
    for (int t = 2; t < values.length; t++) {
      values[t] = 0.5 * values[t - 1] - 0.3 * values[t - 2] + random.nextGaussian();
    }
    Graph graph = new Graph();
    Expr u = graph.table(1, values.length, t -> values[t - 1]).stored();
    Sieve sieve = Sieve.fittedTo(u, SieveOrder.SHORT);
    Expr restored = sieve.colour(sieve.whiten(u).stored());
    Program program =
        graph
            .plan(Stream.concat(Stream.of(restored), sieve.coefficients().stream()).toList())
            .program(Kernel.SCALAR);
    program.run();
    double[] found =
        sieve.coefficients().stream().mapToDouble(a -> program.rows(a).get(0)).toArray();
    assertThat(found)
        .containsExactly(
            Arrays.copyOf(new double[] {0.5, -0.3}, found.length),
            within(4 / Math.sqrt(values.length)));
    assertThat(found[found.length - 1]).isZero();
    assertThat(program.rows(restored).readLane(0, new double[values.length]))
        .containsExactly(values, within(1e-12));
  }
}
