package org.donsker.lanes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.donsker.lanes.loop.Op;

/**
 * A plan that a {@link Routine} runs again and again, in one piece of memory and in its caller's
 * precision. The routine sets the variables, runs the plan and reads the results.
 */
public final class NestedPlan {
  private final List<Expr> inputs;
  private final List<Expr> results;
  private final Plan plan;

  /** A routine that runs a nested plan a known number of times for each batch. */
  public interface Driver extends Routine {
    NestedPlan nested();

    long runs();

    @Override
    default long operations(int inputRows, int outputRows) {
      return runs() * (nested().plan.operations() + Pass.CALL_OPERATIONS);
    }

    /** The memory of the programs that it starts. */
    default long bytes() {
      return nested().plan.bytes();
    }
  }

  private NestedPlan(
      List<Expr> inputs, List<Node> given, List<Node> variables, List<Expr> results) {
    this.inputs = inputs;
    this.results = results;
    plan = results.get(0).graph().plan(results, variables, given);
  }

  /**
   * The plan of results that depend on variables, which are inputs of the caller's own graph. All
   * that does not depend on them is left to the caller, and is computed once.
   */
  public static NestedPlan varying(List<Expr> variables, List<Expr> results) {
    Graph graph = results.get(0).graph();
    List<Node> buffers = variables.stream().map(variable -> variable.node.arg(0)).toList();
    Hoisting hoisting = new Hoisting(buffers);
    results.forEach(result -> hoisting.visit(result.stored().node));
    List<Expr> inputs =
        hoisting.hoisted.stream()
            .map(node -> node.isTimeless() ? new Expr(graph, node, 0) : graph.read(node, 0))
            .toList();
    return new NestedPlan(inputs, hoisting.hoisted, buffers, results);
  }

  /** The plan of results in a graph of their own, whose {@code inputs} stand for a routine's. */
  public static NestedPlan reading(List<Expr> inputs, List<Expr> results) {
    List<Node> buffers = inputs.stream().map(input -> input.node.arg(0)).toList();
    return new NestedPlan(inputs, buffers, results.get(0).graph().inputs(), results);
  }

  /** An input of a new graph for each of a routine's, on the same dates. */
  public static List<Expr> inputsLike(List<Rows> sources) {
    Graph graph = new Graph();
    return sources.stream().map(rows -> graph.input(rows.first(), rows.last())).toList();
  }

  /** Rows like these in memory of their own, for a routine that rearranges what it hands on. */
  public static List<Rows> rowsLike(List<Rows> sources) {
    List<Expr> copies = inputsLike(sources);
    return copies.isEmpty()
        ? List.of()
        : copies.stream()
            .map(copies.get(0).graph().plan(copies).program(Kernel.SCALAR)::rows)
            .toList();
  }

  /** What the routine must be given. */
  public List<Expr> inputs() {
    return inputs;
  }

  public List<Expr> results() {
    return results;
  }

  public Plan plan() {
    return plan;
  }

  /** A running copy, whose {@code sources} are the rows of {@link #inputs}. */
  public Program start(Kernel kernel, List<Rows> sources) {
    return plan.program(kernel, sources);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NestedPlan that && results.equals(that.results);
  }

  @Override
  public int hashCode() {
    return results.hashCode();
  }

  /**
   * Finds the numbers and buffers that do not depend on the variables, but are read by what does.
   */
  private static final class Hoisting {
    final List<Node> hoisted = new ArrayList<>();
    private final Map<Node, Boolean> varies = new HashMap<>();
    private final Set<Node> visited = new HashSet<>();

    Hoisting(List<Node> variables) {
      variables.forEach(variable -> varies.put(variable, true));
    }

    void visit(Node node) {
      if (node.op == Op.CONSTANT || !visited.add(node)) {
        return;
      }
      if ((node.isTimeless() || node.op.isBuffer()) && !varies(node)) {
        hoisted.add(node);
        return;
      }
      for (Node needed : node.needs()) {
        visit(needed);
      }
    }

    private boolean varies(Node node) {
      Boolean known = varies.get(node);
      if (known == null) {
        known = false;
        for (Node needed : node.needs()) {
          known = known || varies(needed);
        }
        varies.put(node, known);
      }
      return known;
    }
  }
}
