package org.donsker.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositiveRatiosTest {
  @ParameterizedTest
  @CsvSource({"SCALAR, 1", "SCALAR, 2", "SCALAR, 3", "VECTOR, 5", "VECTOR, 2100"})
  void agreesWithPlainLoops(Kernel kernel, int length) {
    Graph graph = new Graph();
    Expr top = graph.input(3, length + 2);
    Expr bottom = graph.input(3, length + 2);
    PositiveRatios ratios = PositiveRatios.of(top, bottom);
    Program program = graph.plan(List.of(ratios.maximum(), ratios.leastBottom())).program(kernel);
    Random random = new Random(length);
    for (int lane = 0; lane < Rows.LANES; lane++) {
      program.rows(top).writeLane(lane, random.doubles(length).toArray());
      program.rows(bottom).writeLane(lane, random.doubles(length).toArray());
    }
    program.rows(bottom).set(bottom.last(), 0, -1);
    program.run();

    assertThat(program.rows(ratios.leastBottom()).get(0)).isNegative();
    for (int lane = 1; lane < Rows.LANES; lane++) {
      double[] tops = Formulas.lane(program.rows(top), lane);
      double[] bottoms = Formulas.lane(program.rows(bottom), lane);
      double maximum =
          IntStream.range(0, length).mapToDouble(i -> tops[i] / bottoms[i]).max().orElseThrow();
      assertThat(program.rows(ratios.maximum()).get(lane))
          .isCloseTo(maximum, within(4 * Math.ulp(maximum)));
      assertThat(program.rows(ratios.leastBottom()).get(lane))
          .isEqualTo(Arrays.stream(bottoms).min().orElseThrow());
    }
  }
}
