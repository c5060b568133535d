package org.donsker.files;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;

/** A file being written. It counts its bytes, and is forced to the disk when first closed. */
public final class DurableOutput extends OutputStream {
  private final OutputStream out;
  private final Flushable toDisk;
  private long position;
  private boolean isClosed;

  public DurableOutput(OutputStream out, Flushable toDisk) {
    this.out = out;
    this.toDisk = toDisk;
  }

  public long position() {
    return position;
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
    position++;
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    out.write(bytes, from, length);
    position += length;
  }

  @Override
  public void close() throws IOException {
    if (!isClosed) {
      isClosed = true;
      try (out) {
        out.flush();
        toDisk.flush();
      }
    }
  }
}
