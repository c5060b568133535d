package org.donsker.store;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.donsker.files.DurableOutput;
import org.donsker.files.StoreLocation;
import org.donsker.table.Column;
import org.donsker.table.Table;

/** Writes a table to a Parquet file, some rows at a time. */
final class ParquetSink implements AutoCloseable {
  /** Small, because a reader holds a row group in memory to get one histogram. */
  private static final long ROW_GROUP_BYTES = 8 << 20;

  /**
   * Smaller still for the other tables, whose row groups are skipped if they have no wanted row.
   */
  private static final long PLAIN_ROW_GROUP_BYTES = 1 << 20;

  private final StoreLocation file;
  private final MessageType schema;
  private final DurableOutput out;
  private final ParquetWriter<Group> writer;

  ParquetSink(StoreLocation file, List<Column> columns) {
    this.file = file;
    schema = ParquetColumns.schema(columns);
    out = file.attempt("write", file::create);
    writer =
        file.attempt(
            "write",
            () -> {
              try {
                return writer(columns);
              } catch (IOException | RuntimeException | LinkageError e) {
                try (out) {
                  throw e;
                }
              }
            });
  }

  private ParquetWriter<Group> writer(List<Column> columns) throws IOException {
    // Histograms have no repeats to find, and searching for them would take most of the time.
    Configuration settings = new Configuration(false);
    settings.set("zlib.compress.strategy", "HUFFMAN_ONLY");
    ExampleParquetWriter.Builder builder =
        ExampleParquetWriter.builder(new OpenOutputFile(out))
            .withConf(settings)
            .withType(schema)
            .withExtraMetaData(ParquetColumns.metadata(columns))
            .withRowGroupSize(PLAIN_ROW_GROUP_BYTES)
            .withMinRowCountForPageSizeCheck(1)
            .withMaxRowCountForPageSizeCheck(100);
    for (Column column : columns) {
      if (column.type() == Column.Type.BYTES) {
        builder
            .withDictionaryEncoding(column.name(), false)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withCompressionCodec(CompressionCodecName.GZIP);
      }
    }
    return builder.build();
  }

  void add(Table rows) {
    file.attempt(
        "write",
        () -> {
          for (Table.Row row : rows.rows()) {
            writer.write(group(row));
          }
          return rows;
        });
  }

  private Group group(Table.Row row) {
    Group group = new SimpleGroup(schema);
    for (int i = 0; i < row.values().size(); i++) {
      Object value = row.values().get(i);
      if (value instanceof Long whole) {
        group.add(i, whole);
      } else if (value instanceof Double number) {
        group.add(i, number);
      } else if (value instanceof Boolean flag) {
        group.add(i, flag);
      } else if (value instanceof byte[] bytes) {
        group.add(i, Binary.fromConstantByteArray(bytes));
      } else if (value != null) {
        group.add(i, value.toString());
      }
    }
    return group;
  }

  @Override
  public void close() {
    file.attempt(
        "write",
        () -> {
          // A writer that has failed leaves its stream open.
          try (out) {
            writer.close();
          }
          return writer;
        });
  }

  private record OpenOutputFile(DurableOutput out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return new DelegatingPositionOutputStream(out) {
        @Override
        public long getPos() {
          return out.position();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
