package org.donsker.lanes;

import java.util.stream.Stream;

/**
 * A plan with its memory: set the inputs, run, read the outputs, and repeat. It belongs to one
 * thread.
 */
public final class Program {
  private final Layout layout;
  final ProgramState state;
  private final Runnable[] steps;

  /** In pairs, the rows of a nested plan's caller and its own copy of them. */
  private final Rows[] copies;

  public Program(Layout layout, ProgramState state, Runnable[] steps) {
    this.layout = layout;
    this.state = state;
    this.steps = steps;
    this.copies =
        layout.given.entrySet().stream()
            .filter(given -> layout.isWanted(given.getKey()))
            .flatMap(
                given ->
                    Stream.of(
                        state.sources.get(given.getValue()),
                        state.rows(
                            layout.address(given.getKey()), 0, Math.max(1, given.getKey().length))))
            .toArray(Rows[]::new);
  }

  /** Takes what a {@link NestedPlan} reads of its caller's current batch. */
  public void refresh() {
    for (int i = 0; i < copies.length; i += 2) {
      copies[i + 1].copyFrom(copies[i]);
    }
  }

  /**
   * The numbers of an input, or of an output that the plan was made for. Ask once and keep the
   * view.
   */
  public Rows rows(Expr expr) {
    Node node = expr.stored().node;
    if (!layout.isWanted(node)) {
      throw new IllegalArgumentException("not an input or output of this program");
    }
    return state.rows(layout.address(node), expr.first, Math.max(1, node.length));
  }

  /** All that it has done so far, with what the programs of its routines have. */
  public Work work() {
    return state.work();
  }

  /** Evaluates one batch. It allocates nothing. */
  public void run() {
    for (Runnable step : steps) {
      step.run();
    }
  }
}
