package org.donsker.lanes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One step of a plan. */
interface Step {

  /** The step as it runs on one program's memory. */
  Runnable bind(ProgramState state);

  long operations();

  /** A line about it and then those of its parts, or none if it is too slight to mention. */
  default List<String> describe() {
    return List.of();
  }

  /** The memory that it needs beyond its program's. */
  default long bytes() {
    return 0;
  }

  /** As {@link Plan#warmUp}. */
  default void warmUp(long runs) {}

  /** Copies one row. */
  record Copy(int from, int to) implements Step {
    @Override
    public Runnable bind(ProgramState state) {
      double[] memory = state.memory;
      int half = state.isExtended ? memory.length / 2 : memory.length;
      return () -> {
        for (int offset = state.origin; offset < memory.length; offset += half) {
          System.arraycopy(memory, offset + from, memory, offset + to, Rows.LANES);
        }
      };
    }

    @Override
    public long operations() {
      return 2;
    }
  }

  /** Calls a routine. */
  record Call(Routine routine, List<View> inputs, View output) implements Step {
    /**
     * It lies in the program's memory, or else in one of its caller's sources, which spares a copy.
     */
    record View(int source, int address, int first, int length) {
      static final int OWN = -1;

      static View of(Node input, int first, Layout layout) {
        int source = input.isTimeless() ? OWN : layout.given.getOrDefault(input.arg(0), OWN);
        int address = source == OWN ? layout.address(input) : (int) input.parameter * Rows.LANES;
        return new View(source, address, first, Math.max(1, input.length));
      }

      Rows in(ProgramState state) {
        return source == OWN
            ? state.rows(address, first, length)
            : state.sources.get(source).part(address, first, length);
      }
    }

    static Call of(Node node, Layout layout) {
      Graph.Call call = node.payload(Graph.Call.class);
      List<View> inputs = new ArrayList<>();
      for (Node input : node.args) {
        int first = call.inputFirsts().get(inputs.size());
        inputs.add(View.of(input, first, layout));
      }
      return new Call(
          call.routine(),
          inputs,
          new View(View.OWN, layout.address(node), call.outputFirst(), node.length));
    }

    @Override
    public Runnable bind(ProgramState state) {
      List<Rows> rows = inputs.stream().map(view -> view.in(state)).toList();
      return state.bindRoutine(
          () -> routine.bind(state.kernel, rows, output.in(state)), operations());
    }

    @Override
    public long operations() {
      return routine.operations(
          inputs.stream().mapToInt(View::length).max().orElse(0), output.length());
    }

    @Override
    public List<String> describe() {
      String name =
          routine instanceof Enum<?> kind ? kind.name() : routine.getClass().getSimpleName();
      String words = name.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
      if (!(routine instanceof NestedPlan.Driver driver)) {
        return List.of("plain Java (" + words + ")");
      }
      String head = String.format(Locale.ROOT, "%,d runs of these (%s)", driver.runs(), words);
      return Stream.concat(Stream.of(head), driver.nested().plan().describe().stream()).toList();
    }

    @Override
    public long bytes() {
      return routine instanceof NestedPlan.Driver driver ? driver.bytes() : 0;
    }

    @Override
    public void warmUp(long runs) {
      if (routine instanceof NestedPlan.Driver driver) {
        driver
            .nested()
            .plan()
            .warmUp((long) Math.min(1e12, (double) runs * (double) driver.runs()));
      }
    }
  }
}
