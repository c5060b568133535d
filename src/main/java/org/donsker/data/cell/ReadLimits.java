package org.donsker.data.cell;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.donsker.spec.BadInputException;

/** The most that the reader takes on, since it holds a whole file in memory. */
public final class ReadLimits {
  public static final int MAX_MEGABYTES = 64;
  public static final int MAX_UNPACKED_MEGABYTES = 256;
  public static final int MAX_CELLS = 4_000_000;
  static final int MAX_ROWS = 1_100_000;

  private ReadLimits() {}

  public static byte[] readAll(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
    checkBytes(bytes.length, MAX_MEGABYTES);
    return bytes;
  }

  public static void checkBytes(long bytes, int megabytes) {
    if (bytes > (long) megabytes << 20) {
      throw past(megabytes, "MB");
    }
  }

  public static void checkTable(long rows, long cells) {
    if (rows > MAX_ROWS) {
      throw past(MAX_ROWS, "rows");
    }
    if (cells > MAX_CELLS) {
      throw past(MAX_CELLS, "cells");
    }
  }

  private static BadInputException past(int limit, String unit) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "the data are past the limit of %,d %s; save only the series you need",
            limit,
            unit));
  }
}
