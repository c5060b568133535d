package org.donsker.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Routine;
import org.donsker.lanes.Rows;
import org.donsker.random.Streams;
import org.donsker.statistic.Trend;

/**
 * Resamples of several series, for a {@link FullBootstrap}. As a routine it fits the null to each
 * lane. For each series it gives the first values and then the deterministic terms, the residuals,
 * and the unit; and last of all the order and the weights.
 */
record SystemResampler(SystemNull.Fitted model, int count, int length) implements Routine {
  static List<Expr> resample(FullBootstrap.Subject subject, ErrorScheme scheme, Streams streams) {
    Graph graph = streams.graph();
    int n = subject.series().get(0).length() - 1;
    int count = subject.series().size();
    SystemNull.Fitted model =
        (SystemNull.Fitted) SystemNull.of(subject.statistic(), scheme, Trend.CONSTANT);
    SystemResampler routine = new SystemResampler(model, count, n + 1);
    int end = routine.start(count);
    Expr fit =
        graph.call(
            routine, subject.series(), 0, end + count * count * (model.maxLags(n + 1, count) + 1));
    Expr order = fit.at(end);
    Expr uniforms = streams.uniforms("resample", 0, n).stored();
    List<Expr> shocks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int from = routine.start(i);
      Expr e = fit.over(from + n + 1, from + 2 * n + 1).startingAt(0);
      Expr errors =
          scheme == ErrorScheme.WILD
              ? uniforms.isBelow(0.5).choose(e.negated(), e)
              : graph
                  .time(0, n)
                  .isBelow(order)
                  .choose(e, DrawWithReplacement.from(e, order, streams, "resample"));
      shocks.add(fit.over(from, from + n).startingAt(0).plus(errors));
    }
    List<Expr> y = VectorRecursion.run(order, fit.over(end + 1, fit.last()).startingAt(0), shocks);
    return IntStream.range(0, count)
        .mapToObj(i -> y.get(i).times(fit.at(routine.start(i + 1) - 1)))
        .toList();
  }

  private int start(int series) {
    return series * (2 * length + 1);
  }

  @Override
  public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
    double[] fit = new double[output.length()];
    return () -> {
      for (int lane = 0; lane < Rows.LANES; lane++) {
        int own = lane;
        try {
          layOut(
              model.process(inputs.stream().map(y -> y.readLane(own, new double[length])).toList()),
              fit);
        } catch (MathIllegalArgumentException collinear) {
          Arrays.fill(fit, Double.NaN);
          fit[start(count)] = 1;
        }
        output.writeLane(lane, fit);
      }
    };
  }

  private void layOut(ErrorCorrectionProcess process, double[] values) {
    ErrorCorrectionFit fit = process.fit();
    int order = fit.model.lags() + 1;
    for (int i = 0; i < count; i++) {
      for (int t = 0; t < length; t++) {
        values[start(i) + t] = process.fixedPart(i, t);
        values[start(i) + length + t] = t < order ? 0 : fit.residuals[i][t - order];
      }
      values[start(i + 1) - 1] = fit.units[i];
    }
    values[start(count)] = order;
    double[] weights = fit.weights();
    Arrays.fill(values, start(count) + 1, values.length, 0);
    System.arraycopy(weights, 0, values, start(count) + 1, weights.length);
  }

  @Override
  public long operations(int inputRows, int outputRows) {
    return 500L * Rows.LANES * inputRows;
  }
}
