package org.donsker.store;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.ChecksumException;
import org.donsker.files.SeekableInput;
import org.donsker.files.StoreLocation;
import org.donsker.simulation.ExceptionCount;

/**
 * A file of tallies, written once under a name of its own. Each has its length and checksum before
 * it, so a file that is cut short or damaged still gives the tallies before the fault.
 *
 * @param tallies where its whole tallies are
 * @param isWhole whether there is nothing else in it
 */
record Checkpoint(StoreLocation file, List<StoredTally> tallies, boolean isWhole) {
  static final String SUFFIX = ".checkpoint";
  private static final int HEADER = 2 * Integer.BYTES;
  private static final int MAX_TALLY_BYTES = 64 << 20;

  /** A tally without its histogram, which stays in the file. */
  record StoredTally(
      UUID key,
      ReplicationRanges replications,
      ExceptionCount thrown,
      StoreLocation file,
      long position,
      int bytes) {
    private StoredTally(StatisticTally tally, StoreLocation file, long position, int bytes) {
      this(
          tally.key(),
          tally.replications(),
          tally.thrown().count() == 0 ? ExceptionCount.NONE : tally.thrown(),
          file,
          position,
          bytes);
    }

    /** Reads it from its file, which {@code in} has open. */
    StatisticTally read(SeekableInput in) throws IOException {
      in.seek(position);
      return StatisticTally.fromBytes(next(new DataInputStream(in)));
    }

    /** Reads it, opening the file for it alone. */
    StatisticTally read() {
      return file.attempt(
          "read",
          () -> {
            try (SeekableInput in = file.open()) {
              return read(in);
            }
          });
    }
  }

  long bytes() {
    return tallies.stream().mapToLong(StoredTally::bytes).sum();
  }

  static Checkpoint write(StoreLocation folder, Stream<StatisticTally> tallies) {
    StoreLocation file =
        folder.child(System.currentTimeMillis() + "-" + UUID.randomUUID() + SUFFIX);
    List<StoredTally> stored = new ArrayList<>();
    file.write(
        out -> {
          DataOutputStream data = new DataOutputStream(out);
          for (Iterator<StatisticTally> each = tallies.iterator(); each.hasNext(); ) {
            StatisticTally tally = each.next();
            byte[] bytes = tally.toBytes();
            stored.add(new StoredTally(tally, file, out.position(), bytes.length));
            data.writeInt(bytes.length);
            data.writeInt(checksum(bytes));
            data.write(bytes);
          }
        });
    return new Checkpoint(file, stored, true);
  }

  static Checkpoint scan(StoreLocation file) {
    return file.attempt(
        "read",
        () -> {
          List<StoredTally> stored = new ArrayList<>();
          long position = 0;
          try (DataInputStream in = new DataInputStream(new BufferedInputStream(file.open()))) {
            while (hasMore(in)) {
              byte[] bytes = next(in);
              stored.add(
                  new StoredTally(StatisticTally.fromBytes(bytes), file, position, bytes.length));
              position += HEADER + bytes.length;
            }
          } catch (EOFException | StreamCorruptedException | ChecksumException e) {
            return new Checkpoint(file, stored, false);
          }
          return new Checkpoint(file, stored, true);
        });
  }

  private static boolean hasMore(InputStream in) throws IOException {
    in.mark(1);
    boolean hasMore = in.read() >= 0;
    in.reset();
    return hasMore;
  }

  private static byte[] next(DataInputStream in) throws IOException {
    int length = in.readInt();
    int checksum = in.readInt();
    if (length > 0 && length <= MAX_TALLY_BYTES) {
      byte[] bytes = new byte[length];
      in.readFully(bytes);
      if (checksum(bytes) == checksum) {
        return bytes;
      }
    }
    throw new StreamCorruptedException("it is damaged");
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
