package org.donsker.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.donsker.data.BinaryFiles.parquet;
import static org.donsker.data.BinaryFiles.workbook;
import static org.donsker.data.BinaryFiles.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.donsker.data.cell.ReadLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryFormatsTest {
  @Test
  void aWorkbookGivesItsFullestSheetWithDatesAsDates() throws IOException {
    Reading reading = Reading.of(workbook());
    assertThat(reading.values()).containsExactly(SourcesTest.VALUES);
    assertThat(reading.notes()).contains("sheet 'Data'", "read 'GDP'", "2020-01-01 to 2020-01-04");
    assertThatThrownBy(() -> Reading.of(workbook(), "sheet=Dat")).hasMessageContaining("'Data'?");
    assertThatThrownBy(() -> Reading.of(workbook(), "sheet=About"))
        .hasMessageContaining("no column of numbers");
  }

  @Test
  void parquetGivesItsDatesAndValues(@TempDir Path folder) throws IOException {
    byte[] bytes = parquet(folder);
    Reading reading = Reading.of(bytes);
    assertThat(reading.values()).containsExactly(SourcesTest.VALUES);
    assertThat(reading.notes()).contains("read 'y'", "1970-01-01 to 1970-01-04", "1 blank");
    assertThatThrownBy(() -> Reading.of(Arrays.copyOf(bytes, 50))).hasMessageContaining("damaged");
  }

  @Test
  void anOldWorkbookIsReadLikeANewOne() throws IOException {
    Reading reading = Reading.of(BinaryFiles.oldWorkbook());
    assertThat(reading.values()).containsExactly(SourcesTest.VALUES);
    assertThat(reading.notes()).contains("sheet 'Data'", "read 'GDP'", "2020-01-01 to 2020-01-04");
  }

  @Test
  void aZipGivesItsOneTableOrAsksWhich() throws IOException {
    String table = "y\n2.5\n3.25\n-1.5\n4\n";
    byte[] documented =
        zip(
            Map.of(
                "API_GDP.csv",
                table,
                "Metadata_Country.csv",
                "a,b",
                "__MACOSX/._API_GDP.csv",
                "x"));
    assertThat(Reading.of(documented).values()).containsExactly(SourcesTest.VALUES);
    byte[] two = zip(Map.of("a.csv", "1\n7\n", "b.csv", table));
    assertThatThrownBy(() -> Reading.of(two))
        .hasMessageContainingAll("'a.csv', 'b.csv'", "--sheet");
    assertThat(Reading.of(two, "sheet=b.csv").values()).containsExactly(SourcesTest.VALUES);
  }

  @Test
  void theLimitsHoldForWhatIsUnpacked(@TempDir Path folder) throws IOException {
    String half = " ".repeat((ReadLimits.MAX_MEGABYTES << 19) + 1);
    assertThatThrownBy(() -> Reading.of(zip(Map.of("a.csv", half + half))))
        .hasMessageContaining("limit of 64 MB");
    Map<String, String> parts = new HashMap<>(Map.of("[Content_Types].xml", ""));
    IntStream.range(0, 8).forEach(i -> parts.put("xl/" + i, half));
    assertThatThrownBy(() -> Reading.of(zip(parts))).hasMessageContaining("limit of 256 MB");
    Files.writeString(folder.resolve("part-0"), "1\n" + half);
    Files.writeString(folder.resolve("part-1"), "2\n" + half);
    assertThatThrownBy(() -> SeriesReader.read(folder, ReadOptions.DEFAULT, note -> {}))
        .hasMessageContaining("limit of 64 MB");
  }

  @Test
  void anOldWorkbookHasTheLimitOnCells() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      HSSFSheet sheet = book.createSheet();
      IntStream.range(0, 16_000)
          .forEach(i -> sheet.createRow(i).createCell(i == 0 ? 255 : 0).setCellValue(i));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      assertThatThrownBy(() -> Reading.of(bytes.toByteArray()))
          .hasMessageContaining("limit of 4,000,000 cells");
    }
  }

  @Test
  void aPartitionedFolderIsOneTable(@TempDir Path folder) throws IOException {
    for (String geo : List.of("geo=AT", "geo=DE")) {
      parquet(Files.createDirectory(folder.resolve(geo)));
    }
    Files.createFile(folder.resolve("_SUCCESS"));
    ReadOptions all =
        new ReadOptions(
            List.of("all"), null, null, false, false, false, ReadOptions.Notation.DETECTED);
    List<Series> series = SeriesReader.read(folder, all, note -> {});
    assertThat(series).extracting(Series::name).containsExactly("AT", "DE");
    assertThat(series.get(1).values()).containsExactly(SourcesTest.VALUES);
  }

  @Test
  void partsOfTextAreJoinedUnderOneHeaderAndSortedByDate(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("part-00000.csv"), "d,y\n1990Q3,-1.5\n1990Q1,2.5\n");
    Files.writeString(folder.resolve("part-00001.csv"), "d,y\n1990Q4,4\n1990Q2,3.25\n");
    assertThat(SeriesReader.read(folder, ReadOptions.DEFAULT, note -> {}).get(0).values())
        .containsExactly(SourcesTest.VALUES);
    Files.writeString(folder.resolve("part-00002.csv"), "d,z\n1991Q1,4\n");
    assertThatThrownBy(() -> SeriesReader.read(folder, ReadOptions.DEFAULT, note -> {}))
        .hasMessageContainingAll("part-00002.csv", "columns differ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r\\2\\1\\0|Stata",
        "$FL2@(#) IBM SPSS|SPSS",
        "New MicroTSP Workfile|EViews",
        "RDX3\\12X\\12|an R data",
        "X\\12\\0\\0\\0\\3|an R data"
      })
  void anotherProgramsFileIsNamed(String start, String name) {
    assertThatThrownBy(() -> Reading.of(start.translateEscapes() + "\0\0data"))
        .hasMessageContainingAll(name, "export");
  }
}
