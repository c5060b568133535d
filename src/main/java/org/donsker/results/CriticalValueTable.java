package org.donsker.results;

import static org.donsker.table.Column.estimate;
import static org.donsker.table.Column.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.donsker.catalogue.Asymptotics;
import org.donsker.catalogue.FiniteSampleLaw;
import org.donsker.catalogue.LimitGrids;
import org.donsker.catalogue.NullSampler;
import org.donsker.catalogue.SourcedEstimate;
import org.donsker.formula.FormulaScope;
import org.donsker.job.SpecTemplate;
import org.donsker.simulation.Scenario;
import org.donsker.spec.BadInputException;
import org.donsker.spec.NumberRanges;
import org.donsker.spec.Numbers;
import org.donsker.spec.Spec;
import org.donsker.spec.Wording;
import org.donsker.statistic.StatisticSpec;
import org.donsker.table.Column;
import org.donsker.table.Table;

/** The table of {@code critical}: a row for each statistic, length and level. */
public final class CriticalValueTable {
  private static final int MAX_STATISTICS = 1_000;

  private final List<SpecTemplate> statistics = new ArrayList<>();
  private final List<OptionalInt> lengths;
  private final List<Double> levels;
  private final FormulaScope formulas;
  private final Set<String> slips = new LinkedHashSet<>();

  /** Where the values for one statistic at one length come from; empty is the limit. */
  @FunctionalInterface
  public interface Source {
    List<SourcedEstimate> values(StatisticSpec statistic, OptionalInt n);
  }

  /** Refuses bad specs, lengths and levels before anything is simulated. */
  public CriticalValueTable(
      List<String> specs, List<String> lengths, List<Double> levels, FormulaScope formulas) {
    this.formulas = formulas;
    for (String text : specs) {
      Spec.expand(text).forEach(spec -> statistics.add(new SpecTemplate(spec)));
      if (statistics.size() > MAX_STATISTICS) {
        throw new BadInputException("the statistics expand past the limit of " + MAX_STATISTICS);
      }
    }
    this.lengths = NumberRanges.expand(lengths).stream().map(CriticalValueTable::length).toList();
    this.levels = levels;
    for (double level : levels) {
      if (!(level > 0 && level < 1)) {
        throw new BadInputException(
            "--level must be strictly between 0 and 1, as in 0.05, not " + Numbers.format(level));
      }
    }
    statistics.forEach(statistic -> this.lengths.forEach(n -> check(resolve(statistic, n), n)));
  }

  private void check(StatisticSpec statistic, OptionalInt n) {
    if (n.isEmpty()) {
      slips.addAll(FormulaScope.checkLimit(statistic, LimitGrids.of(List.of(statistic)).get(0)));
    } else if (n.getAsInt() >= statistic.forLength(n.getAsInt()).leastLength()) {
      slips.addAll(FormulaScope.check(statistic, n.getAsInt(), false));
    }
  }

  /** Warnings of what its formulas may not mean. */
  public List<String> slips() {
    return List.copyOf(slips);
  }

  private static OptionalInt length(String text) {
    if (Numbers.isInfinity(text)) {
      return OptionalInt.empty();
    }
    double n = Numbers.isNumber(text) ? Numbers.parse(text) : Double.NaN;
    if (n != Math.rint(n) || n < 1 || n > Scenario.MAX_N) {
      throw new BadInputException(
          "--n must be inf or a whole number from 1 to %s, not %s"
              .formatted(Scenario.MAX_N, Wording.quote(text)));
    }
    return OptionalInt.of((int) n);
  }

  private StatisticSpec resolve(SpecTemplate statistic, OptionalInt n) {
    return statistic.resolve(
        n.isPresent() ? Map.of(SpecTemplate.LENGTH, (double) n.getAsInt()) : Map.of(),
        formulas::statistic);
  }

  public boolean hasLimit() {
    return lengths.contains(OptionalInt.empty());
  }

  /**
   * The values at one length or in the limit, from the catalogue where that has them and is
   * allowed.
   */
  public List<SourcedEstimate> lookUp(
      StatisticSpec statistic, OptionalInt n, NullSampler sampler, boolean usesCatalogue) {
    if (n.isEmpty()) {
      return levels.stream().map(new Asymptotics(statistic, sampler)::criticalValue).toList();
    }
    return usesCatalogue
        ? FiniteSampleLaw.of(statistic, n.getAsInt(), levels, sampler)
        : FiniteSampleLaw.simulated(statistic, n.getAsInt(), levels, sampler);
  }

  public Table build(Source source) {
    Table.Builder table =
        new Table.Builder(
            "critical",
            List.of(
                text("statistic"),
                hasLimit() ? text("n") : Column.whole("n"),
                Column.decimal("level"),
                text("tail"),
                estimate("critical_value", "std_error"),
                estimate("std_error", "std_error"),
                text("source")));
    for (SpecTemplate template : statistics) {
      for (OptionalInt n : lengths) {
        StatisticSpec statistic = resolve(template, n);
        Object shown =
            n.isEmpty() ? "inf" : hasLimit() ? String.valueOf(n.getAsInt()) : n.getAsInt();
        List<SourcedEstimate> values = source.values(statistic, n);
        for (int i = 0; i < levels.size(); i++) {
          SourcedEstimate found = values.get(i);
          table.add(
              statistic.toString(),
              shown,
              levels.get(i),
              Wording.word(statistic.tail()),
              found.estimate().value(),
              found.estimate().error(),
              found.source().toString());
        }
      }
    }
    return table.build();
  }
}
