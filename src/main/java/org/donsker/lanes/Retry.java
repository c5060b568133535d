package org.donsker.lanes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Another formula for some numbers, which is taken in the lanes where the first of them is
 * undefined. It is run only for a batch that has such a lane, and is not planned until then.
 */
public final class Retry implements Routine {
  private final Supplier<Graph> graphs;
  private final List<Expr> series;
  private final UnaryOperator<List<Expr>> other;
  private @Nullable Planned planned;

  private record Planned(Plan plan, List<Expr> inputs, List<Expr> outputs, boolean isExtended) {}

  private Retry(Supplier<Graph> graphs, List<Expr> series, UnaryOperator<List<Expr>> other) {
    this.graphs = graphs;
    this.series = series;
    this.other = other;
  }

  /**
   * The first numbers, or the other formula's where they are undefined.
   *
   * @param graphs gives the graph of the other formula, and so its precision
   * @param other takes copies of the series, and gives as many numbers as {@code first} has
   */
  public static List<Expr> of(
      List<Expr> first,
      List<Expr> series,
      Supplier<Graph> graphs,
      UnaryOperator<List<Expr>> other) {
    List<Expr> inputs = new ArrayList<>(first);
    inputs.addAll(series);
    Expr all =
        series.get(0).graph().call(new Retry(graphs, series, other), inputs, 0, first.size() - 1);
    return IntStream.range(0, first.size()).mapToObj(all::at).toList();
  }

  private synchronized Planned planned() {
    if (planned == null) {
      Graph graph = graphs.get();
      List<Expr> inputs = series.stream().map(y -> graph.input(y.first(), y.last())).toList();
      List<Expr> outputs = Precision.firstTry(graph, () -> other.apply(inputs)).formula();
      planned =
          new Planned(graph.plan(outputs), inputs, outputs, graph.precision == Precision.EXTENDED);
    }
    return planned;
  }

  @Override
  public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
    Rows[] given = inputs.toArray(Rows[]::new);
    return new Runnable() {
      private @Nullable Running running;

      @Override
      public void run() {
        for (int part = 0; part < output.length(); part++) {
          output.copyRows(part, given[part], given[part].first(), 1);
        }
        int undefined = 0;
        for (int lane = 0; lane < Rows.LANES; lane++) {
          undefined |= Double.isNaN(given[0].get(lane)) ? 1 << lane : 0;
        }
        if (undefined != 0) {
          running = running == null ? new Running(planned(), kernel) : running;
          running.retry(undefined, given, output);
        }
      }
    };
  }

  @Override
  public long operations(int inputRows, int outputRows) {
    return 2L * outputRows;
  }

  private static final class Running {
    private final Program program;
    private final Runnable run;
    private final Rows[] inputs;
    private final Rows[] outputs;

    /** Extended precision costs by the lane, so the lanes that need it are moved to the front. */
    private final boolean packs;

    Running(Planned planned, Kernel kernel) {
      program = planned.plan.program(kernel);
      run = program::run;
      inputs = planned.inputs.stream().map(program::rows).toArray(Rows[]::new);
      outputs = planned.outputs.stream().map(program::rows).toArray(Rows[]::new);
      packs = planned.isExtended;
    }

    /** {@code lanes} has a bit for each. */
    void retry(int lanes, Rows[] given, Rows output) {
      for (int i = 0; i < inputs.length; i++) {
        Rows source = given[outputs.length + i];
        inputs[i].copyFrom(source);
        for (int left = packs ? lanes : 0; left != 0; left &= left - 1) {
          int lane = Integer.numberOfTrailingZeros(left);
          inputs[i].copyEnd(place(lanes, lane), source, lane, source.length());
        }
      }
      if (packs) {
        program.state.lanes = Integer.bitCount(lanes);
      }
      // The first try has already reported what a plug-in throws.
      PluginExceptions.listen((source, lane, exception) -> {}, run);
      for (int left = lanes; left != 0; left &= left - 1) {
        int lane = Integer.numberOfTrailingZeros(left);
        for (int part = 0; part < outputs.length; part++) {
          output.set(part, lane, outputs[part].get(place(lanes, lane)));
        }
      }
    }

    private int place(int lanes, int lane) {
      return packs ? Integer.bitCount(lanes & ((1 << lane) - 1)) : lane;
    }
  }
}
