package org.donsker.job;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.donsker.files.StoreLocation;
import org.donsker.spec.BadInputException;

/** Reads a job from a file on any store. */
public final class JobFiles {
  private JobFiles() {}

  /** {@code defined} names files with more definitions for it. */
  public static Job read(String name, List<String> defined, Job.Overrides overrides) {
    return Job.read(
        name, bytes(StoreLocation.ofInput(name), "job file"), overrides, definitions(defined));
  }

  /** Finds the file, and those that it includes, with these settings of Hadoop. */
  public static Job read(String name, Configuration hadoop, Job.Overrides overrides) {
    return parse(name, bytes(StoreLocation.ofInput(name, hadoop), "job file"), hadoop, overrides);
  }

  /** The same, for a job that is in no file. */
  public static Job parse(String name, byte[] text, Configuration hadoop, Job.Overrides overrides) {
    return Job.read(name, text, overrides, reader(file -> StoreLocation.ofInput(file, hadoop)));
  }

  /** A reader that has read these files, and can open those that they or a job include. */
  public static DefinitionReader definitions(List<String> names) {
    DefinitionReader reader = reader(StoreLocation::ofInput);
    names.forEach(reader::addFile);
    return reader;
  }

  private static DefinitionReader reader(Function<String, StoreLocation> find) {
    return new DefinitionReader(name -> bytes(find.apply(name), "file of definitions"));
  }

  private static byte[] bytes(StoreLocation file, String kind) {
    try {
      if (!file.exists() || file.isFolder()) {
        throw new BadInputException(
            file.exists()
                ? file + " is a folder, not a " + kind
                : "there is no " + kind + " " + file);
      }
      return file.read(Job.MAX_BYTES + 1);
    } catch (UncheckedIOException e) {
      throw file.refusalOrFailure(String.valueOf(e.getMessage()), e);
    }
  }
}
