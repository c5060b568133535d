package org.donsker.table;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A table as a paper prints it: labels down the side, nested headings across the top, and rounded
 * numbers between them.
 *
 * @param stub the headings of the labels down the side
 * @param columns each column's headings, the outermost first
 * @param textColumns the places of the columns whose entries are words, not numbers
 * @param isListing whether it only lists a table's rows under their column names
 */
public record Grid(
    List<String> stub,
    List<List<String>> columns,
    List<Line> lines,
    Set<Integer> textColumns,
    boolean isListing) {
  public Grid(List<String> stub, List<List<String>> columns, List<Line> lines) {
    this(stub, columns, lines, Set.of(), false);
  }

  /** A line for each row. */
  public static Grid listing(Table table) {
    return listing(table, OptionalInt.empty());
  }

  /** The same, with the estimates and their errors at these decimals, if any are given. */
  public static Grid listing(Table table, OptionalInt decimals) {
    List<Column> columns = table.columns();
    List<Line> lines = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      lines.add(
          new Line(
              List.of(),
              columns.stream()
                  .map(
                      column ->
                          new Entry(
                              decimals.isPresent()
                                      && column.errorColumn().isPresent()
                                      && row.get(column.name()) != null
                                  ? Digits.rounded(row.number(column.name()), decimals.getAsInt())
                                  : table.shown(row, column),
                              ""))
                  .toList()));
    }
    return new Grid(
        List.of(),
        columns.stream().map(column -> List.of(column.name())).toList(),
        lines,
        IntStream.range(0, columns.size())
            .filter(i -> !columns.get(i).isNumeric())
            .boxed()
            .collect(toSet()),
        true);
  }

  /** A number, what goes in brackets after it, and the marks of its footnotes. Any may be empty. */
  public record Entry(String number, String aside, String marks) {
    public static final Entry EMPTY = new Entry("", "");

    public Entry(String number, String aside) {
      this(number, aside, "");
    }
  }

  public record Line(List<String> labels, List<Entry> entries) {}

  /** A heading over {@code width} columns. */
  public record Span(String heading, int first, int width) {}

  /** The rows of headings. Neighbours share a heading if they also share all those above it. */
  public List<List<Span>> headings() {
    List<List<Span>> rows = new ArrayList<>();
    for (int depth = 0; !columns.isEmpty() && depth < columns.get(0).size(); depth++) {
      List<Span> spans = new ArrayList<>();
      int first = 0;
      for (int next = 1; next <= columns.size(); next++) {
        if (next == columns.size()
            || isListing
            || shared(columns.get(first), columns.get(next)) <= depth) {
          spans.add(new Span(columns.get(first).get(depth), first, next - first));
          first = next;
        }
      }
      rows.add(spans);
    }
    return rows;
  }

  /** A line's labels, with blanks for the leading ones that repeat the line above. */
  public List<String> newLabels(int line) {
    List<String> labels = new ArrayList<>(lines.get(line).labels());
    int repeated = line == 0 ? 0 : shared(lines.get(line - 1).labels(), labels);
    for (int i = 0; i < repeated; i++) {
      labels.set(i, "");
    }
    return labels;
  }

  /** Whether a line follows a block of lines that differ only in their last label. */
  public boolean startsBlock(int line) {
    return line > 1 && !continuesBlock(line) && continuesBlock(line - 1);
  }

  private boolean continuesBlock(int line) {
    return shared(lines.get(line - 1).labels(), lines.get(line).labels()) >= stub.size() - 1;
  }

  private static int shared(List<String> some, List<String> others) {
    int count = 0;
    while (count < some.size() && some.get(count).equals(others.get(count))) {
      count++;
    }
    return count;
  }
}
