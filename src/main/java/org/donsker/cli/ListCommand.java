package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import org.donsker.formula.FormulaScope;
import org.donsker.process.DataProcess;
import org.donsker.simulation.Scenario;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Declaration;
import org.donsker.spec.Spec;
import org.donsker.spec.Wording;
import org.donsker.view.Explanation;
import org.donsker.view.ReferencePage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "List the processes and statistics, with their options.")
final class ListCommand extends Subcommand implements Runnable {
  @Mixin DefineOption define = new DefineOption();
  @Mixin FormatOption output = new FormatOption();

  @Parameters(paramLabel = "ID", description = "Show only these, and explain each option.")
  List<String> ids = new ArrayList<>();

  @Option(
      names = "--explain",
      description =
          "Print the passes over the data that each ID becomes, and their cost. An ID may have options.")
  boolean explains;

  @Option(names = "--n", paramLabel = "N", description = "The length for --explain (default: 200).")
  int n = 200;

  @Override
  public void run() {
    FormulaScope formulas = define.formulas();
    if (explains) {
      explain(formulas);
      return;
    }
    List<Declaration> shown =
        ids.isEmpty() ? formulas.all() : ids.stream().map(id -> find(id, formulas)).toList();
    ReferencePage reference = new ReferencePage(shown);
    switch (output.format) {
      case TEXT -> reference.printText(!ids.isEmpty(), out());
      case MARKDOWN -> reference.printMarkdown(out());
      case CSV, JSON, LATEX -> output.format.write(reference.table(), out());
    }
  }

  private void explain(FormulaScope formulas) {
    if (ids.isEmpty() || n < 1 || n > Scenario.MAX_N) {
      throw new BadInputException(
          "--explain needs a process or statistic, and --n from 1 to " + Scenario.MAX_N);
    }
    for (String text : ids) {
      Declaration found = find(Spec.parse(text).id(), formulas);
      (found instanceof DataProcess
              ? Explanation.of(formulas.process(text), n)
              : Explanation.of(formulas.statistic(text), n))
          .forEach(out()::println);
    }
  }

  private static Declaration find(String id, FormulaScope formulas) {
    List<Declaration> found = formulas.named(id);
    // A user's own wins over an entry of the library, of either kind.
    return found.stream()
        .filter(each -> FormulaScope.textOf(each).isEmpty())
        .findFirst()
        .or(() -> found.stream().findFirst())
        .orElseThrow(() -> Wording.unknownId("process or statistic", id, formulas.ids()));
  }
}
