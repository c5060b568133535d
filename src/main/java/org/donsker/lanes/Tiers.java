package org.donsker.lanes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Numbers whose work depends on a count that the data choose, such as that of the lags. They are
 * planned for several caps on the count, and each batch runs the least that all its lanes keep to.
 */
public record Tiers(Expr variable, List<Integer> caps, List<NestedPlan> plans)
    implements NestedPlan.Driver {
  /**
   * {@code formula} takes the count and a cap, and must give the same bits under any cap that
   * holds.
   */
  public static List<Expr> of(
      Expr count, List<Integer> caps, BiFunction<Expr, Integer, List<Expr>> formula) {
    Graph graph = count.graph();
    if (caps.size() == 1 || graph.precision == Precision.EXTENDED) {
      return formula.apply(count, caps.get(caps.size() - 1));
    }
    Expr variable = graph.shared(Tiers.class, Expr.class, graph::input);
    List<NestedPlan> plans =
        caps.stream()
            .map(cap -> NestedPlan.varying(List.of(variable), formula.apply(variable, cap)))
            .toList();
    List<Expr> inputs = new ArrayList<>(List.of(count));
    plans.forEach(plan -> inputs.addAll(plan.inputs()));
    int results = plans.get(0).results().size();
    Expr all = graph.call(new Tiers(variable, caps, plans), inputs, 0, results - 1);
    return IntStream.range(0, results).mapToObj(all::at).toList();
  }

  /** The middle one stands for their time. */
  @Override
  public NestedPlan nested() {
    return plans.get(plans.size() / 2);
  }

  @Override
  public long runs() {
    return 1;
  }

  @Override
  public long bytes() {
    return plans.stream().mapToLong(nested -> nested.plan().bytes()).sum();
  }

  private record Bound(int cap, Program program, Rows count, List<Rows> results) {}

  @Override
  public Runnable bind(Kernel kernel, List<Rows> inputs, Rows output) {
    Bound[] tiers = new Bound[plans.size()];
    for (int i = 0, from = 1; i < tiers.length; from += plans.get(i).inputs().size(), i++) {
      Program program = plans.get(i).start(kernel, inputs.subList(from, inputs.size()));
      tiers[i] =
          new Bound(
              caps.get(i),
              program,
              program.rows(variable),
              plans.get(i).results().stream().map(program::rows).toList());
    }
    Rows count = inputs.get(0);
    return () -> {
      int least = 0;
      for (int lane = 0; lane < Rows.LANES; lane++) {
        while (least < tiers.length - 1 && count.get(lane) > tiers[least].cap) {
          least++;
        }
      }
      Bound tier = tiers[least];
      tier.count.copyFrom(count);
      tier.program.refresh();
      tier.program.run();
      for (int i = 0; i < tier.results.size(); i++) {
        output.copyRows(i, tier.results.get(i), 0, 1);
      }
    };
  }
}
