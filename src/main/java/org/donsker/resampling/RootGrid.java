package org.donsker.resampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.NestedPlan;
import org.donsker.lanes.Program;
import org.donsker.lanes.Rows;
import org.donsker.random.Streams;
import org.donsker.statistic.Trend;

/**
 * A 95% interval for the largest root of a series: the roots under which its Dickey-Fuller t ratio
 * lies in neither tail (Stock 1991). The ratio's law at each root comes from the wild bootstrap, as
 * in Hansen (1999). It belongs to one thread.
 */
public final class RootGrid {
  /** With fewer draws, no value can lie in a tail. */
  public static final int MIN_DRAWS = 66;

  public static final int MIN_LENGTH = 10;

  private static final double PERSISTENT = 0.9;

  private final Program program;
  private final Rows series;
  private final Rows ends;
  private final List<Rows> lagCoefficients;

  /** Plans the search for series of this length. */
  public RootGrid(int length, Trend trend, int draws, long seed) {
    Graph graph = new Graph();
    Expr y = graph.input(0, length - 1);
    Expr root = graph.input();
    Expr draw = graph.input();
    FreeRootFit fit = FreeRootFit.of(y, trend);
    Expr path =
        FittedAutoregression.withRoot(fit, root)
            .draw(new Streams("root seed=" + seed, draw.bits()), "errors");
    NestedPlan nested =
        NestedPlan.varying(List.of(root, draw), List.of(fit.tRatioOf(path.stored())));
    List<Expr> inputs = new ArrayList<>(List.of(fit.tRatio()));
    inputs.addAll(nested.inputs());
    Expr found = graph.call(new Search(nested, root, draw, draws, length), inputs, 0, 1);
    List<Expr> ofLags = fit.fit().lagCoefficients();
    program =
        graph.plan(Stream.concat(Stream.of(found), ofLags.stream()).toList()).program(Kernel.AUTO);
    lagCoefficients = ofLags.stream().map(program::rows).toList();
    series = program.rows(y);
    ends = program.rows(found);
  }

  /** The lower and the upper end, which are NaN if the regression is singular or fits exactly. */
  public double[] interval(double[] values) {
    double[] scaled = ScaledSeries.values(values);
    for (int lane = 0; lane < Rows.LANES; lane++) {
      series.writeLane(lane, scaled);
    }
    program.run();
    double upper = ends.get(1, 0);
    // The lags of a series that is far from persistent are often chosen by chance.
    double floor = upper > PERSISTENT ? rootOfSteps(Math.min(1, upper)) : -1;
    return new double[] {Math.max(ends.get(0, 0), floor), upper};
  }

  /**
   * The largest positive root of the steps' own autoregression, or -1. A smaller root would not be
   * the largest.
   */
  private double rootOfSteps(double below) {
    for (int hundredths = (int) (100 * below); hundredths > 0; hundredths--) {
      double z = hundredths / 100.0;
      double polynomial = 1;
      for (Rows a : lagCoefficients) {
        polynomial = polynomial * z - a.get(0);
      }
      if (polynomial <= 0) {
        return z;
      }
    }
    return -1;
  }

  /**
   * The ratio grows with the root, so each end is found by halving a grid. The grid is even in s,
   * where the root is 1 + sinh(s) / n, and so is finest near 1.
   */
  private record Search(NestedPlan nested, Expr root, Expr draw, int draws, int length)
      implements NestedPlan.Driver {
    /** Less than 2.5%, because lags that the series chose by chance cause misses of their own. */
    private static final double TAIL = 0.015;

    /** The grid ends at a root of 1 + this / n, which multiplies a series by e^this. */
    private static final double MAX_GROWTH = 15;

    private int halvings() {
      return length <= 500 ? 11 : 14;
    }

    @Override
    public long runs() {
      return 2L * halvings() * (draws / Rows.LANES + 1);
    }

    @Override
    public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
      Program program = nested.start(kernel, inputs.subList(1, inputs.size()));
      return () -> {
        program.refresh();
        double ratio = inputs.get(0).get(0);
        int inTail = (int) (TAIL * (draws + 1) + 1e-9);
        output.fill(Double.NaN);
        if (!Double.isNaN(ratio)) {
          output.set(0, 0, least(at -> draws - countBelow(ratio, at, program) >= inTail));
          output.set(1, 0, least(at -> countBelow(ratio, at, program) < inTail));
        }
      };
    }

    /** The least root at which a condition holds that goes on holding above it. */
    private double least(DoublePredicate holds) {
      double low = FastMath.asinh(-2.0 * length);
      double high = FastMath.asinh(MAX_GROWTH);
      for (int i = 0; i < halvings(); i++) {
        double middle = (low + high) / 2;
        if (holds.test(rootAt(middle))) {
          high = middle;
        } else {
          low = middle;
        }
      }
      return rootAt((low + high) / 2);
    }

    private double rootAt(double place) {
      return 1 + StrictMath.sinh(place) / length;
    }

    private int countBelow(double ratio, double at, Program program) {
      Rows indices = program.rows(draw);
      Rows ratios = program.rows(nested.results().get(0));
      program.rows(root).fill(at);
      int below = 0;
      for (int done = 0; done < draws; done += Rows.LANES) {
        indices.countFrom(done);
        program.run();
        for (int lane = 0; lane < Math.min(Rows.LANES, draws - done); lane++) {
          below += ratios.get(lane) < ratio ? 1 : 0;
        }
      }
      return below;
    }
  }
}
