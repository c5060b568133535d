package org.donsker.store;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.Runs;
import org.donsker.spec.Spec;
import org.donsker.summary.Distribution;
import org.donsker.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Folders that releases wrote. {@code everything} has every process and statistic of 1.0.0, and
 * each later one has what its release added.
 */
class ReleasedFolderTest {
  private static final Path STORED = Path.of("src/test/resources/stored");
  private static final List<String> BOOTSTRAPS = List.of("wild", "bootstrap");

  @TempDir Path scratch;

  static Stream<Path> releases() {
    return Stream.of("everything", "additions-1.1.0", "additions-1.2.0").map(STORED::resolve);
  }

  @ParameterizedTest
  @CsvSource({
    "everything, quantiles rejections intervals surfaces distributions, 9, 26",
    "additions-1.1.0, quantiles rejections distributions, 5, 9",
    "additions-1.2.0, quantiles rejections moments draws distributions, 11, 23"
  })
  void itOpensWhole(String name, String tableNames, int processes, int statistics) {
    Map<String, Table> tables = Folders.tables(STORED.resolve(name));
    assertThat(tables).containsOnlyKeys(tableNames.split(" "));
    assertThat(ids(tables.get("distributions"), "process")).hasSize(processes);
    assertThat(ids(tables.get("distributions"), "statistic")).hasSize(statistics);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsJobStillGivesTheSameDraws(Path released) throws IOException {
    Folders.run(ResultsFolder.open(released.toString()).job(), scratch, isFormat1(released));
    Map<List<?>, Distribution> then = histograms(released);
    Map<List<?>, Distribution> now = histograms(scratch);
    if (isFormat1(released)) {
      // Their null is now fitted in a way that keeps its power, so a job simulates them again.
      Stream.of(then, now)
          .forEach(all -> all.keySet().removeIf(key -> BOOTSTRAPS.contains(key.get(1))));
    }
    assertThat(now).isNotEmpty().isEqualTo(then);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itExtendsToWhatAFreshRunGives(Path released) throws IOException {
    Path extended = copy(released);
    Job job = ResultsFolder.open(released.toString()).job();
    Job longer = Runs.job(job.text().replace("replications = 2", "replications = 4"));
    try (RunFolder run = Folders.claim(longer, extended)) {
      for (int i = 0; i < longer.cells().size(); i++) {
        Cell cell = longer.cells().get(i);
        UUID key = StatisticTally.keyOf(cell, cell.scenario().statistics().get(0));
        boolean isCorrected = isFormat1(released) && cell.id().role().isFullBootstrap();
        long done = isCorrected ? 0 : job.cells().get(i).effort().replications();
        long wanted = cell.effort().replications();
        run.ledger()
            .add(Folders.tallies(cell, done, wanted, run.ledger().hasFixedBins(key, wanted)));
      }
      run.finish(ReplicationCounts.maximum(longer), () -> {});
    }
    Folders.run(longer, scratch.resolve("fresh"), isFormat1(released));
    assertThat(Folders.tables(extended)).isEqualTo(Folders.tables(scratch.resolve("fresh")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"complete", "unfinished"})
  void oneWhoseLawsAreNowDrawnDifferentlyOpensButDoesNotResume(String state) throws IOException {
    Path released = STORED.resolve("slow-laws");
    Path folder = copy(released);
    Path record = folder.resolve("run.json");
    Files.writeString(record, Files.readString(record).replace("complete", state));

    assertThat(histograms(folder)).hasSize(3).isEqualTo(histograms(released));
    assertThatThrownBy(() -> Folders.claim(ResultsFolder.open(folder.toString()).job(), folder))
        .hasMessageContainingAll("stream version is 1", "errors=t(4.5)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"quantiles", "rejections"})
  void itGetsACautionWhereItsBinsAreTooCoarse(String table) {
    Table found = Folders.tables(STORED.resolve("coarse-bins")).get(table);
    assertThat(found.rows()).hasSize(3);
    for (Table.Row row : found.rows()) {
      assertThat(String.valueOf(row.get("caution")).contains("bins that are too coarse"))
          .isEqualTo(!row.text("statistic").equals("mean"));
    }
  }

  @Test
  void itsPooledBootstrapGetsACaution() {
    assertThat(Folders.tables(STORED.resolve("additions-1.1.0")).get("rejections").rows())
        .filteredOn(row -> row.text("critical_source").equals("wild"))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.text("caution")).contains("pooled one resample"));
  }

  private static boolean isFormat1(Path released) throws IOException {
    return Files.readString(released.resolve("run.json")).contains("\"format_version\" : 1");
  }

  private Path copy(Path folder) throws IOException {
    Path copy = scratch.resolve("copy");
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(folder.relativize(file).toString()));
      }
    }
    return copy;
  }

  private static List<String> ids(Table table, String column) {
    return table.rows().stream().map(row -> Spec.parse(row.text(column)).id()).distinct().toList();
  }

  private static Map<List<?>, Distribution> histograms(Path folder) {
    List<String> keys = List.of("experiment", "role", "process", "n", "statistic");
    return Folders.tables(folder).get("distributions").rows().stream()
        .collect(
            toMap(
                row -> row.values(keys),
                row -> Distribution.fromBytes((byte[]) row.get("histogram"))));
  }
}
