package org.donsker.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.donsker.catalogue.NullSampler;
import org.donsker.catalogue.SourcedEstimate;
import org.donsker.results.CriticalValueTable;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.donsker.statistic.StatisticSpec;
import org.donsker.table.Escapes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "critical",
    description = "Give a test's critical values: from the catalogue, or else by simulation.")
final class CriticalCommand extends Subcommand implements Runnable {

  private static final long MAX_REPLICATIONS = 10_000_000_000L;

  @Mixin DefineOption define = new DefineOption();
  @Mixin FormatOption output = new FormatOption();

  @Parameters(
      paramLabel = "STATISTIC",
      arity = "1..*",
      description = "Such as 'adf(trend=linear)'. A list of values gives a row for each.")
  List<String> specs = new ArrayList<>();

  @Option(
      names = "--n",
      required = true,
      split = ",",
      paramLabel = "N",
      description = "The length, as in a job, or inf for the limit law.")
  List<String> lengths = new ArrayList<>();

  @Option(
      names = {"--level", "--levels"},
      split = ",",
      paramLabel = "LEVEL",
      description = "Default: 0.01,0.05,0.1.")
  List<Double> levels = List.of(0.01, 0.05, 0.1);

  @Option(
      names = "--replications",
      paramLabel = "R",
      description = "For what is simulated. Default: a million, or fewer if they are costly.")
  @Nullable Long replications;

  @Option(names = "--seed", paramLabel = "S", description = "For what is simulated. Default: 1.")
  long seed = 1;

  @Option(names = "--simulate", description = "At a finite length, do not use the catalogue.")
  boolean isForced;

  private final Set<String> notes = new HashSet<>();

  @Override
  public void run() {
    CriticalValueTable table = new CriticalValueTable(specs, lengths, levels, define.formulas());
    RunOptions.optional(replications)
        .ifPresent(count -> Wording.requireWithin("--replications", count, 1, MAX_REPLICATIONS));
    if (isForced && table.hasLimit()) {
      throw new BadInputException(
          "--simulate needs a finite --n; to simulate a limit, run a job with n = \"inf\"");
    }
    table.slips().forEach(slip -> err().println(Escapes.terminal("warning: " + slip)));
    output.format.write(table.build((statistic, n) -> lookUp(table, statistic, n)), out());
  }

  private List<SourcedEstimate> lookUp(
      CriticalValueTable table, StatisticSpec statistic, OptionalInt n) {
    List<SourcedEstimate> values;
    try (ProgressBar bar = new ProgressBar(err())) {
      values =
          table.lookUp(
              statistic,
              n,
              new NullSampler(seed, RunOptions.optional(replications), bar),
              !isForced);
    }
    values.stream()
        .flatMap(value -> value.warnings().stream())
        .distinct()
        .forEach(
            warning -> err().println(Escapes.terminal("warning: " + statistic + ": " + warning)));
    statistic
        .chosenLaw()
        .map(law -> "note: " + statistic + ": the values are " + law)
        .filter(notes::add)
        .ifPresent(err()::println);
    return values;
  }
}
