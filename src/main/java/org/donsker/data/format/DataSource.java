package org.donsker.data.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.donsker.data.cell.ReadLimits;
import org.donsker.files.StoreLocation;
import org.donsker.spec.BadInputException;

/** A file or folder to be read, on the local disk or behind a URI. */
public interface DataSource {
  String name();

  boolean exists();

  boolean isFolder();

  /** What a folder holds, by name. */
  List<DataSource> children() throws IOException;

  byte[] bytes() throws IOException;

  static DataSource of(String location) {
    try {
      return location.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*")
          ? new Remote(StoreLocation.of(location))
          : new Local(Path.of(location));
    } catch (InvalidPathException e) {
      throw new BadInputException("this is not a file's name", e);
    } catch (NoClassDefFoundError e) {
      throw new BadInputException(
          "reading a URI needs the Hadoop jars that come with Spark on the class path", e);
    }
  }

  /** On the local disk, which needs no Hadoop. */
  record Local(Path path) implements DataSource {
    @Override
    public String name() {
      return String.valueOf(path.getFileName());
    }

    @Override
    public boolean exists() {
      return Files.exists(path);
    }

    @Override
    public boolean isFolder() {
      return Files.isDirectory(path);
    }

    @Override
    public List<DataSource> children() throws IOException {
      try (Stream<Path> children = Files.list(path)) {
        return children.sorted().<DataSource>map(Local::new).toList();
      }
    }

    @Override
    public byte[] bytes() throws IOException {
      try (InputStream in = Files.newInputStream(path)) {
        return ReadLimits.readAll(in);
      }
    }
  }

  /** On any Hadoop file system. */
  record Remote(StoreLocation location) implements DataSource {
    @Override
    public String name() {
      return location.name();
    }

    @Override
    public boolean exists() {
      return location.exists();
    }

    @Override
    public boolean isFolder() {
      return location.isFolder();
    }

    @Override
    public List<DataSource> children() {
      return location.children().stream().<DataSource>map(Remote::new).toList();
    }

    @Override
    public byte[] bytes() {
      byte[] bytes = location.read((ReadLimits.MAX_MEGABYTES << 20) + 1);
      ReadLimits.checkBytes(bytes.length, ReadLimits.MAX_MEGABYTES);
      return bytes;
    }
  }
}
