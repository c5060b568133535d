package org.donsker.report;

import java.util.List;
import java.util.function.BiPredicate;
import org.donsker.table.Column;
import org.donsker.table.Escapes;
import org.donsker.table.Grid;
import org.donsker.table.Table;
import org.donsker.view.Labels;
import org.jsoup.nodes.Element;

/** Tables as HTML elements. */
final class HtmlTables {
  private HtmlTables() {}

  /** {@code isMarked} takes a line and a column. */
  static Element of(Grid grid, BiPredicate<Integer, Integer> isMarked) {
    int longest =
        grid.lines().stream()
            .flatMap(line -> line.entries().stream())
            .mapToInt(entry -> entry.number().length())
            .max()
            .orElse(0);
    Element table = new Element("table").addClass("grid").attr("style", "--digits: " + longest);
    Element head = table.appendElement("thead");
    List<List<Grid.Span>> headings = grid.headings();
    for (int depth = 0; depth < headings.size(); depth++) {
      boolean isLast = depth == headings.size() - 1;
      Element row = head.appendElement("tr");
      grid.stub()
          .forEach(name -> words(row.appendElement("th"), isLast ? name : "").addClass("stub"));
      for (Grid.Span span : headings.get(depth)) {
        Element cell = row.appendElement("th").attr("colspan", Integer.toString(span.width()));
        words(isLast ? cell : cell.appendElement("div"), span.heading());
      }
    }
    Element body = table.appendElement("tbody");
    for (int line = 0; line < grid.lines().size(); line++) {
      Element row = body.appendElement("tr");
      if (grid.startsBlock(line)) {
        row.addClass("block");
      }
      grid.newLabels(line).forEach(label -> words(row.appendElement("th"), label));
      List<Grid.Entry> entries = grid.lines().get(line).entries();
      for (int column = 0; column < entries.size(); column++) {
        entry(row.appendElement("td"), entries.get(column), isMarked.test(line, column));
      }
    }
    return table;
  }

  private static void entry(Element cell, Grid.Entry entry, boolean isMarked) {
    Element box = cell.appendElement("span").text(Labels.TYPESET.number(entry.number()));
    if (!entry.aside().isEmpty()) {
      box.appendElement("small").text("(" + Labels.TYPESET.number(entry.aside()) + ")");
    }
    if (!entry.marks().isEmpty()) {
      box.appendElement("sup").text(entry.marks());
    }
    if (isMarked) {
      cell.addClass("marked");
    }
  }

  /** A row for each row. */
  static Element of(Table rows) {
    Element table = new Element("table").addClass("rows");
    Element head = table.appendElement("thead").appendElement("tr");
    for (Column column : rows.columns()) {
      head.appendElement("th")
          .text(column.name().replace('_', ' '))
          .addClass(column.isNumeric() ? "number" : "stub");
    }
    Element body = table.appendElement("tbody");
    for (Table.Row row : rows.rows()) {
      Element line = body.appendElement("tr");
      for (Column column : rows.columns()) {
        String shown = rows.shown(row, column);
        if (column.isNumeric()) {
          line.appendElement("td").text(Labels.TYPESET.number(shown));
        } else {
          words(line.appendElement("th"), shown);
        }
      }
    }
    return table;
  }

  /** A spec has no spaces, so it is allowed to break after a bracket or a comma. */
  private static Element words(Element cell, String text) {
    String[] pieces = Escapes.terminal(text).replace(" = ", "\u00a0= ").split("(?<=[,(])(?! )", -1);
    for (int i = 0; i < pieces.length; i++) {
      if (i > 0) {
        cell.appendElement("wbr");
      }
      cell.appendText(pieces[i]);
    }
    return cell;
  }
}
