package org.donsker.formula;

import java.util.List;
import org.donsker.lanes.Expr;
import org.donsker.lanes.Graph;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.Program;
import org.donsker.lanes.Rows;
import org.donsker.random.Streams;

/** One batch of replications with fixed draws, on which a formula can be tried. */
final class TrialBatch {
  final Graph graph = new Graph();
  private final Expr index = graph.input();
  final Streams streams = new Streams("trial", index.bits());

  /** A program for these outputs, set to the first batch. */
  Program program(List<Expr> outputs) {
    Program program = graph.plan(outputs).program(Kernel.SCALAR);
    select(program, 0);
    return program;
  }

  void select(Program program, int batch) {
    program.rows(index).countFrom((long) batch * Rows.LANES);
  }

  /** One lane of an output. */
  static double[] read(Program program, Expr output, int lane) {
    Rows rows = program.rows(output);
    return rows.readLane(lane, new double[rows.length()]);
  }
}
