package org.donsker.resampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.NestedPlan;
import org.donsker.lanes.Program;
import org.donsker.lanes.Rows;
import org.donsker.random.Streams;
import org.donsker.spec.Numbers;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Tail;

/**
 * The bootstrap test of each simulated path, as {@code test} does it: the null is fitted to the
 * path once, and then resampled. The lanes of the nested plan are resamples of one path, so each
 * path stops on its own.
 *
 * <p>Its inputs are the path's statistic, its replication, and those of the nested plan.
 */
public record FullBootstrap(
    NestedPlan nested, Expr resample, Tail tail, int resamples, double level)
    implements NestedPlan.Driver {
  /** So that a replication and a resample fit in the 64 bits that pick a stream. */
  public static final int MAX_RESAMPLES = 99_999;

  /**
   * What is to be tested.
   *
   * @param replication its index, as bits
   */
  public record Subject(
      StatisticSpec statistic, List<Expr> series, boolean isTame, Expr value, Expr replication) {}

  /**
   * The p-value if it is at most {@code level}, and otherwise 1. It is undefined if the statistic
   * is.
   */
  public static Expr pValue(
      Subject subject, ErrorScheme scheme, String streamKey, int resamples, double level) {
    Graph graph = subject.value.graph();
    Expr resample = graph.shared(FullBootstrap.class, Expr.class, graph::input);
    Streams streams = new Streams(streamKey, resample.bits());
    List<Expr> series =
        subject.series.size() == 1
            ? List.of(
                PathResampler.resample(
                    subject.statistic, scheme, subject.series.get(0), streams, "resample"))
            : SystemResampler.resample(subject, scheme, streams);
    Expr value =
        subject.statistic.evaluate(series, subject.isTame, Map.of(), streams::normals).value();
    NestedPlan nested = NestedPlan.varying(List.of(resample), List.of(value));
    List<Expr> inputs = new ArrayList<>(List.of(subject.value, subject.replication));
    inputs.addAll(nested.inputs());
    return graph
        .call(
            new FullBootstrap(nested, resample, subject.statistic.tail(), resamples, level),
            inputs,
            0,
            0)
        .at(0);
  }

  /** About half the resamples, for each of a batch's paths. */
  @Override
  public long runs() {
    return resamples / 2 + 1L;
  }

  @Override
  public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
    Rows values = inputs.get(0);
    Rows replications = inputs.get(1);
    List<Rows> sources = inputs.subList(2, inputs.size());
    List<Rows> onePath = NestedPlan.rowsLike(sources);
    Program program = nested.start(kernel, onePath);
    Rows indices = program.rows(resample);
    Rows resampled = program.rows(nested.results().get(0));
    return () -> {
      for (int lane = 0; lane < Rows.LANES; lane++) {
        for (int i = 0; i < sources.size(); i++) {
          onePath.get(i).spread(sources.get(i), lane);
        }
        program.refresh();
        long first = Double.doubleToRawLongBits(replications.get(lane)) * (MAX_RESAMPLES + 1);
        double value = values.get(lane);
        output.set(
            lane, Double.isNaN(value) ? value : pValue(value, first, program, indices, resampled));
      }
    };
  }

  private double pValue(double value, long first, Program program, Rows indices, Rows resampled) {
    double mostThatReject = level * (1 + 1e-12);
    // The path itself counts as a draw.
    int asExtreme = 1;
    int defined = 1;
    for (int done = 0;
        done < resamples && asExtreme <= mostThatReject * (resamples + 1);
        done += Rows.LANES) {
      indices.countFrom(first + done);
      program.run();
      for (int lane = 0; lane < Math.min(Rows.LANES, resamples - done); lane++) {
        double drawn = resampled.get(lane);
        defined += Double.isNaN(drawn) ? 0 : 1;
        asExtreme +=
            (tail == Tail.LOWER ? drawn < value : drawn > value) || Numbers.areClose(drawn, value)
                ? 1
                : 0;
      }
    }
    return asExtreme <= mostThatReject * defined ? (double) asExtreme / defined : 1;
  }
}
