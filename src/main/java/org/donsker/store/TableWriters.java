package org.donsker.store;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.donsker.files.StoreLocation;
import org.donsker.table.Table;

/** Writes a folder's tables in parts, and closes every file whatever goes wrong. */
final class TableWriters implements AutoCloseable {
  private final StoreLocation folder;
  private final Map<String, ParquetSink> sinks = new LinkedHashMap<>();

  TableWriters(StoreLocation folder) {
    this.folder = folder;
  }

  void add(Table part) {
    sinks
        .computeIfAbsent(
            part.name(),
            name -> new ParquetSink(ResultsFolder.fileOf(folder, name), part.columns()))
        .add(part);
  }

  Set<String> names() {
    return Set.copyOf(sinks.keySet());
  }

  @Override
  public void close() {
    close(sinks.values().iterator());
  }

  private static void close(Iterator<ParquetSink> rest) {
    if (rest.hasNext()) {
      ParquetSink sink = rest.next();
      try (sink) {
        close(rest);
      }
    }
  }
}
