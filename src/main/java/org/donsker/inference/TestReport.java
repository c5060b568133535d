package org.donsker.inference;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.donsker.data.Series;
import org.donsker.inference.Battery.Question;
import org.donsker.inference.TestTables.Line;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Spec;
import org.donsker.statistic.StatisticSpec;
import org.donsker.table.Escapes;
import org.donsker.table.Format;
import org.donsker.table.Table;

/**
 * All that {@code test} prints, for one series or several: the table, verdicts, notes and warnings.
 */
public final class TestReport {
  private static final int TEXT_WIDTH = 100;

  /** One question's results on one series. Outside the battery the question is empty. */
  private record Section(
      Series series,
      String question,
      List<TestResult> results,
      Optional<Verdict> verdict,
      String reading) {
    Stream<Line> lines() {
      return results.stream().map(result -> new Line(series, question, result, verdict));
    }
  }

  private final List<Section> sections;
  private final List<String> notes;
  private final List<String> systemReadings;

  private TestReport(List<Section> sections, List<String> notes, List<String> systemReadings) {
    this.sections = sections;
    this.notes = notes;
    this.systemReadings = systemReadings;
  }

  /** Applies the statistics to the series or, if there are none, the battery. */
  public static TestReport of(SeriesTests tests, Series series, List<String> statistics) {
    if (statistics.isEmpty()) {
      Battery battery = tests.battery(series.values());
      return new TestReport(
          Arrays.stream(Question.values())
              .map(question -> section(series, battery, question))
              .toList(),
          List.of(),
          List.of());
    }
    List<TestResult> results = tests.test(series.values(), statistics);
    return new TestReport(
        List.of(new Section(series, "", results, Optional.empty(), "")),
        optionNotes(tests, results),
        List.of());
  }

  /** Applies statistics that take the series together, on the dates that they share. */
  public static TestReport together(
      SeriesTests tests, List<Series> series, List<String> statistics) {
    List<Series> cut = Series.onSharedDates(series);
    List<TestResult> results;
    try {
      results = tests.testTogether(cut.stream().map(Series::values).toList(), statistics);
    } catch (BadInputException e) {
      boolean isSingular = String.valueOf(e.getMessage()).contains(SeriesScreening.UNDEFINED);
      throw isSingular
          ? new Relations(cut)
              .exact()
              .map(why -> new BadInputException(e.getMessage() + "\n" + why, e))
              .orElse(e)
          : e;
    }
    Series all =
        cut.get(0).named(cut.stream().map(Series::name).collect(Collectors.joining(" & ")));
    List<String> dates = all.labels();
    List<String> notes = new ArrayList<>(optionNotes(tests, results));
    notes.add(
        0,
        String.format(
            Locale.ROOT,
            "took %s together, on the %,d dates that they share, %s to %s",
            all.name(),
            dates.size(),
            dates.get(0),
            dates.get(dates.size() - 1)));
    if (results.stream().anyMatch(result -> Double.isNaN(result.value()))) {
      new Relations(cut).exact().ifPresent(notes::add);
    }
    List<StatisticSpec> specs =
        results.stream().map(result -> tests.statistic(Spec.parse(result.statistic()))).toList();
    return new TestReport(
        List.of(new Section(all, "", results, Optional.empty(), "")),
        notes,
        SystemReadings.of(cut, specs, results));
  }

  private static List<String> optionNotes(SeriesTests tests, List<TestResult> results) {
    GroupedRemarks notes = new GroupedRemarks();
    results.forEach(result -> notes.add(result.id(), tests.unusedOptions(result)));
    return notes.lines();
  }

  private static Section section(Series series, Battery battery, Question question) {
    return new Section(
        series,
        question.toString(),
        battery.results(question),
        battery.verdict(question),
        battery.reading(question, series.labels()::get).orElse(""));
  }

  /** The reports of several series, as one. */
  public static TestReport joining(List<TestReport> reports) {
    return new TestReport(
        reports.stream().flatMap(report -> report.sections.stream()).toList(),
        reports.stream().flatMap(report -> report.notes.stream()).distinct().toList(),
        reports.stream().flatMap(report -> report.systemReadings.stream()).toList());
  }

