package org.donsker.data.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.donsker.data.ReadOptions.Notation;
import org.donsker.data.cell.CellTable;
import org.donsker.data.cell.ReadLimits;
import org.donsker.spec.BadInputException;
import org.donsker.spec.TextEncoding;

/** Tells a file's format from its first bytes, and hands it to that format's reader. */
public final class FileFormats {
  /** A format that is not read, and how to get its data into one that is. */
  private record UnreadFormat(String signature, String name, String remedy) {}

  private static final String ZIP = "PK\\x03\\x04";
  private static final List<UnreadFormat> UNREAD =
      List.of(
          new UnreadFormat(
              "<stata_dta>|[f-s][\\x01\\x02]\\x01",
              "a Stata file",
              "export it as CSV in Stata with: export delimited using data.csv"),
          new UnreadFormat(
              "\\$FL[23]", "an SPSS file", "export it in SPSS with File > Export > CSV Data"),
          new UnreadFormat(
              "New MicroTSP Workfile|EViews File",
              "an EViews workfile",
              "export it as CSV in EViews with: wfsave(type=text) data.csv"),
          new UnreadFormat(
              "RD[XAB][23]\\n|[XB]\\n\\x00\\x00\\x00[\\x02\\x03]",
              "an R data file",
              "load it in R and export it with: write.csv(x, \"data.csv\")"),
          new UnreadFormat(
              "\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}",
              "a SAS file", "export it as CSV in SAS with PROC EXPORT"),
          new UnreadFormat(
              "MATLAB \\d\\.\\d MAT", "a MATLAB file", "export it as CSV with writetable"),
          new UnreadFormat("\\x93NUMPY", "a NumPy array", "export it with numpy.savetxt"),
          new UnreadFormat("ARROW1\\x00|FEA1\\x00", "an Arrow file", "export it as CSV or Parquet"),
          new UnreadFormat("%PDF-", "a PDF document", "download the data as CSV instead"),
          new UnreadFormat(
              "\\xfd7zXZ|BZh\\d1AY|7z\\xbc\\xaf|\\x28\\xb5\\x2f\\xfd",
              "packed with xz, bzip2, 7-Zip or zstd",
              "unpack it or, if R saved it, export it there with write.csv"));

  private FileFormats() {}

  public static CellTable read(byte[] file, Notation notation, Consumer<String> notes) {
    byte[] bytes = begins(file, "\\x1f\\x8b") ? gunzip(file) : file;
    if (begins(bytes, ZIP) && !ZipContents.isWorkbook(bytes)) {
      return table(ZipContents.table(bytes, notation.sheet(), notes), notation, true, notes);
    }
    return table(bytes, notation, false, notes);
  }

  private static CellTable table(
      byte[] bytes, Notation notation, boolean zipped, Consumer<String> notes) {
    String sheet = notation.sheet();
    if (begins(bytes, ZIP)) {
      return ZipContents.has(bytes, OdsWorkbook.CONTENT)
          ? OdsWorkbook.read(bytes, sheet, notes)
          : XlsxWorkbook.read(bytes, sheet, notes);
    }
    if (begins(bytes, "\\xd0\\xcf\\x11\\xe0")) {
      return XlsWorkbook.read(bytes, sheet, notes);
    }
    if (sheet != null && !zipped) {
      throw new BadInputException("--sheet is for workbooks and zip archives, and this is neither");
    }
    if (begins(bytes, "PAR1\\x15")) {
      return parquet(bytes, notes);
    }
    for (UnreadFormat format : UNREAD) {
      if (begins(bytes, format.signature())) {
        throw new BadInputException(
            "this is " + format.name() + ", which is not read; " + format.remedy());
      }
    }
    String text =
        TextEncoding.decode(bytes, notation.encoding(), notes)
            .orElseThrow(
                () ->
                    new BadInputException("this is not text, an Excel workbook or a Parquet file"));
    return DelimitedText.read(text, notation, notes);
  }

  private static CellTable parquet(byte[] bytes, Consumer<String> notes) {
    try {
      return ParquetTable.read(bytes, notes);
    } catch (NoClassDefFoundError e) {
      throw new BadInputException(
          "reading Parquet needs the Parquet and Hadoop jars that come with Spark; give bin/donsker"
              + " the name of the unpacked file, or add them to the class path",
          e);
    }
  }

  private static byte[] gunzip(byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return ReadLimits.readAll(in);
    } catch (IOException e) {
      throw new BadInputException("the data are damaged or cut short", e);
    }
  }

  private static boolean begins(byte[] bytes, String signature) {
    return Pattern.compile(signature)
        .matcher(new String(bytes, 0, Math.min(bytes.length, 32), ISO_8859_1))
        .lookingAt();
  }
}
