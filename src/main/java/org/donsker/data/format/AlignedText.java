package org.donsker.data.format;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.NumberColumn;
import org.donsker.data.cell.ReadLimits;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.dates.UndatedOrderCheck;
import org.donsker.data.layout.WrappedSeries;
import org.donsker.spec.BadInputException;

/**
 * Splits text whose columns are separated by spaces. A space may also lie inside a name or stand
 * for a missing value, so a line whose words do not match the columns in number is read by
 * position.
 */
final class AlignedText {
  private static final Pattern WORD = Pattern.compile("\"((?:[^\"]|\"\")*+)\"|\\S++");
  private static final Pattern COMMENT =
      Pattern.compile("^\\s*+(?:#++(?![A-Z/0]++[!?]?(?:\\s|$))|%++(?=\\s|$))");

  /** Text from {@code start} up to {@code end}. */
  private record Word(int start, int end, String text) {
    boolean overlaps(Word other) {
      return start < other.end && other.start < end;
    }

    Word join(Word other) {
      return new Word(
          Math.min(start, other.start), Math.max(end, other.end), text + " " + other.text);
    }

    int point() {
      return text.contains(".") ? start + text.indexOf('.') : end;
    }
  }

  private record Line(int number, List<Word> words, boolean isComment, long values) {
    static Line of(int number, List<Word> words, boolean isComment) {
      return new Line(
          number,
          words,
          isComment,
          words.stream().filter(word -> !CellContents.isText(word.text())).count());
    }

    List<String> texts() {
      return words.stream().map(Word::text).toList();
    }
  }

  private final List<Line> lines;
  private final int usualCount;

  /** How many of a line's cells are usually text. */
  private final int usualWords;

  /** Where each column lies; empty if the data do not line up. */
  private final List<Word> columns;

  private final int width;

  private AlignedText(List<Line> lines) {
    this.lines = lines;
    usualCount = usual(lines, line -> line.words().size());
    usualWords = usual(lines, line -> line.words().size() - (int) line.values());
    List<Line> data = lines.stream().filter(this::isData).toList();
    columns = columnsOf(data);
    Optional<Line> odd =
        data.stream().filter(line -> line.words().size() != usualCount).findFirst();
    if (odd.isPresent() && columns.isEmpty()) {
      throw new BadInputException(
          "line %d has %s where most have %d, and they do not line up; write NA for a missing value, and put text with spaces in quotes%s"
              .formatted(
                  odd.get().number(),
                  SeriesNames.count(odd.get().words().size(), "cell"),
                  usualCount,
                  odd.get().equals(data.get(data.size() - 1)) ? "; " + WrappedSeries.ADVICE : ""));
    }
    width = columns.isEmpty() ? usualCount : columns.size();
  }

