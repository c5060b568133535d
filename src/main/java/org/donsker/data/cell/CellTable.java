package org.donsker.data.cell;

import java.util.ArrayList;
import java.util.List;

/** A file's cells as text, whatever its format. Empty rows are left out. */
public final class CellTable {
  /** Where the cells came from, which decides how far their shape can be trusted. */
  public enum Origin {
    /** A workbook or Parquet file, whose cells cannot slip into the next column. */
    GRID,
    TEXT,
    /** Text with semicolons, as saved where the comma is the decimal mark. */
    SEMICOLON_TEXT
  }

  /** A row and its line in the file, from 1. */
  public record Row(int line, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final Origin origin;
  private final List<Row> rows = new ArrayList<>();
  private long cellCount;
  private int width;

  public CellTable(Origin origin) {
    this.origin = origin;
  }

  public void add(int line, List<String> cells) {
    cellCount += cells.size();
    ReadLimits.checkTable(rows.size() + 1L, cellCount);
    List<String> trimmed = cells.stream().map(CellContents::trim).toList();
    if (!trimmed.stream().allMatch(String::isEmpty)) {
      rows.add(new Row(line, trimmed));
      width = Math.max(width, cells.size());
      ReadLimits.checkTable(rows.size(), (long) rows.size() * width);
    }
  }

  /** A table of some of this one's rows. */
  public CellTable only(List<Row> some) {
    CellTable table = new CellTable(origin);
    some.forEach(row -> table.add(row.line(), row.cells()));
    return table;
  }

  public Origin origin() {
    return origin;
  }

  public List<Row> rows() {
    return rows;
  }

  public int width() {
    return width;
  }
}
