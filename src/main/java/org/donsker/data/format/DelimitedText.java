package org.donsker.data.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.donsker.data.ReadOptions.DecimalMark;
import org.donsker.data.ReadOptions.Notation;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.NumberColumn;
import org.donsker.data.cell.ReadLimits;
import org.donsker.data.layout.IndexColumns;
import org.donsker.spec.BadInputException;

/** Splits text into cells, working out what separates them. */
final class DelimitedText {
  /** The delimiter of a single column: decoded text never holds it. */
  private static final char NONE = '\0';

  private static final int SAMPLE_LINES = 1000;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]++[!?]?$).*", Pattern.DOTALL);

  private DelimitedText() {}

  static CellTable read(String text, Notation notation, Consumer<String> notes) {
    char delimiter =
        notation.delimiter() != null ? notation.delimiter() : detect(text, notation, notes);
    if (delimiter == ' ') {
      return notation.isWrapped() ? words(text) : AlignedText.read(text);
    }
    if (delimiter == '"' || delimiter == '\n' || delimiter == '\r') {
      throw new BadInputException("--delimiter cannot be a quote or a line break");
    }
    // Counted first, as the parser would build a row of any width before we saw it.
    ReadLimits.checkTable(0, text.chars().filter(c -> c == delimiter).count());
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .setTrailingData(true)
            .get();
    CellTable table =
        new CellTable(delimiter == ';' ? CellTable.Origin.SEMICOLON_TEXT : CellTable.Origin.TEXT);
    CellTable.Row comment = null;
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord row : parser) {
        List<String> cells = new ArrayList<>(row.toList());
        if (row.size() == 1 && text.startsWith("\"\"", (int) row.getCharacterPosition())) {
          // Unlike an empty line, this is how pandas writes a missing value in a single column.
          table.add(line, List.of(row.get(0).isEmpty() ? "NA" : row.get(0)));
        } else if (isComment(cells)) {
          cells.set(0, cells.get(0).replaceFirst("^#++", ""));
          comment = new CellTable.Row(line, cells);
        } else {
          if (comment != null && table.rows().isEmpty() && isHeader(comment.cells(), cells)) {
            table.add(comment.line(), comment.cells());
          }
          table.add(line, cells);
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("line " + line + ": a quote is opened and never closed", e);
    }
    return table;
  }

  private static CellTable words(String text) {
    CellTable table = new CellTable(CellTable.Origin.TEXT);
    int number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      table.add(++number, List.of(line.strip().split("\\s++", ReadLimits.MAX_CELLS + 1)));
    }
    return table;
  }

  private static boolean isComment(List<String> cells) {
    String lead = cells.get(0);
    return lead.equals("#") ? cells.size() == 1 : COMMENT.matcher(lead).matches();
  }

  /**
   * The last comment above the data holds their names, as NumPy writes them, if the counts agree.
   */
  private static boolean isHeader(List<String> comment, List<String> next) {
    return comment.size() == next.size()
        && CellContents.isText(CellContents.trim(comment.get(comment.size() - 1)))
        && next.stream()
            .map(CellContents::trim)
            .anyMatch(cell -> !cell.isEmpty() && !CellContents.isText(cell));
  }

  private static char detect(String text, Notation notation, Consumer<String> notes) {
    List<String> lines =
        text.lines()
            .map(line -> line.length() > 1 << 16 ? line.substring(0, 1 << 16) : line)
            .filter(line -> !line.isBlank() && !line.startsWith("# ") && !line.startsWith("% "))
            .limit(SAMPLE_LINES)
            .toList();
    List<String> unquoted =
        lines.stream()
            .map(line -> QUOTED.matcher(line).replaceAll(q -> hasDigit(q.group()) ? "0x" : "x"))
            .toList();
    List<String> data = unquoted.stream().filter(DelimitedText::hasDigit).toList();
    for (char delimiter : new char[] {'\t', ';', '|'}) {
      if (mostHold(data, delimiter)) {
        return delimiter;
      }
    }
    if (2 * data.stream().filter(DelimitedText::endsInSpacedValue).count() > data.size()) {
      return ' ';
    }
    if (mostHold(data, ',')) {
      if (!commasAreInsideNumbers(unquoted, notation)) {
        return ',';
      }
      notes.accept(
          "each line was read as one number; if its commas separate columns, add --delimiter ,");
      return NONE;
    }
    List<String> several =
        data.stream()
            .map(CellContents::trim)
            .filter(line -> CellContents.kind(line) == CellContents.Kind.TEXT)
            .toList();
    return 2 * several.size() > data.size() && mostHold(several, ' ') ? ' ' : NONE;
  }

  /** Whether lines such as {@code 1,5} are one number each, as a header or a count would deny. */
  private static boolean commasAreInsideNumbers(List<String> lines, Notation notation) {
    List<String> trimmed = lines.stream().map(CellContents::trim).toList();
    List<String> numbers = trimmed.stream().filter(NumberColumn::isNumber).toList();
    if (numbers.size() < 2 || 2 * numbers.size() <= lines.size()) {
      return false;
    }
    if (notation.decimal() == DecimalMark.COMMA) {
      return true;
    }
    int first = trimmed.indexOf(numbers.get(0));
    if (first > 0 && trimmed.get(first - 1).contains(",")) {
      return false;
    }
    List<String> leading = numbers.stream().map(line -> line.split(",", -1)[0]).toList();
    return !IndexColumns.counts(leading) && !IndexColumns.areNumericDates(leading);
  }

  /** Whether spaces alone set off the last number, so that any comma lies inside a cell. */
  private static boolean endsInSpacedValue(String line) {
    String text = line.strip();
    int gap = text.lastIndexOf("  ");
    String before = text.substring(0, Math.max(gap, 0)).strip();
    return !before.isEmpty()
        && !before.endsWith(",")
        && !CellContents.isText(text.substring(gap).strip());
  }

  private static boolean mostHold(List<String> lines, char delimiter) {
    return 2 * lines.stream().filter(line -> line.indexOf(delimiter) >= 0).count() > lines.size();
  }

  private static boolean hasDigit(String line) {
    return line.chars().anyMatch(Character::isDigit);
  }
}
