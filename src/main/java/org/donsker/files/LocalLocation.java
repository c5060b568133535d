package org.donsker.files;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A file on the local disk, through Java's own library. Hadoop's code for it needs a native library
 * on Windows, and elsewhere starts a {@code chmod} process for each file.
 */
final class LocalLocation extends StoreLocation {
  private final Path path;

  LocalLocation(String path, String text) {
    this(new File(path).toPath().toAbsolutePath().normalize(), text);
  }

  private LocalLocation(Path path, String text) {
    super(text);
    this.path = path;
  }

  @Override
  StoreLocation child(String name, String text) {
    return new LocalLocation(path.resolve(name), text);
  }

  @Override
  public String name() {
    return Objects.toString(path.getFileName(), "");
  }

  /** Hadoop's paths have no percent escapes. */
  @Override
  public String uri() {
    return "file:" + path.toUri().getPath().replaceFirst("(?<=.)/$", "");
  }

  @Override
  public boolean exists() {
    return Files.exists(path);
  }

  @Override
  FileFacts readFacts() throws IOException {
    BasicFileAttributes facts = Files.readAttributes(path, BasicFileAttributes.class);
    return new FileFacts(facts.isDirectory(), facts.size(), facts.lastModifiedTime().toMillis());
  }

  @Override
  List<String> list() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Override
  public SeekableInput open() throws IOException {
    FileChannel channel = FileChannel.open(path);
    return new SeekableInput(Channels.newInputStream(channel)) {
      @Override
      public long position() throws IOException {
        return channel.position();
      }

      @Override
      public void seek(long position) throws IOException {
        channel.position(position);
      }
    };
  }

  @Override
  public DurableOutput create() throws IOException {
    Path folder = path.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    FileChannel channel = FileChannel.open(path, CREATE, WRITE, TRUNCATE_EXISTING);
    return new DurableOutput(
        new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16),
        () -> {
          if (Files.isRegularFile(path)) {
            channel.force(true);
          }
        });
  }

  @Override
  boolean remove() throws IOException {
    return Files.deleteIfExists(path);
  }

  @Override
  boolean mayPass(IOException fault) {
    return false;
  }
}
