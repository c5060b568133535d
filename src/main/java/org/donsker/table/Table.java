package org.donsker.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/** Named rows of typed values. A missing or undefined value is null, never NaN. */
public record Table(String name, List<Column> columns, List<Row> rows) {

  public Table {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
  }

  /** One row, whose values are read by column name. */
  public static final class Row {
    private final List<Column> columns;
    private final List<@Nullable Object> values;

    private Row(List<Column> columns, List<@Nullable Object> values) {
      this.columns = columns;
      this.values = values;
    }

    public List<@Nullable Object> values() {
      return values;
    }

    public List<@Nullable Object> values(List<String> names) {
      List<@Nullable Object> found = new ArrayList<>(names.size());
      names.forEach(name -> found.add(get(name)));
      return found;
    }

    public boolean has(String column) {
      return columns.stream().anyMatch(candidate -> candidate.name().equals(column));
    }

    public @Nullable Object get(String column) {
      return values.get(indexOf(columns, column));
    }

    /** The empty string for null. */
    public String text(String column) {
      Object value = get(column);
      return value == null ? "" : value.toString();
    }

    /** NaN for null. */
    public double number(String column) {
      return get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Row that
          && Arrays.deepEquals(values.toArray(), that.values.toArray());
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(values.toArray());
    }

    @Override
    public String toString() {
      return values.toString();
    }
  }

  /** Collects rows. It widens an {@code Integer} to a {@code Long}, and turns NaN into null. */
  public static final class Builder {
    private final String name;
    private final List<Column> columns;
    private final List<Row> rows = new ArrayList<>();

    public Builder(String name, List<Column> columns) {
      this.name = name;
      this.columns = List.copyOf(columns);
    }

    public Builder add(@Nullable Object... values) {
      return addRow(Arrays.asList(values));
    }

    public Builder addRow(List<? extends @Nullable Object> values) {
      if (values.size() != columns.size()) {
        throw new IllegalArgumentException(
            values.size() + " values for " + columns.size() + " columns");
      }
      List<@Nullable Object> row = new ArrayList<>(values);
      row.replaceAll(Builder::normalised);
      rows.add(new Row(columns, Collections.unmodifiableList(row)));
      return this;
    }

    private static @Nullable Object normalised(@Nullable Object value) {
      if (value instanceof Integer whole) {
        return whole.longValue();
      }
      return value instanceof Double number && number.isNaN() ? null : value;
    }

    public Table build() {
      return new Table(name, columns, rows);
    }
  }

  public boolean has(String column) {
    return columns.stream().anyMatch(candidate -> candidate.name().equals(column));
  }

  /** The column of this name. An unknown name is the user's fault. */
  public Column column(String column) {
    return columns.get(indexOf(columns, column));
  }

  /** The combinations of values that these columns take, in order of first appearance. */
  public List<List<@Nullable Object>> distinct(List<String> keys) {
    return rows.stream().map(row -> row.values(keys)).distinct().toList();
  }

  /** A table for each of the {@link #distinct} combinations. */
  public List<Table> split(List<String> keys) {
    Map<List<@Nullable Object>, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      groups.computeIfAbsent(row.values(keys), unused -> new ArrayList<>()).add(row);
    }
    return groups.values().stream().map(group -> new Table(name, columns, group)).toList();
  }

  /** A cell as people see it, before any escaping. */
  public String shown(Row row, Column column) {
    Object value = row.get(column.name());
    if (value instanceof Double number) {
      return Digits.supportedBy(
          number, column.errorColumn().filter(this::has).map(row::number).orElse(0.0));
    }
    return value instanceof byte[] bytes ? bytes.length + " bytes" : row.text(column.name());
  }

  public Table filter(Predicate<Row> kept) {
    return new Table(name, columns, rows.stream().filter(kept).toList());
  }

  /** The same rows with only some columns. */
  public Table select(Predicate<Column> kept) {
    List<Column> selected = columns.stream().filter(kept).toList();
    Builder builder = new Builder(name, selected);
    for (Row row : rows) {
      List<@Nullable Object> values = new ArrayList<>();
      selected.forEach(column -> values.add(row.get(column.name())));
      builder.addRow(values);
    }
    return builder.build();
  }

  /** The same rows with one more column, or with new values in the column of that name. */
  public Table with(Column column, Function<Row, @Nullable Object> value) {
    int place = has(column.name()) ? indexOf(columns, column.name()) : columns.size();
    Builder builder = new Builder(name, placed(columns, place, column));
    rows.forEach(row -> builder.addRow(placed(row.values, place, value.apply(row))));
    return builder.build();
  }

  private static <T extends @Nullable Object> List<T> placed(List<T> all, int place, T item) {
    List<T> changed = new ArrayList<>(all.subList(0, place));
    changed.add(item);
    changed.addAll(all.subList(Math.min(all.size(), place + 1), all.size()));
    return changed;
  }

  private static int indexOf(List<Column> columns, String name) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).name().equals(name)) {
        return i;
      }
    }
    throw Wording.unknown("column", name, columns.stream().map(Column::name).toList());
  }
}
