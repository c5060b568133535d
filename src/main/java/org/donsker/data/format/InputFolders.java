package org.donsker.data.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.donsker.data.ReadOptions.Notation;
import org.donsker.data.cell.CellContents;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.CellTable.Row;
import org.donsker.data.cell.ReadLimits;
import org.donsker.data.cell.SeriesNames;
import org.donsker.spec.BadInputException;

/** Reads a file, or joins a folder of part files into one table, as Spark would. */
public final class InputFolders {
  private static final Pattern PART_NAME = Pattern.compile("(?i)part[-.].*|.*\\.(parquet|pq)");
  private static final Pattern PARTITION = Pattern.compile("[^=]++=([^%]|%\\p{XDigit}{2})*+");

  /** A part file, and the columns that its folders' names give it, such as {@code geo=DE}. */
  private record PartFile(DataSource file, Map<String, String> partition) {}

  private InputFolders() {}

  public static CellTable read(DataSource source, Notation notation, Consumer<String> notes) {
    if (!source.exists()) {
      throw new BadInputException("there is no such file");
    }
    try {
      return source.isFolder()
          ? join(parts(source, Map.of()), notation, notes)
          : FileFormats.read(source.bytes(), notation, notes);
    } catch (IOException e) {
      throw new BadInputException("the file cannot be opened for reading", e);
    }
  }

  private static List<PartFile> parts(DataSource folder, Map<String, String> partition)
      throws IOException {
    List<PartFile> parts = new ArrayList<>();
    for (DataSource child : folder.children()) {
      String name = child.name();
      if (child.isFolder() && PARTITION.matcher(name).matches()) {
        String[] pair = name.split("=", 2);
        Map<String, String> deeper = new LinkedHashMap<>(partition);
        deeper.put(pair[0], URLDecoder.decode(pair[1].replace("+", "%2B"), UTF_8));
        parts.addAll(parts(child, deeper));
      } else if (!name.startsWith("_") && !name.startsWith(".")) {
        if (child.isFolder() || !PART_NAME.matcher(name).matches()) {
          throw notParts();
        }
        parts.add(new PartFile(child, partition));
      }
    }
    return parts;
  }

  private static CellTable join(List<PartFile> parts, Notation notation, Consumer<String> notes)
      throws IOException {
    CellTable whole = null;
    List<String> header = List.of();
    long size = 0;
    int line = 0;
    for (PartFile part : parts) {
      byte[] bytes = part.file().bytes();
      size += bytes.length;
      ReadLimits.checkBytes(size, ReadLimits.MAX_MEGABYTES);
      CellTable table;
      try {
        table = FileFormats.read(bytes, notation, whole == null ? notes : note -> {});
      } catch (BadInputException e) {
        throw e.at(SeriesNames.plain(part.file().name()));
      }
      if (table.rows().isEmpty()) {
        continue;
      }
      Row top = table.rows().get(0);
      boolean named = top.line() == 0 || top.cells().stream().allMatch(CellContents::isText);
      List<String> names = named ? joined(top, part.partition().keySet()) : List.of();
      if (whole == null) {
        whole = new CellTable(table.origin());
        header = names;
        whole.add(0, header);
      } else if (!names.equals(header)) {
        throw new BadInputException(
                "this part's columns differ from the first part's; name one file")
            .at(SeriesNames.plain(part.file().name()));
      }
      for (Row row : table.rows().subList(named ? 1 : 0, table.rows().size())) {
        whole.add(++line, joined(row, part.partition().values()));
      }
    }
    if (whole == null) {
      throw notParts();
    }
    notes.accept(
        "joined " + SeriesNames.count(parts.size(), "part file") + " in the order of their names");
    return whole;
  }

  private static List<String> joined(Row row, Iterable<String> more) {
    List<String> cells = new ArrayList<>(row.cells());
    more.forEach(cells::add);
    return cells;
  }

  private static BadInputException notParts() {
    return new BadInputException(
        "this is a folder, but not one of part files; name one file in it");
  }
}
