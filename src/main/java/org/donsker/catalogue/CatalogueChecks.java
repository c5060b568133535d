package org.donsker.catalogue;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.donsker.table.Column.estimate;
import static org.donsker.table.Column.text;
import static org.donsker.table.Column.whole;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.donsker.process.ProcessSpec;
import org.donsker.statistic.StatisticSpec;
import org.donsker.summary.Distribution;
import org.donsker.summary.Estimate;
import org.donsker.summary.Estimates;
import org.donsker.summary.Surface;
import org.donsker.table.Column;
import org.donsker.table.Table;

/** Sets the catalogue's 5% points against fresh simulations. Each row says if it {@code agrees}. */
public record CatalogueChecks(Catalogue catalogue, NullSampler sampler) {
  /**
   * None was fitted. 137 and 269 round the trimming as far as is allowed, and 201 as far as is
   * allowed with lags. 2,600 is past them all.
   */
  public static final List<Integer> HELD_OUT = List.of(33, 54, 137, 201, 269, 777, 2_600);

  private static final List<Integer> STEPS = List.of(100, 200, 400, 800, 1_600, 3_200);
  private static final double LEVEL = 0.05;
  private static final double MAX_SIZE_ERROR = 0.002;
  private static final double MAX_Z = 4;
  private static final int STATISTICS_AT_ONCE = 16;
  private static final Column AGREES = Column.of("agrees", Column.Type.FLAG);

  /** The rate at which the null is rejected, at each length where the entry would be used. */
  public Table sizes(List<CatalogueEntry> entries, List<Integer> lengths) {
    Table.Builder table =
        new Table.Builder(
            "sizes",
            List.of(
                text("statistic"),
                whole("n"),
                estimate("rate", "std_error"),
                estimate("std_error", "std_error"),
                AGREES));
    List<Batch> batches = new ArrayList<>();
    for (int n : lengths) {
      entries.stream()
          .filter(entry -> !entry.isFunctional())
          .filter(entry -> isUsedAt(entry, n))
          .collect(groupingBy(CatalogueEntry::process, LinkedHashMap::new, toList()))
          .forEach((process, group) -> batches.addAll(Batch.of(process, n, group)));
    }
    simulate(batches, (entry, n, fresh) -> addSize(table, entry, n, fresh));
    return table.build();
  }

  /** A statistic may have several entries, for different lengths. */
  private boolean isUsedAt(CatalogueEntry entry, int n) {
    return catalogue
        .finite(entry.statistic(), n)
        .filter(used -> used.lengths().equals(entry.lengths()))
        .isPresent();
  }

  private static void addSize(
      Table.Builder table, CatalogueEntry entry, int n, Distribution fresh) {
    Estimate point = Estimate.exact(entry.surfaceOf(LEVEL).orElseThrow().at(n).value());
    Estimate rate = Estimates.rejectionRate(fresh, entry.statistic().tail(), point);
    boolean agrees = Math.abs(rate.value() - LEVEL) <= MAX_SIZE_ERROR;
    table.add(entry.statistic().toString(), n, rate.value(), rate.error(), agrees);
  }

  /**
   * Each asymptote that is used, beside the limit functional's own point. A grid biases that, so
   * the functional is run on several grids and extrapolated too. {@code worth} is the number of
   * draws from the limit law that would give the asymptote's standard error.
   */
  public Table limits(List<CatalogueEntry> entries) {
    List<CatalogueEntry> used =
        entries.stream().filter(e -> e.isFunctional() || catalogue.isOpenEnded(e)).toList();
    ProcessSpec brownian = ProcessSpec.parse("brownian");
    Map<CatalogueEntry, List<Surface.Point>> points = new LinkedHashMap<>();
    simulate(
        STEPS.stream().flatMap(steps -> Batch.of(brownian, steps, used).stream()).toList(),
        (entry, steps, fresh) ->
            points
                .computeIfAbsent(entry, unused -> new ArrayList<>())
                .add(
                    new Surface.Point(
                        steps, Estimates.criticalValue(fresh, entry.statistic().tail(), LEVEL))));
    Table.Builder table =
        new Table.Builder(
            "limits",
            List.of(
                text("statistic"),
                text("process"),
                estimate("asymptote", "std_error"),
                estimate("std_error", "std_error"),
                whole("worth"),
                estimate("functional", "functional_std_error"),
                estimate("functional_std_error", "functional_std_error"),
                Column.decimal("z"),
                AGREES));
    points.forEach((entry, found) -> addLimit(table, entry, found));
    return table.build();
  }

  private static void addLimit(
      Table.Builder table, CatalogueEntry entry, List<Surface.Point> points) {
    Estimate asymptote = entry.surfaceOf(LEVEL).orElseThrow().asymptote();
    Estimate functional =
        Surface.fit(points, entry.statistic().hasRootTerm()).orElseThrow().asymptote();
    double z =
        (asymptote.value() - functional.value())
            / Math.hypot(asymptote.error(), functional.error());
    table.add(
        entry.statistic().toString(),
        entry.process().toString(),
        asymptote.value(),
        asymptote.error(),
        worth(entry),
        functional.value(),
        functional.error(),
        Math.rint(100 * z) / 100,
        Math.abs(z) <= MAX_Z);
  }

  /** 0 if a poor fit leaves the 5% point without an error that can be trusted. */
  static long worth(CatalogueEntry entry) {
    double point = entry.surfaceOf(LEVEL).orElseThrow().asymptote().value();
    return entry
        .at(Double.POSITIVE_INFINITY)
        .pValue(point, entry.statistic().tail())
        .map(p -> p.estimate().error())
        .map(error -> Math.round(LEVEL * (1 - LEVEL) / (error * error)))
        .orElse(0L);
  }

  /** The sampler's listener hears of all the batches as one piece of work. */
  private void simulate(List<Batch> batches, Receiver receiver) {
    // A plan that has run holds its memory, so each is dropped in its turn.
    Queue<NullSampler.Planned> plans = new ArrayDeque<>();
    batches.forEach(batch -> plans.add(sampler.plan(batch.process, batch.n, batch.statistics())));
    double total = plans.stream().mapToDouble(NullSampler.Planned::operations).sum();
    double before = 0;
    long replications = 0;
    for (Batch batch : batches) {
      NullSampler.Planned plan = plans.remove();
      double share = plan.operations() / total;
      List<NullDraws> found = plan.run(sampler.progress().part(before, share, replications));
      for (int j = 0; j < found.size(); j++) {
        receiver.take(batch.entries.get(j), batch.n, found.get(j).distribution());
      }
      before += share;
      replications += plan.draws();
    }
  }

  private interface Receiver {
    void take(CatalogueEntry entry, int n, Distribution fresh);
  }

  /** Entries whose statistics share their paths. */
  private record Batch(ProcessSpec process, int n, List<CatalogueEntry> entries) {
    static List<Batch> of(ProcessSpec process, int n, List<CatalogueEntry> entries) {
      List<Batch> batches = new ArrayList<>();
      for (int from = 0; from < entries.size(); from += STATISTICS_AT_ONCE) {
        int to = Math.min(entries.size(), from + STATISTICS_AT_ONCE);
        batches.add(new Batch(process, n, entries.subList(from, to)));
      }
      return batches;
    }

    List<StatisticSpec> statistics() {
      return entries.stream().map(CatalogueEntry::statistic).toList();
    }
  }
}
