package org.donsker.data.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.ReadLimits;
import org.donsker.spec.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an OpenDocument workbook, from the XML that holds its cells. */
final class OdsWorkbook {
  static final String CONTENT = "content.xml";

  private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";

  private final XMLStreamReader xml;

  private OdsWorkbook(XMLStreamReader xml) {
    this.xml = xml;
  }

  static CellTable read(byte[] bytes, @Nullable String name, Consumer<String> notes) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      byte[] content = ZipContents.part(bytes, CONTENT);
      Map<String, Supplier<CellTable>> sheets =
          new OdsWorkbook(factory.createXMLStreamReader(new ByteArrayInputStream(content)))
              .sheets();
      if (sheets.isEmpty()) {
        throw new BadInputException("this OpenDocument file has no table");
      }
      return WorkbookSheets.choose(sheets, name, notes);
    } catch (IOException | XMLStreamException | NumberFormatException | DateTimeParseException e) {
      throw new BadInputException("this OpenDocument workbook is damaged, or has a password", e);
    }
  }

  private Map<String, Supplier<CellTable>> sheets() throws XMLStreamException {
    Map<String, Supplier<CellTable>> sheets = new LinkedHashMap<>();
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("table")) {
        String name = attribute("name", "Sheet" + (sheets.size() + 1));
        CellTable sheet = sheet();
        sheets.put(name, () -> sheet);
      }
    }
    return sheets;
  }

  /** Empty rows and cells are repeated to the edges of the sheet, so they are only counted. */
  private CellTable sheet() throws XMLStreamException {
    CellTable table = new CellTable(CellTable.Origin.GRID);
    int line = 1;
    while (goesOnIn("table")) {
      if (xml.isStartElement() && xml.getLocalName().equals("table-row")) {
        int repeats = repeats("number-rows-repeated");
        List<String> cells = row();
        for (int i = 0; i < repeats && !cells.isEmpty(); i++) {
          table.add(line + i, cells);
        }
        line += repeats;
      }
    }
    return table;
  }

  private List<String> row() throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    long column = 0;
    while (goesOnIn("table-row")) {
      if (xml.isStartElement() && xml.getLocalName().endsWith("table-cell")) {
        int repeats = repeats("number-columns-repeated");
        String cell = cell();
        if (!cell.isEmpty()) {
          ReadLimits.checkTable(1, column + repeats);
          cells.addAll(Collections.nCopies((int) column - cells.size(), ""));
          cells.addAll(Collections.nCopies(repeats, cell));
        }
        column += repeats;
      }
    }
    return cells;
  }

  /** A number or date comes from its value, and not from the text that shows it. */
  private String cell() throws XMLStreamException {
    String element = xml.getLocalName();
    String number = xml.getAttributeValue(OFFICE, "value");
    String date = xml.getAttributeValue(OFFICE, "date-value");
    String time = xml.getAttributeValue(OFFICE, "time-value");
    StringBuilder text = new StringBuilder();
    boolean isComment = false;
    while (goesOnIn(element)) {
      if (xml.hasName()) {
        isComment ^= xml.getLocalName().equals("annotation");
        text.append(
            xml.isStartElement() && xml.getLocalName().matches("p|s|tab|line-break") ? " " : "");
      } else if (xml.isCharacters() && !isComment) {
        text.append(xml.getText());
      }
    }
    String shown = text.toString().strip();
    // An error such as #DIV/0! may be saved with the value 0.
    if (number != null && !shown.matches("#[A-Z].*|Err:.*")) {
      return WorkbookSheets.number(Double.parseDouble(number));
    }
    return time != null
        ? WorkbookSheets.timeOfDay(Duration.parse(time).toSeconds() / 86_400.0)
        : date != null ? date.replace("T00:00:00", "") : shown;
  }

  /** Moves on, and tells whether that is still inside the element. */
  private boolean goesOnIn(String element) throws XMLStreamException {
    return xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(element);
  }

  private int repeats(String name) {
    return Math.max(1, Integer.parseInt(attribute(name, "1")));
  }

  private String attribute(String name, String fallback) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), fallback);
  }
}
