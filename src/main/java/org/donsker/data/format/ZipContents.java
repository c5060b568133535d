package org.donsker.data.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.donsker.data.cell.ReadLimits;
import org.donsker.data.cell.SeriesNames;
import org.donsker.spec.BadInputException;
import org.donsker.spec.Wording;
import org.jspecify.annotations.Nullable;

/** What a zip archive holds: the parts of a workbook, or a table beside its documentation. */
final class ZipContents {
  private static final Pattern CLUTTER = Pattern.compile("__MACOSX/.*|(.*/)?\\..*|.*/");
  private static final Pattern DOCUMENTATION =
      Pattern.compile(
          "(?i).*(read_?me|meta_?data|licen[cs]e|citation)[^/]*|.*\\.(pdf|html?|md|docx?)");

  private ZipContents() {}

  static boolean isWorkbook(byte[] bytes) {
    if (has(bytes, "xl/workbook.bin")) {
      throw new BadInputException(
          "this is an xlsb workbook, which is not read; save it as xlsx or CSV");
    }
    return has(bytes, "[Content_Types].xml") || has(bytes, OdsWorkbook.CONTENT);
  }

  static boolean has(byte[] bytes, String name) {
    try (ZipFile zip = open(bytes)) {
      return zip.getEntry(name) != null;
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** A part of a workbook, which may be larger than a table since it is XML. */
  static byte[] part(byte[] bytes, String name) throws IOException {
    checkUnpackedSize(bytes);
    try (ZipFile zip = open(bytes);
        InputStream in = zip.getInputStream(zip.getEntry(name))) {
      return in.readAllBytes();
    }
  }

  /** The bytes of the file called {@code wanted}, or else of the only table. */
  static byte[] table(byte[] bytes, @Nullable String wanted, Consumer<String> notes) {
    try (ZipFile zip = open(bytes)) {
      List<String> files =
          Collections.list(zip.getEntries()).stream()
              .map(ZipArchiveEntry::getName)
              .filter(CLUTTER.asMatchPredicate().negate())
              .toList();
      String name = choose(files, wanted);
      notes.accept("unpacked " + Wording.quote(name));
      try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
        return ReadLimits.readAll(in);
      }
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private static String choose(List<String> files, @Nullable String wanted) {
    if (wanted != null && files.contains(wanted)) {
      return wanted;
    }
    if (files.isEmpty()) {
      throw new BadInputException("the zip archive is empty");
    }
    List<String> tables = files.stream().filter(DOCUMENTATION.asMatchPredicate().negate()).toList();
    if (tables.size() == 1 || files.size() == 1) {
      return (files.size() == 1 ? files : tables).get(0);
    }
    throw new BadInputException(
        "the zip archive holds %d files: %s; choose with --sheet NAME"
            .formatted(files.size(), SeriesNames.list(files)));
  }

  /** Counts the bytes themselves, as the sizes that an archive declares may be false. */
  static void checkUnpackedSize(byte[] bytes) throws IOException {
    try (ZipFile zip = open(bytes)) {
      long size = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = in.read(buffer)) {
            size += read;
            ReadLimits.checkBytes(size, ReadLimits.MAX_UNPACKED_MEGABYTES);
          }
        }
      }
    }
  }

  private static ZipFile open(byte[] bytes) throws IOException {
    ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      // Methods after Deflate64 and bzip2 need libraries that are not bundled.
      if (!zip.canReadEntryData(entry) || entry.getMethod() > 12) {
        zip.close();
        throw new BadInputException(
            "this zip archive has a password or a rare compression; unpack it first");
      }
    }
    return zip;
  }

  private static BadInputException damaged(IOException cause) {
    return new BadInputException("this zip archive or workbook is damaged or cut short", cause);
  }
}
