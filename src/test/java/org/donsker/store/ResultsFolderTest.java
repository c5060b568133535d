package org.donsker.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.donsker.files.StoreLocation;
import org.donsker.job.Job;
import org.donsker.job.ReplicationCounts;
import org.donsker.results.ResultTables;
import org.donsker.results.Runs;
import org.donsker.spec.BadInputException;
import org.donsker.table.Column;
import org.donsker.table.RowChoice;
import org.donsker.table.Table;
import org.donsker.view.RowFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsFolderTest {
  private static final Job JOB =
      Runs.job(
          """
          replications = 300
          [[experiment]]
          name = "a \\"quoted\\" näme"
          process = "ar(phi=[0.5,1])"
          n = 20
          statistics = "adf"
          levels = 0.05
          quantiles = 0.5
          """);

  /** Written by release 1.0.0. Never regenerate it: add another folder for a new format. */
  private static final Path FORMAT_1 = Path.of("src/test/resources/stored/format-1");

  @TempDir Path folder;

  @Test
  void everyKindOfValueReadsBackAsItWasWritten() {
    Table table =
        new Table.Builder(
                "extra",
                List.of(
                    Column.text("text"),
                    Column.whole("whole"),
                    Column.estimate("decimal", "decimal"),
                    Column.of("flag", Column.Type.FLAG),
                    Column.of("bytes", Column.Type.BYTES)))
            .add("=π", Long.MIN_VALUE, 0.1 + 0.2, true, new byte[] {0, -1})
            .add("", 0, Double.NEGATIVE_INFINITY, false, new byte[0])
            .add(null, null, null, null, null)
            .build();
    Path awkward = folder.resolve("a b:c%20[1]#é");
    for (Table written : List.of(table, table.filter(row -> false))) {
      ResultsFolder.at(StoreLocation.of(awkward.toString())).write(written);
      assertThat(ResultsFolder.open(awkward.toString()).table("extra")).isEqualTo(written);
    }
    assertThat(awkward.resolve("extra")).isDirectoryContaining("glob:**.parquet");
  }

  @Test
  void rowsThatAreNotChosenAreReadOnlyForTheChoice() {
    Table.Builder large =
        new Table.Builder("large", List.of(Column.whole("n"), Column.decimal("value")));
    IntStream.range(0, 200_000).forEach(n -> large.add(n, Math.sqrt(n)));
    ResultsFolder.at(StoreLocation.of(folder.toString())).write(large.build());
    RowChoice one = RowFilter.choice(List.of(RowFilter.parse("n=150000")));
    int[] wholeRows = {0};
    RowChoice counting =
        new RowChoice(
            one.reads(),
            rows -> {
              wholeRows[0] += rows.has("value") ? rows.rows().size() : 0;
              return one.of(rows);
            });

    assertThat(
            ResultsFolder.open(folder.toString()).table("large", column -> true, counting).rows())
        .singleElement()
        .matches(row -> row.number("value") == Math.sqrt(150_000));
    assertThat(wholeRows[0]).isBetween(1, 100_000);
  }

  @Test
  void aStoreThatFailsAtTheStartIsNoRefusal() {
    StoreLocation store = SlowStore.at(folder);
    assertThat(store.refusalOrFailure("", new UncheckedIOException(new IOException("timed out"))))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(
            store.refusalOrFailure("", new UncheckedIOException(new AccessDeniedException("out"))))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aRunGivesBackItsJobItsTablesAndItsDistributions() {
    Folders.run(JOB, folder.resolve("paper/table-1"));
    ResultsFolder results = ResultsFolder.open(folder.resolve("paper/table-1").toString());
    ResultTables tables = new ResultTables(JOB);

    assertThat(results.job().text()).isEqualTo(JOB.text());
    assertThat(results.tableNames()).containsExactly("quantiles", "rejections", "distributions");
    assertThat(results.table("rejections"))
        .isEqualTo(tables.rejections(JOB.cells(), Runs.results(JOB)))
        .isEqualTo(tables.rejections(JOB.cells(), results.results()));
  }

  @Test
  void anUnfinishedRunShowsWhatItsCheckpointsHold() {
    try (RunFolder run = Folders.claim(JOB, folder)) {
      assertThat(ResultsFolder.open(folder.toString()).tableNames()).isEmpty();
      run.ledger().add(Folders.tallies(JOB.cells().get(0), 100, 220));

      ResultsFolder results = ResultsFolder.open(folder.toString());
      assertThat(results.isUnfinished()).isTrue();
      assertThat(results.table("quantiles").rows())
          .extracting(row -> row.get("replications"))
          .containsExactly(120L);
    }
  }

  @Test
  void aDamagedTableIsRefusedAndARerunMendsIt() throws IOException {
    Folders.run(JOB, folder);
    Table sound = Folders.tables(folder).get("quantiles");
    Path file = folder.resolve("quantiles/part-00000.parquet");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
    assertThatThrownBy(() -> Folders.tables(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("part-00000.parquet is damaged");

    try (RunFolder run = Folders.claim(JOB, folder)) {
      run.finish(ReplicationCounts.maximum(JOB), () -> {});
    }
    assertThat(Folders.tables(folder)).containsEntry("quantiles", sound);
  }

  @Test
  void aFolderOfFormat1StillOpens() {
    ResultsFolder stored = ResultsFolder.open(FORMAT_1.toString());
    assertThat(stored.record().orElseThrow().seed()).isEqualTo(2026);
    assertThat(stored.tableNames())
        .containsExactly("quantiles", "rejections", "intervals", "distributions");
    assertThat(stored.table("intervals").rows()).hasSize(1);

    Job job = stored.job();
    ResultTables tables = new ResultTables(job);
    assertThat(tables.quantiles(job.cells(), stored.results()).rows())
        .extracting(row -> row.get("quantile"))
        .containsExactlyElementsOf(
            stored.table("quantiles").rows().stream().map(row -> row.get("quantile")).toList());
  }

  @Test
  void theCheckpointsOfFormat1StillHoldItsDistributions() {
    ResultsFolder stored = ResultsFolder.open(FORMAT_1.toString());
    Job job = stored.job();
    try (CheckpointLedger ledger =
        new CheckpointLedger(stored.location().child("checkpoints"), () -> {})) {
      assertThat(
              new ResultTables(job)
                  .distributions(job.cells(), ledger.results(ReplicationCounts.maximum(job))))
          .isEqualTo(stored.table("distributions"));
    }
  }
}
