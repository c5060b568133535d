package org.donsker.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.donsker.files.StoreLocation;
import org.donsker.job.JobLabels;
import org.donsker.plot.FigureFormat;
import org.donsker.plot.SvgDrawing;
import org.donsker.results.Measure;
import org.donsker.spec.BadInputException;
import org.donsker.store.ResultsFolder;
import org.donsker.store.RunRecord;
import org.donsker.view.Labels;
import org.donsker.view.TableSelection;

/** Writes a results folder's report: one HTML file, and each of its plots as an SVG file. */
public final class HtmlReport {
  private static final String FILE = "report.html";
  private static final int SIGNED_BYTES = 256;

  private HtmlReport() {}

  /** Replaces an earlier report in the folder {@code out}, and nothing else. Gives the page. */
  public static StoreLocation write(
      ResultsFolder folder,
      StoreLocation out,
      JobLabels labels,
      List<FigureFormat> formats,
      Consumer<String> notes) {
    StoreLocation file = out.child(FILE);
    StoreLocation plots = out.child(HtmlPage.PLOTS);
    requireFolder(out);
    requireFolder(plots);
    requireReplaceable(file, HtmlPage.SIGNATURE);
    if (folder.isUnfinished()) {
      notes.accept(TableSelection.UNFINISHED);
    }
    HtmlPage page =
        folder.record().map(run -> ofRun(folder, run, labels)).orElseGet(() -> ofPapers(folder));
    Map<String, String> pictures = page.pictures();
    pictures.keySet().forEach(name -> requireReplaceable(plots.child(name), SvgDrawing.SIGNATURE));
    try {
      for (StoreLocation earlier :
          plots.children().stream().filter(HtmlReport::isEarlierPlot).toList()) {
        Arrays.stream(FigureFormat.values())
            .forEach(format -> plots.child(named(earlier.name(), format)).delete());
      }
      pictures.forEach(
          (name, svg) ->
              Stream.concat(Stream.of(FigureFormat.SVG), formats.stream())
                  .distinct()
                  .forEach(format -> plots.child(named(name, format)).write(format.from(svg))));
      file.write(page.html().getBytes(UTF_8));
    } catch (UncheckedIOException e) {
      throw new BadInputException(e.getMessage() + "; choose another folder with --out", e);
    }
    return file;
  }

  private static String named(String svgName, FigureFormat format) {
    return svgName.replaceFirst("svg$", format.toString());
  }

  private static HtmlPage ofRun(ResultsFolder folder, RunRecord run, JobLabels labels) {
    HtmlPage page =
        new HtmlPage(
            labels.title().orElse(run.jobName().replaceFirst(".*[/\\\\]", "")),
            "Seed " + run.seed());
    page.errorSwitch();
    if (folder.isUnfinished()) {
      page.warning(TableSelection.UNFINISHED);
    }
    new StudySections(folder, page, new Labels(true, labels)).addAll();
    page.section("The job");
    run.overrides()
        .replications()
        .ifPresent(count -> page.paragraph("It was run with --replications " + count + "."));
    run.overrides()
        .seed()
        .ifPresent(seed -> page.paragraph("It was run with --seed " + seed + "."));
    page.listing(run.jobText());
    run.includes()
        .forEach(
            (name, text) -> {
              page.paragraph("It took definitions from " + name + ":");
              page.listing(text);
            });
    return page;
  }

  private static HtmlPage ofPapers(ResultsFolder folder) {
    HtmlPage page = new HtmlPage("Simulated against published", "The papers' tables, made again");
    new ComparisonSections(folder.table(Measure.SIMULATED.table), page).addAll();
    return page;
  }

  private static void requireFolder(StoreLocation folder) {
    if (folder.exists() && !folder.isFolder()) {
      throw new BadInputException(folder + " is a file; choose another folder with --out");
    }
  }

  private static void requireReplaceable(StoreLocation file, String signature) {
    if (file.exists() && !isSigned(file, signature)) {
      throw new BadInputException(
          file + " is no part of a report, and is left as it is; choose another folder with --out");
    }
  }

  /** A copy that someone has given a name of their own is kept. */
  private static boolean isEarlierPlot(StoreLocation file) {
    return file.name().matches("figure-\\d+-[a-z0-9-]+\\.svg")
        && isSigned(file, SvgDrawing.SIGNATURE);
  }

  /** An empty file is what a failed write leaves. */
  private static boolean isSigned(StoreLocation file, String signature) {
    if (file.isFolder()) {
      return false;
    }
    String start = new String(file.read(SIGNED_BYTES), UTF_8);
    return start.isEmpty() || start.contains(signature);
  }
}
