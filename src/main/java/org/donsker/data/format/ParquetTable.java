package org.donsker.data.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.ReadLimits;
import org.donsker.data.dates.DateSpelling;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/** Reads the flat columns of a Parquet file. The only class here that needs Spark's jars. */
final class ParquetTable {
  private ParquetTable() {}

  /** The column names are line 0, so that a row's line is its number. */
  static CellTable read(byte[] bytes, Consumer<String> notes) {
    try (ParquetFileReader reader = ParquetFileReader.open(new InMemory(bytes))) {
      MessageType whole = reader.getFileMetaData().getSchema();
      List<Type> fields =
          whole.getFields().stream()
              .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
              .toList();
      ReadLimits.checkTable(reader.getRecordCount(), reader.getRecordCount() * fields.size());
      ReadLimits.checkBytes(
          reader.getRowGroups().stream().mapToLong(BlockMetaData::getTotalByteSize).sum(),
          ReadLimits.MAX_MEGABYTES);
      checkCompression(reader.getRowGroups());
      MessageType flat = new MessageType(whole.getName(), fields);
      reader.setRequestedSchema(flat);
      List<List<Object>> records = new ArrayList<>();
      long characters = 0;
      for (PageReadStore pages = reader.readNextRowGroup();
          pages != null;
          pages = reader.readNextRowGroup()) {
        RecordReader<Group> rows =
            new ColumnIOFactory()
                .getColumnIO(flat, whole)
                .getRecordReader(pages, new GroupRecordConverter(flat));
        for (long i = 0; i < pages.getRowCount(); i++) {
          Group row = rows.read();
          List<Object> cells =
              IntStream.range(0, fields.size()).mapToObj(j -> value(row, j)).toList();
          // A dictionary can repeat a long text far more often than the declared size shows.
          characters +=
              cells.stream()
                  .mapToInt(cell -> cell instanceof String text ? text.length() : 0)
                  .sum();
          ReadLimits.checkBytes(characters, ReadLimits.MAX_UNPACKED_MEGABYTES);
          records.add(cells);
        }
      }
      return table(fields.stream().map(Type::getName).toList(), records, notes);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException("this Parquet file is damaged or cut short", e);
    }
  }

  private static void checkCompression(List<BlockMetaData> groups) {
    for (BlockMetaData group : groups) {
      for (ColumnChunkMetaData column : group.getColumns()) {
        CompressionCodecName codec = column.getCodec();
        if (codec == CompressionCodecName.BROTLI || codec == CompressionCodecName.LZO) {
          throw new BadInputException(
              "this Parquet file is compressed with %s, which is not read; write it again with snappy, gzip or zstd"
                  .formatted(Wording.word(codec)));
        }
      }
    }
  }

  private static CellTable table(
      List<String> names, List<List<Object>> records, Consumer<String> notes) {
    List<ZoneId> zones = new ArrayList<>();
    for (String name : names) {
      int column = zones.size();
      ZoneId zone =
          LocalMidnights.zone(
              records.stream()
                  .map(cells -> cells.get(column))
                  .filter(Instant.class::isInstance)
                  .map(Instant.class::cast)
                  .toList());
      if (!zone.equals(ZoneOffset.UTC)) {
        notes.accept(
            "the times in %s are all midnight in one time zone, so they are read as its dates"
                .formatted(Wording.quote(name)));
      }
      zones.add(zone);
    }
    CellTable table = new CellTable(CellTable.Origin.GRID);
    table.add(0, names);
    int line = 1;
    for (List<Object> cells : records) {
      table.add(
          line++,
          IntStream.range(0, names.size())
              .mapToObj(j -> text(cells.get(j), zones.get(j)))
              .toList());
    }
    return table;
  }

  private static String text(Object value, ZoneId zone) {
    if (!(value instanceof Instant instant)) {
      return value.toString();
    }
    LocalDateTime local = LocalDateTime.ofInstant(instant, zone);
    return zone.equals(ZoneOffset.UTC) ? DateSpelling.iso(local) : local.toLocalDate().toString();
  }

  /** An instant, whose time zone only the whole column can tell, or else text. */
  private static Object value(Group row, int field) {
    if (row.getFieldRepetitionCount(field) == 0) {
      return "NA";
    }
    PrimitiveType type = row.getType().getType(field).asPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(row.getInteger(field, 0)).toString();
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
      ChronoUnit unit = ChronoUnit.valueOf(timestamp.getUnit().name());
      Instant instant = Instant.EPOCH.plus(row.getLong(field, 0), unit);
      return timestamp.isAdjustedToUTC() ? instant : text(instant, ZoneOffset.UTC);
    }
    if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return integer.getBitWidth() == 64
          ? Long.toUnsignedString(row.getLong(field, 0))
          : Integer.toUnsignedString(row.getInteger(field, 0));
    }
    if (meaning instanceof TimeLogicalTypeAnnotation time) {
      long count = Long.parseLong(row.getValueToString(field, 0));
      return LocalTime.MIDNIGHT.plus(count, ChronoUnit.valueOf(time.getUnit().name())).toString();
    }
    if (meaning instanceof Float16LogicalTypeAnnotation) {
      return type.stringifier().stringify(row.getBinary(field, 0));
    }
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      BigInteger digits =
          switch (type.getPrimitiveTypeName()) {
            case INT32, INT64 -> new BigInteger(row.getValueToString(field, 0));
            default -> new BigInteger(row.getBinary(field, 0).getBytes());
          };
      return new BigDecimal(digits, decimal.getScale()).toString();
    }
    if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
      // Spark's timestamps: nanoseconds of the day, then the Julian day.
      ByteBuffer parts = row.getInt96(field, 0).toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
      long nanoseconds = parts.getLong();
      LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, parts.getInt());
      return day.atStartOfDay().plusNanos(nanoseconds).toInstant(ZoneOffset.UTC);
    }
    return row.getValueToString(field, 0);
  }

  /** Bytes already read, since they may have come from standard input. */
  private static final class InMemory implements InputFile {
    private final byte[] bytes;

    InMemory(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public long getLength() {
      return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
      ByteArrayInputStream in = new ByteArrayInputStream(bytes);
      return new DelegatingSeekableInputStream(in) {
        @Override
        public long getPos() {
          return (long) bytes.length - in.available();
        }

        @Override
        public void seek(long position) throws IOException {
          in.reset();
          in.skipNBytes(position);
        }
      };
    }
  }
}
