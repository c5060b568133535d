package org.donsker.statistic.bubble;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Formulas;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Program;
import org.donsker.lanes.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenedSearchTest {
  private static final int KINDS = 12;

  /** Lanes that are alike cannot be saved by a search that other lanes asked for. */
  @ParameterizedTest
  @CsvSource({"64, 3, false", "90, 18, false", "90, 2, true", "13, 12, false", "300, 34, false"})
  void hasTheBitsOfTheFullSearch(int n, int window, boolean isVarianceKnown) {
    WindowRegression regression = regression(window, isVarianceKnown);
    Graph graph = new Graph();
    Expr y = graph.input(1, n);
    Expr screened = ScreenedSearch.of(y, regression).maximum();
    Expr full = BackwardSearch.of(y, regression).maximum();
    Program program = graph.plan(List.of(screened, full)).program(Kernel.SCALAR);
    Random random = new Random(1);
    for (int batch = 0; batch < 10_000 / n; batch++) {
      double[] values = series(batch % KINDS, n, random);
      for (int lane = 0; lane < Rows.LANES; lane++) {
        program.rows(y).writeLane(lane, batch % 20 == 0 ? series(lane, n, random) : values);
      }
      program.run();
      for (int lane = 0; lane < Rows.LANES; lane++) {
        assertThat(program.rows(screened).get(lane))
            .as("batch %d", batch)
            .isEqualTo(program.rows(full).get(lane));
      }
    }
  }

  /** Each date is a case of its own, where the search above tries only the best. */
  @ParameterizedTest
  @CsvSource({"64, 3, false", "90, 2, true", "300, 34, false", "300, 3, true"})
  void noRunExceedsTheCeilingOfItsDate(int n, int window, boolean isVarianceKnown) {
    WindowRegression regression = regression(window, isVarianceKnown);
    Random random = new Random(2);
    for (int kind = 0; kind < KINDS; kind++) {
      double[] y = series(kind, n, random);
      double[] ceilings = Formulas.apply(x -> DateCeilings.of(x, regression), y);
      double[] found = Formulas.apply(x -> BackwardSearch.of(x, regression), y);
      for (int i = 0; i < found.length; i++) {
        assertThat(ceilings[i]).as("kind %d at %d", kind, i).isGreaterThanOrEqualTo(found[i]);
      }
    }
  }

  @Test
  void mostDatesOfARandomWalkAreSkipped() {
    WindowRegression regression = regression(66, false);
    double[] y = series(0, 1000, new Random(3));
    double best = Formulas.apply(x -> ScreenedSearch.of(x, regression), y)[0];
    double[] ceilings = Formulas.apply(x -> DateCeilings.of(x, regression), y);
    assertThat(Arrays.stream(ceilings).filter(ceiling -> ceiling >= best).count())
        .isBetween(1L, ceilings.length / 10L);
  }

  private static WindowRegression regression(int window, boolean isVarianceKnown) {
    return new WindowRegression(
        window, 0, isVarianceKnown ? OptionalDouble.of(0.5) : OptionalDouble.empty());
  }

  private static double[] series(int kind, int n, Random random) {
    double[] y = new double[n];
    for (int t = 1; t < n; t++) {
      double e = random.nextGaussian();
      y[t] =
          switch (kind) {
            case 1 -> 1.4 * y[t - 1] + e;
            case 2 -> 0.5 * y[t - 1] + e;
            case 3 -> y[t - 1] + Math.rint(0.4 * e);
            case 4 -> y[t - 1] + (t % 29 == 0 ? 1e9 : e);
            case 5 -> y[t - 1] + 1e6 + e;
            // Each window nearly ties with those a cycle away.
            case 6 -> t < 23 ? y[t - 1] + e : y[t - 23] + 1e-13 * e;
            case 7 -> y[t - 1] + 1e80 * e;
            case 8 -> y[t - 1] + 1e-80 * e;
            case 9 -> y[t - 1] + (t > n / 3 && t < 2 * n / 3 ? 0 : e);
            case 10 -> t == n / 2 ? e : (t < n / 2 ? 1.08 : 1) * y[t - 1] + e;
            case 11 -> y[t - 1] + e / random.nextGaussian();
            default -> y[t - 1] + e;
          };
    }
    return y;
  }
}
