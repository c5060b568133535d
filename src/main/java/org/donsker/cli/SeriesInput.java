package org.donsker.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.donsker.data.ReadOptions;
import org.donsker.data.Series;
import org.donsker.data.SeriesReader;
import org.donsker.spec.BadInputException;
import org.donsker.spec.TextEncoding;
import org.donsker.spec.Wording;
import org.donsker.table.Escapes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file, and the flags that say how to read it, of {@code test} and {@code interval}. */
final class SeriesInput {
  /** A series and what was found in it. */
  record Analysed<R>(Series series, R result) {}

  @Parameters(
      paramLabel = "FILE",
      description =
          "Text, Excel, zip or Parquet: a file, a folder of parts, a URI, or - for standard input.")
  String file = "";

  @Option(
      names = {"-c", "--column"},
      paramLabel = "NAME",
      description = "The series, by name or column number. Repeat it for several, or give all.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--log", description = "Take natural logarithms.")
  boolean log;

  @Option(
      names = "--diff",
      description = "Take differences, after any logarithms. Repeat it for more.")
  boolean[] diff = {};

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first date to use or, without dates, the first observation's number.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last one to use.")
  @Nullable String to;

  @Option(names = "--drop-gaps", description = "Close gaps inside the series, such as holidays.")
  boolean dropGaps;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  ReadOptions.@Nullable DecimalMark decimal;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
  ReadOptions.@Nullable DateOrder dateOrder;

  @Option(names = "--delimiter", paramLabel = "CHAR", description = "What separates columns.")
  @Nullable Character delimiter;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, or the file in a zip.")
  @Nullable String sheet;

  @Option(
      names = "--header-row",
      paramLabel = "LINE",
      description = "The line of the names; 0 if there are none.")
  @Nullable Integer headerRow;

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      description = "The dates, by name or number. Repeat it to join several.")
  List<String> dateColumns = new ArrayList<>();

  @Option(
      names = "--date-pattern",
      paramLabel = "PATTERN",
      description = "How dates are spelt, such as yy/MM/dd.")
  @Nullable String datePattern;

  @Option(
      names = "--locale",
      paramLabel = "TAG",
      description = "The language of --date-pattern, such as tr or pl.")
  @Nullable String locale;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "That of the text, such as GBK or windows-1251.")
  @Nullable String encoding;

  @Option(
      names = "--wrapped",
      description = "The file is one series that runs on from line to line.")
  boolean isWrapped;

  @Option(
      names = "--zero",
      paramLabel = "CODE",
      description = "A word or sign that means zero, such as -. Repeat it for several.")
  List<String> zeroCodes = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "CODE",
      description = "A word or number that marks a missing value, or none. Repeat it for several.")
  List<String> missingCodes = new ArrayList<>();

  @Option(
      names = "--frequency",
      paramLabel = "NAME",
      description = "The rows to keep if a file mixes them: annual, quarterly, monthly and so on.")
  ReadOptions.@Nullable DateFrequency frequency;

  @Option(
      names = "--first-row",
      paramLabel = "AGE",
      description = "oldest or newest: read no dates, and take the rows in this order.")
  ReadOptions.@Nullable FirstRow firstRow;

  /** Reads the series, and analyses each. */
  <R> List<Analysed<R>> analyse(PrintWriter err, Function<Series, R> analysis) {
    return analyse(read(err, false), err, analysis);
  }

  /** Of several series, one that is refused is named and the others still count. */
  static <R> List<Analysed<R>> analyse(
      List<Series> all, PrintWriter err, Function<Series, R> analysis) {
    List<String> refusals = new ArrayList<>();
    List<Analysed<R>> analysed = new ArrayList<>();
    for (Series series : all) {
      try {
        analysed.add(new Analysed<>(series, analysis.apply(series)));
      } catch (BadInputException e) {
        refusals.add(e.at("series " + Wording.quote(series.name())).getMessage());
      }
    }
    if (analysed.isEmpty()) {
      throw new BadInputException(String.join("\n", refusals));
    }
    refusals.forEach(refusal -> leaveOut(refusal, err));
    return analysed;
  }

  /** Series that are tested together must all be read, or another system would be tested. */
  List<Series> read(PrintWriter err, boolean needsAll) {
    return SeriesReader.read(
        file,
        options(),
        note -> err.println("note: " + Escapes.terminal(note)),
        refusal -> {
          if (needsAll) {
            throw new BadInputException(
                refusal.getMessage()
                    + "\nThese series are tested together; to do without this one, name the others with --column",
                refusal);
          }
          leaveOut(refusal.getMessage(), err);
        });
  }

  private static void leaveOut(@Nullable String refusal, PrintWriter err) {
    err.println("warning: left out " + Escapes.terminal(String.valueOf(refusal)));
  }

  private ReadOptions options() {
    return new ReadOptions(
        columns,
        from,
        to,
        dropGaps,
        log,
        diff.length,
        new ReadOptions.Notation(
            decimal,
            dateOrder,
            delimiter,
            sheet,
            datePattern,
            missingCodes,
            zeroCodes,
            encoding == null ? null : TextEncoding.named(encoding),
            locale == null ? null : Locale.forLanguageTag(locale.replace('_', '-')),
            isWrapped),
        new ReadOptions.TableLayout(headerRow, dateColumns, frequency, firstRow));
  }
}
