package org.donsker.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TiersTest {
  @Test
  void theMemoryOfEveryTierIsCounted() {
    Graph graph = new Graph();
    List<Expr> sums =
        Tiers.of(
            graph.input(),
            List.of(10, 20, 100_000),
            (count, cap) ->
                List.of(graph.time(1, cap).times(count).reversed().cumulativeSum().at(1)));
    assertThat(graph.plan(sums).bytes()).isGreaterThan(100_000L * Rows.LANES * Double.BYTES);
  }
}
