package org.donsker.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.donsker.files.SeekableInput;
import org.donsker.files.StoreLocation;
import org.donsker.spec.BadInputException;
import org.donsker.table.Column;
import org.donsker.table.RowChoice;
import org.donsker.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads the table {@code name} from a Parquet file. */
record ParquetSource(String name, StoreLocation file) {

  @FunctionalInterface
  private interface ParquetReading<T> {
    T from(ParquetFileReader reader) throws IOException;
  }

  /**
   * The chosen columns of the chosen rows. Of a row group with none of them, it reads only what
   * shows that.
   */
  Table read(Predicate<Column> wanted, RowChoice choice) {
    return with(
        reader -> {
          List<Table.Row> rows = new ArrayList<>();
          for (int group = 0; group < reader.getRowGroups().size(); group++) {
            if (columns(reader, choice.reads()).isEmpty()
                || !choice.of(group(reader, group, choice.reads())).rows().isEmpty()) {
              rows.addAll(choice.of(group(reader, group, wanted)).rows());
            }
          }
          return new Table(name, columns(reader, wanted), rows);
        });
  }

  /** The chosen columns, as a table for each row group. */
  List<Table> groups(Predicate<Column> wanted) {
    return with(
        reader -> {
          List<Table> groups = new ArrayList<>();
          for (int group = 0; group < reader.getRowGroups().size(); group++) {
            groups.add(group(reader, group, wanted));
          }
          return groups;
        });
  }

  Table group(int group, Predicate<Column> wanted) {
    return with(reader -> group(reader, group, wanted));
  }

  private Table group(ParquetFileReader reader, int group, Predicate<Column> wanted)
      throws IOException {
    List<Column> columns = columns(reader, wanted);
    MessageType schema = ParquetColumns.schema(columns);
    reader.setRequestedSchema(schema);
    PageReadStore pages = reader.readRowGroup(group);
    RecordReader<Group> records =
        new ColumnIOFactory()
            .getColumnIO(schema)
            .getRecordReader(pages, new GroupRecordConverter(schema));
    Table.Builder table = new Table.Builder(name, columns);
    for (long row = 0; row < pages.getRowCount(); row++) {
      Group record = records.read();
      List<@Nullable Object> values = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        values.add(value(record, i, columns.get(i).type()));
      }
      table.addRow(values);
    }
    return table.build();
  }

  private static List<Column> columns(ParquetFileReader reader, Predicate<Column> wanted) {
    FileMetaData footer = reader.getFileMetaData();
    return footer.getSchema().getFields().stream()
        .map(field -> ParquetColumns.column(field, footer.getKeyValueMetaData()))
        .filter(wanted)
        .toList();
  }

  private static @Nullable Object value(Group record, int field, Column.Type type) {
    if (record.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    return switch (type) {
      case TEXT -> record.getString(field, 0);
      case WHOLE -> record.getLong(field, 0);
      case DECIMAL -> record.getDouble(field, 0);
      case FLAG -> record.getBoolean(field, 0);
      case BYTES -> record.getBinary(field, 0).getBytes();
    };
  }

  private <T> T with(ParquetReading<T> reading) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            new StoredInputFile(file, file.facts().length()),
            HadoopReadOptions.builder(new Configuration(false))
                .usePageChecksumVerification(true)
                .build())) {
      return reading.from(reader);
    } catch (BadInputException ofChoice) {
      throw ofChoice;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          file + " is damaged or cannot be read; the command that made it will write it again", e);
    }
  }

  private record StoredInputFile(StoreLocation file, long getLength) implements InputFile {
    @Override
    public SeekableInputStream newStream() throws IOException {
      SeekableInput in = file.open();
      return new DelegatingSeekableInputStream(in) {
        @Override
        public long getPos() throws IOException {
          return in.position();
        }

        @Override
        public void seek(long position) throws IOException {
          in.seek(position);
        }
      };
    }
  }
}
