package org.donsker.cli;

import java.util.ArrayList;
import java.util.List;
import org.donsker.inference.IntervalReport;
import org.donsker.inference.SeriesIntervals;
import org.donsker.inference.SeriesTests;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "interval",
    description = "Estimate a series' mean autoregressive coefficient, with confidence intervals.",
    sortOptions = false)
final class IntervalCommand extends Subcommand implements Runnable {

  @Option(
      names = {"-m", "--method"},
      paramLabel = "METHOD",
      description = "el, el-unified, el-intercept or qml; repeatable. Default: the last three.")
  List<String> methods = new ArrayList<>();

  @Option(names = "--level", paramLabel = "L", description = "The confidence level. Default: 0.9.")
  double level = 0.9;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of el-intercept's pseudo-sample. Default: ${DEFAULT-VALUE}.")
  long seed = SeriesTests.DEFAULT_SEED;

  @Mixin SeriesInput input = new SeriesInput();
  @Mixin FormatOption output = new FormatOption();

  @Override
  public void run() {
    SeriesIntervals intervals = SeriesIntervals.defaults().withLevel(level).withSeed(seed);
    List<String> wanted = methods.isEmpty() ? SeriesIntervals.USUAL_METHODS : methods;
    IntervalReport report = new IntervalReport();
    input
        .analyse(err(), series -> intervals.estimate(series.values(), wanted))
        .forEach(one -> report.add(one.series(), one.result()));
    report.print(output.format, out(), err());
  }
}
