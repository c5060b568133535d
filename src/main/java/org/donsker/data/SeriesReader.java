package org.donsker.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.donsker.api.Internal;
import org.donsker.api.Supported;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.MissingCodes;
import org.donsker.data.cell.ReadLimits;
import org.donsker.data.cell.SeriesNames;
import org.donsker.data.format.DataSource;
import org.donsker.data.format.FileFormats;
import org.donsker.data.format.InputFolders;
import org.donsker.data.layout.SeriesCandidate;
import org.donsker.data.layout.SeriesChooser;
import org.donsker.data.layout.SeriesInColumns;
import org.donsker.data.layout.SeriesInRows;
import org.donsker.data.layout.TableSplitter;
import org.donsker.data.layout.WrappedSeries;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/**
 * Reads series from the files that people download or save: text, workbooks and Parquet, also in
 * gzip or zip. The format is told from the content, never from the name. Whatever cannot be read
 * for certain is refused. Only Parquet and URIs need the jars that come with Spark.
 */
@Supported
public final class SeriesReader {
  private SeriesReader() {}

  /**
   * Reads a file, or a folder of part files as Spark writes it.
   *
   * @param file the file or folder
   * @param options which series to take, and what to do to them
   * @param notes hears what was read and all that was done to it, a sentence at a time
   * @return one or more series, in the order asked
   * @throws BadInputException if the file or a chosen series cannot be read for certain; the
   *     message names the cause and the place
   */
  public static List<Series> read(Path file, ReadOptions options, Consumer<String> notes) {
    return read(
        SeriesNames.plain(file.toString()),
        () -> InputFolders.read(new DataSource.Local(file), options.notation(), notes),
        options,
        notes,
        SeriesReader::refuse);
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @param in the bytes of a file
   * @param name what to call the file in a refusal
   * @param options which series to take, and what to do to them
   * @param notes hears what was read and all that was done to it, a sentence at a time
   * @return one or more series, in the order asked
   * @throws BadInputException if the data or a chosen series cannot be read for certain
   */
  public static List<Series> read(
      InputStream in, String name, ReadOptions options, Consumer<String> notes) {
    return read(name, () -> table(in, options, notes), options, notes, SeriesReader::refuse);
  }

  /**
   * Reads what a user named on a command line. If {@code all} series are asked for, those that
   * cannot be read are left out.
   *
   * @param location a file, a folder of part files, a Hadoop URI, or {@code -} for standard input
   * @param options which series to take, and what to do to them
   * @param notes hears what was read and all that was done to it, a sentence at a time
   * @param leftOut hears why each series was left out
   * @return one or more series, in the order asked
   * @throws BadInputException if the file, a series asked for by name, or every series cannot be
   *     read for certain
   */
  @Internal
  public static List<Series> read(
      String location,
      ReadOptions options,
      Consumer<String> notes,
      Consumer<BadInputException> leftOut) {
    boolean piped = location.equals("-");
    return read(
        piped ? "standard input" : SeriesNames.plain(location),
        () ->
            piped
                ? table(System.in, options, notes)
                : InputFolders.read(DataSource.of(location), options.notation(), notes),
        options,
        notes,
        options.columns().stream().anyMatch(SeriesChooser::meansAll)
            ? leftOut
            : SeriesReader::refuse);
  }

  private static void refuse(BadInputException refusal) {
    throw refusal;
  }

  private static CellTable table(InputStream in, ReadOptions options, Consumer<String> notes) {
    try {
      return FileFormats.read(ReadLimits.readAll(in), options.notation(), notes);
    } catch (IOException e) {
      throw new BadInputException("the data are damaged or cut short", e);
    }
  }

  private static List<Series> read(
      String name,
      Supplier<CellTable> file,
      ReadOptions options,
      Consumer<String> notes,
      Consumer<BadInputException> leftOut) {
    try {
      CellTable table = MissingCodes.respelt(file.get(), options);
      List<SeriesCandidate> offered;
      if (options.notation().isWrapped() && !table.rows().isEmpty()) {
        offered = List.of(WrappedSeries.of(table));
      } else {
        table = TableSplitter.choose(table, options.layout(), notes);
        offered = SeriesInRows.find(table, options.layout());
        offered = offered.isEmpty() ? SeriesInColumns.find(table, options, notes) : offered;
      }
      List<Series> series = new ArrayList<>();
      List<BadInputException> refusals = new ArrayList<>();
      for (SeriesCandidate chosen : new SeriesChooser(offered, table).choose(options.columns())) {
        try {
          series.add(SeriesPreparation.prepare(chosen, table, options, notes));
        } catch (BadInputException e) {
          refusals.add(offered.size() > 1 ? e.at("series " + Wording.quote(chosen.name())) : e);
        }
      }
      if (series.isEmpty()) {
        throw refusals.get(0);
      }
      refusals.forEach(leftOut);
      return series;
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }
}
