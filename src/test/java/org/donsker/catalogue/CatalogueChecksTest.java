package org.donsker.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.donsker.statistic.StatisticSpec;
import org.donsker.table.Table;
import org.junit.jupiter.api.Test;

/** Short forms of {@code donsker catalogue --check}, which runs them on every entry. */
class CatalogueChecksTest {
  private static final Catalogue CATALOGUE = Catalogue.shipped();

  /** The allowed 0.002 is then four standard errors of a rate. */
  private static final CatalogueChecks SIZES =
      new CatalogueChecks(CATALOGUE, NullSampler.of(1, 200_000));

  private static final CatalogueChecks LIMITS =
      new CatalogueChecks(CATALOGUE, NullSampler.of(1, 20_000));

  private static List<CatalogueEntry> oneOfEachFamily() {
    return Stream.of(
            "adf",
            "pp",
            "kpss",
            "he-sandberg",
            "mccabe-tremayne",
            "amlm",
            "kurozumi-inf",
            "busetti-taylor")
        .map(id -> CATALOGUE.finite(StatisticSpec.parse(id), 135).orElseThrow())
        .toList();
  }

  @Test
  void freshSeriesOfUnfittedLengthsAreRejectedOneTimeInTwenty() {
    Table sizes = SIZES.sizes(oneOfEachFamily(), List.of(55, 201));
    assertThat(sizes.rows())
        .hasSize(16)
        .allSatisfy(row -> assertThat(row.number("rate")).isCloseTo(0.05, within(0.002)))
        .allMatch(CatalogueChecksTest::agrees);
  }

  @Test
  void asymptotesAgreeWithTheLimitFunctionals() {
    List<CatalogueEntry> entries =
        oneOfEachFamily().stream()
            .map(entry -> CATALOGUE.limit(entry.statistic()).orElseThrow())
            .distinct()
            .toList();
    assertThat(LIMITS.limits(entries).rows()).hasSize(7).allMatch(CatalogueChecksTest::agrees);
  }

  @Test
  void anotherStatisticsSurfacesFailBothChecks() {
    CatalogueEntry other =
        CATALOGUE.finite(StatisticSpec.parse("adf(trend=linear)"), 137).orElseThrow();
    List<CatalogueEntry> wrong =
        List.of(
            new CatalogueEntry(
                StatisticSpec.parse("adf"),
                other.process(),
                other.lengths(),
                other.replications(),
                other.surfaces()));
    assertThat(SIZES.sizes(wrong, List.of(55)).rows()).singleElement().matches(r -> !agrees(r));
    assertThat(LIMITS.limits(wrong).rows()).singleElement().matches(r -> !agrees(r));
  }

  @Test
  void noHeldOutLengthWasFitted() {
    for (CatalogueEntry entry : CATALOGUE.entries()) {
      assertThat(entry.lengths()).doesNotContainAnyElementsOf(CatalogueChecks.HELD_OUT);
    }
  }

  private static boolean agrees(Table.Row row) {
    return Boolean.TRUE.equals(row.get("agrees"));
  }

  @Test
  void progressRisesOnceThroughAllTheSimulations() {
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    AtomicLong halfway = new AtomicLong();
    Progress progress =
        (share, replications) -> {
          synchronized (shares) {
            shares.accept(share);
            halfway.accumulateAndGet(share < 0.5 ? replications : 0, Math::max);
          }
        };
    new CatalogueChecks(CATALOGUE, NullSampler.of(1, 20_000).withProgress(progress))
        .sizes(CATALOGUE.entriesOf(List.of("lee")), List.of(33, 54, 777));
    assertThat(shares.getMax()).isCloseTo(1, within(1e-9));
    assertThat(halfway)
        .as("the two short lengths are under half the work")
        .hasValueGreaterThanOrEqualTo(40_000);
  }
}
