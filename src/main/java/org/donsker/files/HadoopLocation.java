package org.donsker.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;

/** A file on HDFS, S3 or another store that has a Hadoop connector. */
final class HadoopLocation extends StoreLocation {

  private static final Map<List<String>, FileSystem> OPEN = new HashMap<>();

  private final FileSystem files;
  private final Path path;

  private HadoopLocation(FileSystem files, Path path, String text) {
    super(text);
    this.files = files;
    this.path = path;
  }

  /**
   * Each store is opened once for the life of the JVM, so that no error can leak a connection. It
   * is not Hadoop's shared instance, which closes at Ctrl-C, before a run has given up its lock.
   */
  static synchronized StoreLocation connect(String text, Configuration configuration)
      throws IOException {
    Path path = new Path(text);
    List<String> store =
        Arrays.asList(
            path.toUri().getScheme(),
            path.toUri().getAuthority(),
            new TreeMap<>(configuration.getPropsWithPrefix("fs.")).toString());
    FileSystem files = OPEN.get(store);
    if (files == null) {
      files = newFileSystem(path, new Configuration(configuration));
      OPEN.put(store, files);
    }
    return new HadoopLocation(files, files.makeQualified(path), text);
  }

  private static FileSystem newFileSystem(Path path, Configuration own) throws IOException {
    own.setBoolean("fs.automatic.close", false);
    try {
      return FileSystem.newInstance(path.toUri(), own);
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw lacksConnector(e);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof ClassNotFoundException missing) {
        throw lacksConnector(missing);
      }
      throw e;
    }
  }

  private static IOException lacksConnector(Throwable cause) {
    return new IOException(
        "the Hadoop connector for this store is missing or incomplete (%s);"
                .formatted(cause.getMessage())
            + " name its jars in DONSKER_CLASSPATH, or in spark-submit's --jars",
        cause);
  }

  @Override
  StoreLocation child(String name, String text) {
    return new HadoopLocation(
        files, new Path(path, new Path(null, null, name.contains(":") ? "./" + name : name)), text);
  }

  @Override
  public String name() {
    return path.getName();
  }

  @Override
  public String uri() {
    return path.toString();
  }

  @Override
  public boolean exists() {
    return attempt("read", () -> files.exists(path));
  }

  @Override
  FileFacts readFacts() throws IOException {
    FileStatus status = files.getFileStatus(path);
    return new FileFacts(status.isDirectory(), status.getLen(), status.getModificationTime());
  }

  @Override
  List<String> list() throws IOException {
    return Arrays.stream(files.listStatus(path)).map(file -> file.getPath().getName()).toList();
  }

  @Override
  public SeekableInput open() throws IOException {
    FSDataInputStream file = files.open(path);
    return new SeekableInput(file) {
      @Override
      public long position() throws IOException {
        return file.getPos();
      }

      @Override
      public void seek(long position) throws IOException {
        file.seek(position);
      }
    };
  }

  @Override
  public DurableOutput create() throws IOException {
    FSDataOutputStream out = files.create(path, true);
    return new DurableOutput(
        out,
        () -> {
          if (out.hasCapability(StreamCapabilities.HSYNC)) {
            out.hsync();
          }
        });
  }

  @Override
  boolean remove() throws IOException {
    return files.delete(path, false);
  }

  @Override
  public <T> T attempt(String verb, Access<T> access) {
    return super.attempt(
        verb,
        () -> {
          try {
            return access.get();
          } catch (FSError e) {
            // This is how a store that is mounted as a disk reports that it is full.
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e));
          }
        });
  }

  @Override
  boolean mayPass(IOException fault) {
    return Stream.of(
            FileNotFoundException.class,
            AccessDeniedException.class,
            AccessControlException.class,
            FileAlreadyExistsException.class,
            ParentNotDirectoryException.class)
        .noneMatch(lasting -> lasting.isInstance(fault));
  }
}
