package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import org.donsker.formula.FormulaScope;
import org.donsker.job.JobFiles;
import picocli.CommandLine.Option;

/** The {@code --define} option. */
final class DefineOption {

  @Option(
      names = "--define",
      paramLabel = "FILE",
      description = "A TOML file with formulas for your own processes and statistics; repeatable.")
  List<String> files = new ArrayList<>();

  FormulaScope formulas() {
    return JobFiles.definitions(files).scope();
  }
}
