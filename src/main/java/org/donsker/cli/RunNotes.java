package org.donsker.cli;

import java.io.File;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.donsker.job.Cell;
import org.donsker.job.Job;
import org.donsker.job.Rejection;
import org.donsker.spark.KernelUse;
import org.donsker.spark.SparkEngine;

/** What is said when a run ends. */
final class RunNotes {
  private RunNotes() {}

  static String work(long replications, KernelUse use, double seconds) {
    if (replications == 0) {
      return "Nothing was left to run.";
    }
    return String.format(
        Locale.ROOT,
        "Ran %,d replications in %s. Kernel: %s.",
        replications,
        ProgressBar.duration(seconds),
        kernel(use));
  }

  private static String kernel(KernelUse use) {
    String kernels = String.join("; and on other executors ", use.kernels());
    if (use.vectorShare() > 0) {
      int percent = (int) (100 * use.vectorShare());
      return "%s for %s%% of the work".formatted(kernels, percent == 0 ? "under 1" : percent);
    }
    return use.hadVectors()
        ? "scalar, because the run ended before any vector code was ready"
        : kernels;
  }

  /** Where a statistic has several limit laws, the tables do not show which one was taken. */
  static List<String> chosenLaws(Job job) {
    return job.cells().stream()
        .flatMap(cell -> cell.rejections().stream())
        .filter(rejection -> rejection.critical().isAsymptotic())
        .map(Rejection::statistic)
        .flatMap(
            test ->
                test.chosenLaw().stream()
                    .map(
                        law ->
                            "Note: the asymptotic critical values of "
                                + test.statistic().id()
                                + " are "
                                + law
                                + "."))
        .distinct()
        .toList();
  }

  static List<String> warnings(Job job, SparkEngine.FinishedRun outcome) {
    List<String> warnings = new ArrayList<>();
    outcome.warnings().forEach(warning -> warnings.add("Warning: " + warning));
    if (!outcome.exceptions().isEmpty()) {
      SparkEngine.StatisticExceptions first = outcome.exceptions().get(0);
      warnings.add(warnings.remove(warnings.size() - 1) + " To see it:");
      warnings.add("  " + replay(job, first.cell(), first.thrown().first()));
    }
    return warnings;
  }

  private static String replay(Job job, Cell cell, long replication) {
    List<Object> words = new ArrayList<>(List.of("bin/donsker", "replay", job.name()));
    words.addAll(List.of("--experiment", cell.id().experiment(), "--process", cell.id().process()));
    words.addAll(List.of("--n", cell.id().n(), "--replication", replication));
    if (cell.isNull()) {
      words.add("--null");
    }
    job.overrides().seed().ifPresent(seed -> words.addAll(List.of("--seed", seed)));
    job.includes().keySet().forEach(file -> words.addAll(List.of("--define", file)));
    String jars = pluginJars();
    if (!jars.isEmpty()) {
      words.addAll(List.of(Plugins.OPTION, jars));
    }
    return words.stream().map(word -> shellWord(word.toString())).collect(Collectors.joining(" "));
  }

  /** Those given to this command, or to spark-submit. */
  private static String pluginJars() {
    List<String> jars = new ArrayList<>(Plugins.inUse().stream().map(File::getPath).toList());
    for (String jar : System.getProperty("spark.repl.local.jars", "").split(",", -1)) {
      if (jar.startsWith("file:")) {
        jars.add(URI.create(jar).getPath());
      }
    }
    return String.join(",", jars);
  }

  static String shellWord(String text) {
    return text.matches("[\\w./:,=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
