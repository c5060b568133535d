package org.donsker.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A file being read, from any place in it. */
public abstract class SeekableInput extends FilterInputStream {
  public SeekableInput(InputStream in) {
    super(in);
  }

  public abstract long position() throws IOException;

  public abstract void seek(long position) throws IOException;
}