  /** A row for each result, with every digit. */
  public Table table() {
    return TestTables.forMachines(lines());
  }

  /**
   * Prints the table and the verdicts to {@code out}, and notes and other warnings to {@code err}.
   */
  public void print(Format format, PrintWriter out, PrintWriter err) {
    notes.forEach(note -> err.println(Escapes.terminal("note: " + note)));
    if (format.isForMachines()) {
      format.write(table(), out);
      systemReadings.forEach(reading -> err.println(Escapes.terminal("note: " + reading)));
    } else {
      remarks(lines(), result -> result.significance().stream().map(TestReport::source).toList())
          .print("note", err);
      if (format == Format.TEXT) {
        printGrouped(out);
      } else {
        format.write(TestTables.forPeople(lines()), out);
      }
      printFindings(format, out);
    }
    out.flush();
    List<Line> unqualified =
        lines().stream()
            .filter(line -> format.isForMachines() || line.verdict().isEmpty())
            .toList();
    remarks(unqualified, TestResult::warnings).print("warning", err);
  }

  private List<Line> lines() {
    return sections.stream().flatMap(Section::lines).toList();
  }

  private GroupedRemarks remarks(List<Line> lines, Function<TestResult, List<String>> ofResult) {
    GroupedRemarks remarks = new GroupedRemarks();
    boolean namesSeries = hasSeveralSeries();
    lines.forEach(
        line ->
            remarks.add(
                line.result().id(), line.series(), namesSeries, ofResult.apply(line.result())));
    return remarks;
  }

  /** One table, so that its columns line up, with each question above its rows. */
  private void printGrouped(PrintWriter out) {
    StringWriter table = new StringWriter();
    Format.TEXT.write(TestTables.forPeople(lines()), new PrintWriter(table));
    Iterator<String> rows = table.toString().lines().iterator();
    out.print(rows.next() + "\n");
    for (Section section : sections) {
      if (!section.question.isEmpty()) {
        out.print("\n" + section.question + "\n");
      }
      section.results.forEach(result -> out.print(rows.next() + "\n"));
    }
  }

  private void printFindings(Format format, PrintWriter out) {
    List<String> paragraphs = new ArrayList<>();
    boolean namesSeries = hasSeveralSeries();
    for (Section section : sections) {
      if (section.verdict.isPresent()) {
        paragraphs.add(
            (namesSeries ? section.series.name() + ": " : "")
                + section.question
                + " "
                + section.reading);
        section.verdict.get().warnings().forEach(text -> paragraphs.add("Warning for " + text));
      }
    }
    if (!paragraphs.isEmpty()) {
      paragraphs.add(0, "Verdicts, each at the 5% level:");
    }
    for (Line line : lines()) {
      if (!line.episodes().isEmpty()) {
        paragraphs.add(
            "%sExplosive episodes, by %s: %s%s."
                .formatted(
                    namesSeries ? line.series().name() + ": " : "",
                    line.result().statistic(),
                    line.episodes(),
                    line.isRunning() ? ", which is still running at the end of the series" : ""));
      }
    }
    paragraphs.addAll(systemReadings);
    for (String paragraph : paragraphs) {
      String text =
          switch (format) {
            case LATEX -> Escapes.latex(paragraph);
            case MARKDOWN -> Escapes.markdown(paragraph);
            default -> wrapped(Escapes.terminal(paragraph));
          };
      out.print("\n" + text + "\n");
    }
  }

  /** A flag stays on one line with its value. */
  private static String wrapped(String text) {
    return text.replaceAll("\\G(.{1," + TEXT_WIDTH + "})(?:(?<!--trend|-p) |$)", "$1\n")
        .stripTrailing();
  }

  private static String source(Significance significance) {
    return significance.replications() == 0
        ? "p-values from the " + significance.source()
        : String.format(
            Locale.ROOT, "%,d draws of %s", significance.replications(), significance.source());
  }

  private boolean hasSeveralSeries() {
    return sections.stream().map(Section::series).distinct().count() > 1;
  }
}
