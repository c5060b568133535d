package org.donsker.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.donsker.process.ProcessSpec;
import org.donsker.statistic.StatisticSpec;
import org.donsker.statistic.Tail;
import org.donsker.summary.Distribution;
import org.donsker.summary.Extrapolation;
import org.donsker.summary.Grids;

/** A test's null distribution on several grids, from which its limit law is extrapolated. */
final class LimitDraws {
  /** A costly statistic goes without the finest grids, down to this many. */
  private static final int MIN_GRIDS = 5;

  private final SortedMap<Integer, NullDraws> byGrid = new TreeMap<>();
  private final boolean hasRootTerm;
  private final Tail tail;

  LimitDraws(StatisticSpec statistic, NullSampler sampler) {
    ProcessSpec process = LimitGrids.nullOf(statistic);
    tail = statistic.tail();
    hasRootTerm = LimitGrids.hasRootTerm(statistic, process);
    Map<Integer, NullSampler.Planned> grids = new TreeMap<>();
    for (int steps : LimitGrids.of(List.of(statistic))) {
      NullSampler.Planned planned = sampler.plan(process, steps, List.of(statistic));
      if (grids.size() >= MIN_GRIDS && !planned.isAffordable()) {
        break;
      }
      grids.put(steps, planned);
    }
    double total = grids.values().stream().mapToDouble(NullSampler.Planned::operations).sum();
    sampler
        .progress()
        .expect(
            "the catalogue has no limit law for %s, so it is being simulated on %d grids"
                .formatted(statistic, grids.size()),
            grids.values().stream().mapToLong(NullSampler.Planned::draws).sum(),
            total);
    double done = 0;
    long drawn = 0;
    for (var grid : grids.entrySet()) {
      double share = grid.getValue().operations() / total;
      byGrid.put(
          grid.getKey(), grid.getValue().run(sampler.progress().part(done, share, drawn)).get(0));
      done += share;
      drawn += grid.getValue().draws();
    }
  }

  SourcedEstimate criticalValue(double level) {
    return sourced(
        grids().quantile(tail.probabilityOf(level)), draws -> draws.criticalValue(level));
  }

  SourcedEstimate pValue(double value) {
    NullDraws finest = Objects.requireNonNull(byGrid.get(byGrid.lastKey()));
    SourcedEstimate onFinest = finest.pValue(value);
    if (onFinest.isBound()) {
      return onFinest;
    }
    Extrapolation limit =
        grids()
            .limit(
                value,
                (n, unused) -> Objects.requireNonNull(byGrid.get(n)).pValue(value).estimate());
    return sourced(
        limit.clamped(1.0 / (double) (finest.distribution().defined() + 1)),
        draws -> draws.pValue(value));
  }

  private Grids grids() {
    NavigableMap<Integer, Distribution> distributions = new TreeMap<>();
    byGrid.forEach((steps, draws) -> distributions.put(steps, draws.distribution()));
    return new Grids(distributions, hasRootTerm);
  }

  /** The limit, with the warnings of the first grid whose own estimate has any. */
  private SourcedEstimate sourced(Extrapolation limit, Function<NullDraws, SourcedEstimate> own) {
    List<String> warnings = new ArrayList<>();
    for (NullDraws draws : byGrid.values()) {
      SourcedEstimate found = own.apply(draws);
      if (warnings.isEmpty()) {
        warnings.addAll(found.warnings());
      }
    }
    limit.warning().ifPresent(warnings::add);
    return new SourcedEstimate(limit.limit(), SourcedEstimate.Source.SIMULATED, false, warnings);
  }
}