  static CellTable read(String text) {
    List<Line> lines = new ArrayList<>();
    long cells = 0;
    int number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      number++;
      Matcher comment = COMMENT.matcher(line);
      boolean isComment = comment.find();
      List<Word> words = new ArrayList<>();
      for (Matcher word = WORD.matcher(line).region(isComment ? comment.end() : 0, line.length());
          word.find(); ) {
        ReadLimits.checkTable(lines.size(), ++cells);
        words.add(
            new Word(
                word.start(),
                word.end(),
                word.group(1) == null ? word.group() : word.group(1).replace("\"\"", "\"")));
      }
      if (!words.isEmpty()) {
        lines.add(Line.of(number, words, isComment));
      }
    }
    List<Line> joined = lines.stream().map(AlignedText::withLabelsJoined).toList();
    int apart = usual(lines, line -> line.words().size());
    int together = usual(joined, line -> line.words().size());
    // A header such as "Year Qtr y" shows that 1959 Q1 is two cells.
    boolean namedApart =
        lines.stream()
                .anyMatch(
                    line ->
                        line.values() == 0
                            && line.words().size() == apart
                            && phrases(line.words()).size() == 1)
            && lines.stream()
                .noneMatch(line -> line.values() == 0 && phrases(line.words()).size() == together);
    return new AlignedText(namedApart ? lines : joined).table();
  }

  /** Where wider gaps part the columns, a date or name such as Jan 1959 is one cell. */
  private static Line withLabelsJoined(Line line) {
    List<Word> phrases = phrases(line.words());
    if (line.values() == 0
        || (phrases.size() == 1 && line.words().size() > 2)
        || phrases.size() == line.words().size()) {
      return line;
    }
    List<Word> cells = new ArrayList<>();
    int next = 0;
    for (Word phrase : phrases) {
      int first = next;
      while (next < line.words().size() && line.words().get(next).overlaps(phrase)) {
        next++;
      }
      List<Word> words = line.words().subList(first, next);
      boolean isName = words.stream().allMatch(word -> CellContents.isText(word.text()));
      boolean isOddDate =
          words.size() <= 3
              && first < 3
              && next < line.words().size()
              && UndatedOrderCheck.hasYear(phrase.text())
              && words.stream().anyMatch(word -> CellContents.isText(word.text()));
      boolean isLabel =
          isName || isOddDate || CellContents.kind(phrase.text()) == CellContents.Kind.DATE;
      cells.addAll(isLabel ? List.of(phrase) : words);
    }
    return Line.of(line.number(), cells, line.isComment());
  }

  /** The count that most lines with a value have. */
  private static int usual(List<Line> lines, Function<Line, Integer> count) {
    return lines.stream()
        .filter(line -> !line.isComment() && line.values() > 0)
        .collect(groupingBy(count, TreeMap::new, counting()))
        .descendingMap()
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  private CellTable table() {
    CellTable table = new CellTable(CellTable.Origin.TEXT);
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (isData(line)) {
        table.add(
            line.number(),
            line.words().size() == width ? line.texts() : place(line.words()).orElseThrow());
      } else if (!line.isComment()) {
        // Words that fit no columns are a title or a footnote.
        boolean amidData = i > 0 && isData(lines.get(i - 1)) && line.values() > 0;
        table.add(
            line.number(),
            names(line).orElse(amidData ? line.texts() : List.of(String.join(" ", line.texts()))));
      } else if (table.rows().isEmpty() && i + 1 < lines.size() && isData(lines.get(i + 1))) {
        names(line).ifPresent(names -> table.add(line.number(), names));
      }
    }
    return table;
  }

  private boolean isData(Line line) {
    int count = line.words().size();
    long words = count - line.values();
    if (line.isComment() || line.values() == 0) {
      return false;
    }
    // Where the rows have names, one may have more words, as New Zealand does.
    boolean hasNumber =
        line.words().stream().anyMatch(word -> !CellContents.isMissing(word.text()));
    return count == usualCount
        ? words <= usualWords
        : (words == 0 && hasNumber)
            || (line.values() > 1 && words <= usualWords + (usualWords > 0 ? 2 : 0));
  }

  /**
   * The stretches that some line of data covers, if the numbers in each share an edge or a point.
   */
  private static List<Word> columnsOf(List<Line> data) {
    List<Word> stretches = new ArrayList<>();
    data.stream()
        .flatMap(line -> line.words().stream())
        .map(word -> new Word(word.start(), word.end(), ""))
        .distinct()
        .sorted(Comparator.comparingInt(Word::start))
        .forEach(
            word -> {
              int last = stretches.size() - 1;
              if (last >= 0 && word.overlaps(stretches.get(last))) {
                stretches.set(
                    last,
                    new Word(
                        stretches.get(last).start(),
                        Math.max(stretches.get(last).end(), word.end()),
                        ""));
              } else {
                stretches.add(word);
              }
            });
    Map<Integer, List<Word>> numbers =
        data.stream()
            .flatMap(line -> line.words().stream())
            .filter(word -> NumberColumn.isNumber(word.text()))
            .collect(groupingBy(word -> indexOf(word, stretches)));
    List<ToIntFunction<Word>> edges = List.of(Word::start, Word::end, Word::point);
    boolean aligned =
        numbers.values().stream()
            .allMatch(
                column ->
                    edges.stream()
                        .anyMatch(edge -> column.stream().mapToInt(edge).distinct().count() == 1));
    boolean apart =
        data.stream()
            .allMatch(
                line ->
                    line.words().stream().map(word -> indexOf(word, stretches)).distinct().count()
                        >= line.values());
    return aligned && apart ? stretches : List.of();
  }

  /** The stretch that {@code word} overlaps, or a negative number. */
  private static int indexOf(Word word, List<Word> stretches) {
    return Collections.binarySearch(
        stretches, word, (a, b) -> a.overlaps(b) ? 0 : Integer.compare(a.start(), b.start()));
  }

  /** A line of text as one name for each column, if it fits them by count or by position. */
  private Optional<List<String>> names(Line line) {
    List<Word> phrases = phrases(line.words());
    boolean indented = !columns.isEmpty() && line.words().get(0).start() >= columns.get(0).end();
    Optional<List<String>> placed = place(phrases).filter(cells -> phrases.size() > 1 || indented);
    // Where wider gaps part the names, a match in the count of their words may be chance.
    boolean gapped = phrases.size() > 1 && phrases.size() < line.words().size();
    if (line.words().size() == width && !((indented || gapped) && placed.isPresent())) {
      return Optional.of(line.texts());
    }
    if (phrases.size() == width && width > 1) {
      return Optional.of(phrases.stream().map(Word::text).toList());
    }
    // R leaves out the name above the row names.
    boolean oneShort = line.words().size() == width - 1 && !line.isComment();
    Optional<List<String>> byWord = oneShort && indented ? place(line.words()) : Optional.empty();
    return byWord
        .or(() -> placed)
        .or(() -> oneShort ? Optional.of(line.texts()) : Optional.empty());
  }

  /** Words with a single space between them, joined. */
  private static List<Word> phrases(List<Word> words) {
    List<Word> phrases = new ArrayList<>();
    for (Word word : words) {
      int last = phrases.size() - 1;
      if (last >= 0
          && word.start() == phrases.get(last).end() + 1
          && phrases.get(last).text().length() < 200) {
        phrases.set(last, phrases.get(last).join(word));
      } else {
        phrases.add(word);
      }
    }
    return phrases;
  }

  /** The words under their columns, or nothing if one lies over none or over several. */
  private Optional<List<String>> place(List<Word> words) {
    List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    for (Word word : words) {
      int j = indexOf(word, columns);
      if (j < 0
          || IntStream.of(j - 1, j + 1)
              .anyMatch(k -> k >= 0 && k < columns.size() && word.overlaps(columns.get(k)))) {
        return Optional.empty();
      }
      cells.set(j, (cells.get(j) + " " + word.text()).strip());
    }
    return Optional.of(cells);
  }
}
