package org.donsker.files;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;

/**
 * A file or folder on the local disk or on any Hadoop file system. It has no rename, because object
 * stores have none.
 */
public abstract sealed class StoreLocation permits LocalLocation, HadoopLocation {
  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");

  private static final String HADOOP_PROPERTY = "spark.hadoop.";

  private final String text;

  @FunctionalInterface
  public interface Access<T> {
    T get() throws IOException;
  }

  /** What to put in a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(DurableOutput out) throws IOException;
  }

  /** What a file system says of a file. The time is by its own clock. */
  public record FileFacts(boolean isFolder, long length, long modifiedMillis) {}

  StoreLocation(String text) {
    this.text = text;
  }

  /**
   * A URI, or a path. A path is on the local disk, except under spark-submit, where it is on the
   * cluster's default file system.
   */
  public static StoreLocation of(String text) {
    boolean isLocal =
        !URI.matcher(text).matches() && System.getProperty("spark.submit.deployMode") == null;
    return isLocal ? local(text) : of(text, systemConfiguration());
  }

  /** A URI, or a path on this configuration's default file system. */
  public static StoreLocation of(String text, Configuration configuration) {
    requireText(text);
    try {
      boolean isUri = URI.matcher(text).matches();
      String scheme =
          (isUri ? new Path(text).toUri() : FileSystem.getDefaultUri(configuration)).getScheme();
      return "file".equals(scheme)
          ? new LocalLocation(isUri ? new Path(text).toUri().getPath() : text, text)
          : HadoopLocation.connect(text, configuration);
    } catch (IOException | RuntimeException e) {
      throw cannotOpen(text, e);
    }
  }

  /** As {@link #of}, but a local file comes first: spark-submit's {@code --files} puts it there. */
  public static StoreLocation ofInput(String text) {
    return new File(text).exists() ? local(text) : of(sentAs(text).orElse(text));
  }

  /**
   * A standalone master brings the driver none of those files, so it reads one where it was sent
   * from.
   */
  private static Optional<String> sentAs(String name) {
    return Stream.of(System.getProperty("spark.files", "").split(",", -1))
        .filter(uri -> uri.endsWith("/" + name) || uri.endsWith("#" + name))
        .map(uri -> uri.replaceFirst("#[^/]*$", ""))
        .findFirst();
  }

  /** The same, with a configuration. */
  public static StoreLocation ofInput(String text, Configuration configuration) {
    return new File(text).exists() ? local(text) : of(text, configuration);
  }

  /** Hadoop's files on the class path, and what spark-submit was given as spark.hadoop.*. */
  public static Configuration systemConfiguration() {
    Configuration configuration = new Configuration();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith(HADOOP_PROPERTY)) {
        configuration.set(name.substring(HADOOP_PROPERTY.length()), System.getProperty(name));
      }
    }
    return configuration;
  }

  private static StoreLocation local(String text) {
    requireText(text);
    try {
      return new LocalLocation(text, text);
    } catch (IllegalArgumentException e) {
      throw cannotOpen(text, e);
    }
  }

  private static void requireText(String text) {
    if (text.isEmpty()) {
      throw new BadInputException("a path cannot be empty");
    }
  }

  private static BadInputException cannotOpen(String text, Exception e) {
    return new BadInputException("cannot open " + Wording.quote(text) + ": " + reason(e), e);
  }

  public final StoreLocation child(String name) {
    return child(name, text.endsWith("/") ? text + name : text + "/" + name);
  }

  abstract StoreLocation child(String name, String text);

  public abstract String name();

  /** In full and with its scheme, as Spark's readers take it. */
  public abstract String uri();

  abstract FileFacts readFacts() throws IOException;

  abstract List<String> list() throws IOException;

  public abstract SeekableInput open() throws IOException;

  /**
   * Creates or replaces the file, and the folders above it. Once the stream is closed the file will
   * outlast a loss of power, where the file system can say so.
   */
  public abstract DurableOutput create() throws IOException;

  abstract boolean remove() throws IOException;

  public abstract boolean exists();

  public final boolean isFolder() {
    return exists() && facts().isFolder();
  }

  public final FileFacts facts() {
    return attempt("read", this::readFacts);
  }

  /** What a folder holds, by name; nothing, if this is no folder. */
  public final List<StoreLocation> children() {
    return isFolder()
        ? attempt("list", this::list).stream().sorted().map(this::child).toList()
        : List.of();
  }

  /** The file's bytes, or the first {@code max} of them. */
  public final byte[] read(int max) {
    return attempt(
        "read",
        () -> {
          try (InputStream in = open()) {
            return in.readNBytes(max);
          }
        });
  }

  /** Creates or replaces the file, and the folders above it. */
  public final void write(byte[] bytes) {
    write(out -> out.write(bytes));
  }

  public final void write(Content content) {
    attempt(
        "write",
        () -> {
          try (DurableOutput out = create()) {
            content.writeTo(out);
            return out;
          }
        });
  }

  /** Deletes a file or an empty folder, if it is there. */
  public final void delete() {
    attempt("delete", this::remove);
  }

  /** A failure says what could not be done to this file, and why. */
  public <T> T attempt(String verb, Access<T> access) {
    try {
      return access.get();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot " + verb + " " + text + ": " + reason(e), e);
    }
  }

  /** Whether the same request might succeed later. */
  abstract boolean mayPass(IOException fault);

  /** A refusal tells YARN to try no more, so a fault that may pass is an ordinary failure. */
  public final RuntimeException refusalOrFailure(String message, UncheckedIOException e) {
    IOException fault = Objects.requireNonNull(e.getCause());
    return mayPass(fault)
        ? new UncheckedIOException(message, fault)
        : new BadInputException(message, e);
  }

  public static boolean isAbsence(UncheckedIOException e) {
    return e.getCause() instanceof FileNotFoundException
        || e.getCause() instanceof NoSuchFileException;
  }

  private static String reason(Exception e) {
    // The message of these is only a path.
    if (e instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (e instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is not a folder";
    }
    String message = e instanceof FileSystemException local ? local.getReason() : e.getMessage();
    String outer = firstLine(Objects.toString(message, e.toString()));
    Throwable root = e;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    // Parquet wraps "No space left on device" in words of its own.
    String inner = e.getCause() == null ? "" : firstLine(Objects.toString(root.getMessage(), ""));
    return outer.contains(inner) ? outer : inner + " (" + outer + ")";
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }

  /** As the user wrote it. */
  @Override
  public final String toString() {
    return text;
  }
}
