package org.donsker.store;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.donsker.files.StoreLocation;

/**
 * The local disk under the scheme {@code slow:}. It counts requests and open streams, adds 10 ms to
 * each request, and can refuse all writes and deletions from some point on, as if the run had died.
 */
public final class SlowStore extends RawLocalFileSystem {
  static final AtomicInteger REQUESTS = new AtomicInteger();
  static final AtomicInteger OPEN_STREAMS = new AtomicInteger();

  /** How many more deletions, and calls of write, will succeed. */
  static final AtomicInteger CHANGES_LEFT = new AtomicInteger();

  static volatile boolean isDelayed;

  /** Also resets the store. */
  static StoreLocation at(java.nio.file.Path folder) {
    REQUESTS.set(0);
    OPEN_STREAMS.set(0);
    CHANGES_LEFT.set(Integer.MAX_VALUE);
    Configuration configuration = new Configuration(false);
    configuration.set("fs.slow.impl", SlowStore.class.getName());
    return StoreLocation.of("slow://" + folder, configuration);
  }

  private static void request() {
    REQUESTS.incrementAndGet();
    if (isDelayed) {
      LockSupport.parkNanos(10_000_000);
    }
  }

  private static void change() throws IOException {
    if (CHANGES_LEFT.getAndDecrement() <= 0) {
      throw new IOException("the store has gone");
    }
  }

  @Override
  public URI getUri() {
    return URI.create("slow:///");
  }

  @Override
  public boolean exists(Path path) throws IOException {
    request();
    return super.exists(path);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    request();
    return super.getFileStatus(path);
  }

  /** One request, as on an object store. */
  @Override
  public FileStatus[] listStatus(Path path) {
    request();
    return Arrays.stream(pathToFile(path).list())
        .map(name -> new FileStatus(0, false, 1, 0, 0, new Path(path, name)))
        .toArray(FileStatus[]::new);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    request();
    change();
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
    return super.delete(path, recursive);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    request();
    FSDataInputStream in = super.open(path, bufferSize);
    OPEN_STREAMS.incrementAndGet();
    return new FSDataInputStream(in) {
      @Override
      public void seek(long position) throws IOException {
        request();
        super.seek(position);
      }

      @Override
      public void close() throws IOException {
        OPEN_STREAMS.decrementAndGet();
        super.close();
      }
    };
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
    request();
    java.nio.file.Path file = pathToFile(path).toPath();
    Files.createDirectories(file.getParent());
    FilterOutputStream out =
        new FilterOutputStream(Files.newOutputStream(file)) {
          @Override
          public void write(byte[] bytes, int from, int length) throws IOException {
            change();
            out.write(bytes, from, length);
          }

          @Override
          public void close() throws IOException {
            OPEN_STREAMS.decrementAndGet();
            super.close();
          }
        };
    OPEN_STREAMS.incrementAndGet();
    return new FSDataOutputStream(out, null);
  }
}
