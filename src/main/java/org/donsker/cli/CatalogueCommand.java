package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.donsker.catalogue.Catalogue;
import org.donsker.catalogue.CatalogueChecks;
import org.donsker.catalogue.CatalogueEntry;
import org.donsker.catalogue.CatalogueListing;
import org.donsker.catalogue.NullSampler;
import org.donsker.results.CatalogueBuilder;
import org.donsker.spec.BadInputException;
import org.donsker.store.ResultsFolder;
import org.donsker.store.ResumeCheck;
import org.donsker.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "catalogue",
    description = "List the shipped response surfaces, check them, or make them from a run.")
final class CatalogueCommand extends Subcommand implements Callable<Integer> {
  private static final long CHECK_SEED = 1;
  private static final long CHECK_REPLICATIONS = 400_000;

  private static final long MIN_REPLICATIONS = 1_000;

  enum Check {
    LIMITS,
    SIZES
  }

  @Mixin FormatOption output = new FormatOption();

  @Parameters(
      paramLabel = "ID",
      description = "With --check: only the entries of these statistics.")
  List<String> ids = new ArrayList<>();

  @Option(
      names = "--check",
      paramLabel = "limits|sizes",
      description = "Set the 5%% points against fresh simulations. It is slow, so name an ID.")
  @Nullable Check check;

  @Option(
      names = "--replications",
      paramLabel = "R",
      description = "With --check limits: the replications on each grid. Default: 400,000.")
  @Nullable Long replications;

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "Print the file to be shipped, from a run of jobs/catalogue.toml.")
  @Nullable String from;

  @Override
  public Integer call() {
    if (check == null && !ids.isEmpty()) {
      throw new BadInputException("a statistic's id goes with --check");
    }
    if (replications != null && (check != Check.LIMITS || replications < MIN_REPLICATIONS)) {
      throw new BadInputException(
          "--replications goes with --check limits, and must be at least " + MIN_REPLICATIONS);
    }
    if (from != null) {
      if (check != null) {
        throw new BadInputException("--check is for the shipped catalogue; leave out --from");
      }
      out().print(build(ResultsFolder.open(from)).text());
      return 0;
    }
    Catalogue catalogue = Catalogue.shipped();
    if (check == null) {
      err().println("seed " + catalogue.seed() + ", stream version " + catalogue.streamVersion());
      output.format.write(CatalogueListing.of(catalogue), out());
      return 0;
    }
    List<CatalogueEntry> entries = catalogue.entriesOf(ids);
    Table table;
    try (ProgressBar bar = new ProgressBar(err())) {
      CatalogueChecks checks =
          new CatalogueChecks(
              catalogue,
              NullSampler.of(CHECK_SEED, replications == null ? CHECK_REPLICATIONS : replications)
                  .withProgress(bar));
      table =
          check == Check.LIMITS
              ? checks.limits(entries)
              : checks.sizes(entries, CatalogueChecks.HELD_OUT);
    }
    output.format.write(table, out());
    int agreeing = table.filter(row -> Boolean.TRUE.equals(row.get("agrees"))).rows().size();
    err().println(agreeing + " of " + table.rows().size() + " agree");
    return agreeing == table.rows().size() ? 0 : 1;
  }

  private static Catalogue build(ResultsFolder folder) {
    try {
      folder.record().ifPresent(ResumeCheck::requireSameStreams);
    } catch (BadInputException e) {
      throw e.at(folder.location().toString());
    }
    return CatalogueBuilder.build(folder.job(), folder.results());
  }
}
