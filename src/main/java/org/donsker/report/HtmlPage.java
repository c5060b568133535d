package org.donsker.report;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.donsker.plot.Figure;
import org.donsker.plot.SvgDrawing;
import org.donsker.support.Resources;
import org.donsker.table.Escapes;
import org.donsker.view.Labels;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;

/**
 * The report's HTML, written from top to bottom. It has no script and loads nothing. Every string
 * enters as a text node, so none can become markup.
 */
final class HtmlPage {
  static final String SIGNATURE = "<meta name=\"generator\" content=\"Donsker\">";
  static final String PLOTS = "plots";

  /** Past these a page is slow to make and to open. */
  private static final int MAX_FIGURES = 60;

  private static final int MAX_ENTRIES = 60_000;

  /** A longer table scrolls inside its frame. */
  private static final int ROWS_IN_VIEW = 18;

  private static final int LONGEST_SLUG = 60;

  private final Document document = Document.createShell("");
  private final Element header;
  private final Element contents;
  private final Element main;
  private final Map<String, String> pictures = new LinkedHashMap<>();
  private Element section;
  private String sectionName = "";
  private int tables;
  private int entries;

  HtmlPage(String title, String subtitle) {
    document.prependChild(new DocumentType("html", "", ""));
    document.expectFirst("html").attr("lang", "en");
    document.outputSettings().prettyPrint(false);
    document
        .head()
        .append(
            "<meta charset=\"utf-8\">"
                + SIGNATURE
                + Resources.text("/org/donsker/report/head.html"));
    document
        .head()
        .appendElement("style")
        .appendChild(new DataNode(Resources.text("/org/donsker/report/report.css")));
    document.title(Escapes.terminal(title));
    header = document.body().appendElement("header");
    header.appendElement("p").addClass("brand").text("Donsker report");
    header.appendElement("h1").text(Escapes.terminal(title));
    header.appendElement("p").addClass("subtitle").text(subtitle);
    contents = document.body().appendElement("nav").appendElement("ol");
    main = document.body().appendElement("main");
    section = main;
  }

  /** Something that a reader must know before any number. */
  void warning(String text) {
    header.appendElement("p").addClass("warning").text(Escapes.terminal(text));
  }

  void errorSwitch() {
    Element label = header.appendElement("label");
    label.appendElement("input").attr("type", "checkbox").attr("checked", true).id("errors");
    label.appendText(" Show standard errors in tables");
  }

  void section(String name) {
    sectionName = Escapes.terminal(name);
    String id = "section-" + (contents.childrenSize() + 1);
    contents.appendElement("li").appendElement("a").attr("href", "#" + id).text(sectionName);
    section = main.appendElement("section").id(id);
    section.appendElement("h2").text(sectionName);
  }

  void subheading(String text) {
    section.appendElement("h3").text(text);
  }

  void paragraph(String text) {
    section.appendElement("p").text(Escapes.terminal(text));
  }

  void listing(String text) {
    section.appendElement("pre").text(text.replace("\r", ""));
  }

  /** Whether more experiments would make the page too large. */
  boolean isFull() {
    return entries >= MAX_ENTRIES;
  }

  boolean hasRoomForFigures() {
    return pictures.size() < MAX_FIGURES;
  }

  void table(String title, String caption, Element table) {
    Element frame = section.appendElement("figure").addClass("table");
    int rows = table.expectFirst("tbody").childrenSize();
    String length = rows > ROWS_IN_VIEW ? " It has " + Labels.count(rows, "row") + "." : "";
    caption(frame, "Table " + ++tables, title, caption + length);
    frame.appendChild(scrolling(table));
  }

  /** A table that stays closed until it is clicked. */
  void foldedTable(String summary, String caption, Element table) {
    Element frame = section.appendElement("details");
    frame.appendElement("summary").text(summary);
    frame.appendElement("p").addClass("caption").text(caption);
    frame.appendChild(scrolling(table));
  }

  private Element scrolling(Element table) {
    entries += table.getElementsByTag("td").size() + table.getElementsByTag("th").size();
    return new Element("div").addClass("scroll").attr("tabindex", "0").appendChild(table);
  }

  void figure(Figure figure) {
    if (figure.plot().isEmpty()) {
      return;
    }
    int number = pictures.size() + 1;
    String name =
        String.format(Locale.ROOT, "figure-%02d-%s.svg", number, slug(sectionName, figure.title()));
    String svg = SvgDrawing.of(figure, "f" + number, OptionalInt.empty());
    pictures.put(name, svg);
    Element frame = section.appendElement("figure").addClass("plot");
    frame.appendChild(new DataNode(svg));
    caption(frame, "Figure " + number, figure.title(), figure.caption())
        .appendElement("a")
        .attr("href", PLOTS + "/" + name)
        .text("SVG");
  }

  private static Element caption(Element frame, String number, String title, String text) {
    Element caption = frame.appendElement("figcaption");
    caption.appendElement("b").text(number + ". " + title + ".");
    return caption.appendText(" " + Escapes.terminal(text) + " ");
  }

  /** Only letters, digits and hyphens, which mean nothing to any shell or file system. */
  private static String slug(String section, String title) {
    String name = Normalizer.normalize(section, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    String words = name.substring(0, Math.min(name.length(), LONGEST_SLUG)) + " " + title;
    return Labels.spelt(words)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9]+", " ")
        .strip()
        .replace(' ', '-');
  }

  /** The figures' SVG, by file name. */
  Map<String, String> pictures() {
    return pictures;
  }

  String html() {
    return document.outerHtml() + "\n";
  }
}
