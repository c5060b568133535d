package org.donsker.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.donsker.inference.Verdict.Conclusion;
import org.donsker.resampling.RootGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * How often the default battery gives each verdict. {@code -Dverdict.series=1000} adds the table of
 * the docs, or its rows {@code -Dverdict.designs=A,B}.
 */
class VerdictSizeTest {
  private static final long SEED = 20_260_000;
  private static final int QUICK_SERIES = 200;

  /** A Monte Carlo test of level 5% needs a multiple of 20, less one. */
  private static final int DRAWS = 199;

  private static final int QUICK_DRAWS = 19;

  private enum Claim {
    NO_UNIT_ROOT(Conclusion.STATIONARY, Conclusion.BOTH_REJECTED, Conclusion.BREAK),
    STATIONARY(Conclusion.STATIONARY),
    NOT_STATIONARY(Conclusion.UNIT_ROOT, Conclusion.BOTH_REJECTED),
    BREAK(Conclusion.BREAK),
    EXPLOSIVE(Conclusion.EXPLOSIVE),
    RANDOM_COEFFICIENT(Conclusion.RANDOM_COEFFICIENT),
    CHANGE(Conclusion.CHANGE),
    WITHHELD(Conclusion.TRENDING, Conclusion.NEARLY_CANCELLED_ROOT, Conclusion.OUTLIER);

    private final List<Conclusion> conclusions;

    Claim(Conclusion... conclusions) {
      this.conclusions = List.of(conclusions);
    }

    boolean isMadeBy(Battery battery) {
      return battery.verdicts().stream().map(Verdict::conclusion).anyMatch(conclusions::contains);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MA_STEPS", "AR_05"})
  void theBatteryThatIsMeasuredIsTheOneThatUsersGet(SeriesDesign design) {
    double[] series = design.draw(SEED);
    assertThat(new PlannedBattery(series.length, SEED, DRAWS).of(series).verdicts())
        .hasSize(3)
        .isEqualTo(
            SeriesTests.defaults()
                .withSeed(SEED)
                .withReplications(DRAWS)
                .battery(series)
                .verdicts());
  }

  /** Simulated p-values reject a true null on half or more of each of these. */
  @ParameterizedTest
  @EnumSource(names = {"VARIANCE_RISES", "MA_STEPS", "AR_09"})
  void verdictsHoldTheirLevel(SeriesDesign design) {
    Study study = new Study(design, SeriesDesign.LENGTH, QUICK_SERIES, QUICK_DRAWS);
    study.assertFalseClaimsAtMost(0.05 + 4 * Math.sqrt(0.05 * 0.95 / QUICK_SERIES));
    assertThat(study.rate(design == SeriesDesign.AR_09 ? Claim.NO_UNIT_ROOT : Claim.NOT_STATIONARY))
        .as("power")
        .isGreaterThan(0.05);
  }

  @ParameterizedTest
  @EnumSource(names = {"AR_STEPS", "AR_05"})
  void theIntervalCoversTheRoot(SeriesDesign design) {
    assertThat(new Study(design, 50, QUICK_SERIES, RootGrid.MIN_DRAWS).coverage())
        .isBetween(0.95 - 4 * Math.sqrt(0.05 * 0.95 / QUICK_SERIES), 0.999);
  }

  @Test
  @EnabledIfSystemProperty(named = "verdict.series", matches = "\\d+")
  void printTheTable() {
    String wanted = System.getProperty("verdict.designs");
    List<SeriesDesign> designs =
        wanted == null
            ? List.of(SeriesDesign.values())
            : Stream.of(wanted.split(",")).map(SeriesDesign::valueOf).toList();
    List<Study> studies =
        Stream.of(50, 100, 200)
            .flatMap(
                n ->
                    designs.parallelStream()
                        .map(
                            design ->
                                new Study(design, n, Integer.getInteger("verdict.series"), DRAWS))
                        .toList()
                        .stream())
            .toList();
    System.out.println(
        "n design " + List.of(Claim.values()) + " break named, coverage, median width");
    studies.forEach(System.out::println);
    for (Study study : studies) {
      study.assertFalseClaimsAtMost(0.1);
      if (!Double.isNaN(study.design.root())) {
        assertThat(study.coverage()).as("coverage in %s", study).isGreaterThanOrEqualTo(0.92);
      }
    }
  }

  private static final class Study {
    private final SeriesDesign design;
    private final int length;
    private final List<Battery> batteries;

    Study(SeriesDesign design, int length, int series, int draws) {
      this.design = design;
      this.length = length;
      PlannedBattery battery = new PlannedBattery(length, SEED, draws);
      batteries =
          IntStream.range(0, series)
              .mapToObj(i -> battery.of(design.draw(SEED + i, length)))
              .toList();
    }

    double rate(Claim claim) {
      return (double) batteries.stream().filter(claim::isMadeBy).count() / batteries.size();
    }

    private Stream<Verdict.Root> roots() {
      return batteries.stream()
          .flatMap(battery -> battery.verdicts().stream())
          .flatMap(verdict -> verdict.root().stream());
    }

    double coverage() {
      return roots()
          .mapToInt(root -> root.lower() <= design.root() && design.root() <= root.upper() ? 1 : 0)
          .average()
          .orElseThrow();
    }

    void assertFalseClaimsAtMost(double bound) {
      List<Claim> falseClaims =
          switch (design) {
            case WHITE_NOISE, AR_05, AR_09 ->
                List.of(
                    Claim.NOT_STATIONARY,
                    Claim.BREAK,
                    Claim.EXPLOSIVE,
                    Claim.RANDOM_COEFFICIENT,
                    Claim.CHANGE);
            case LEVEL_SHIFT ->
                List.of(Claim.STATIONARY, Claim.EXPLOSIVE, Claim.RANDOM_COEFFICIENT, Claim.CHANGE);
            case RANDOM_COEFFICIENT, STATIONARY_THEN_WALK -> List.of();
            default ->
                List.of(
                    Claim.NO_UNIT_ROOT, Claim.EXPLOSIVE, Claim.RANDOM_COEFFICIENT, Claim.CHANGE);
          };
      falseClaims.forEach(
          claim -> assertThat(rate(claim)).as("%s in %s", claim, this).isLessThanOrEqualTo(bound));
    }

    @Override
    public String toString() {
      double width =
          StatUtils.percentile(
              roots().mapToDouble(root -> root.upper() - root.lower()).toArray(), 50);
      return String.format(
          Locale.ROOT,
          "%3d %-20s%s %5.1f %5.1f %.2f",
          length,
          design,
          Stream.of(Claim.values())
              .map(claim -> String.format(Locale.ROOT, " %5.1f", 100 * rate(claim)))
              .collect(Collectors.joining()),
          100.0
              * batteries.stream()
                  .filter(battery -> battery.verdicts().get(0).trendBreak().isPresent())
                  .count()
              / batteries.size(),
          100 * coverage(),
          width);
    }
  }
}
