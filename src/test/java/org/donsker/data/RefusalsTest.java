package org.donsker.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.donsker.data.cell.ReadLimits;
import org.donsker.spec.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {
  private static final String OPEN_DATES = "d,x\n2/1/1971,1.5\n1/2/1971,2.5\n";
  private static final String OPEN_MARK = "d;x\n1959Q1;1,500\n1959Q2;950\n";

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("d,x\n1959Q1,1\n1959Q2,\n1959Q3,2\n", "", "line 3 (1959Q2)", "--drop-gaps"),
        arguments("x\n1.5\nNA\n2.5\n", "", "line 3: the value is missing", "--drop-gaps"),
        arguments("x\n1.5\n\"\"\n2.5\n", "", "line 3: the value is missing", "--drop-gaps"),
        arguments(
            "d,x\n1959-01,1\n1959-02,4\n1959-03,2\n1959-05,3\n",
            "",
            "line 5 (1959-05)",
            "jump here from 1959-03"),
        arguments("x\n1.5\n\n0\n", "log", "line 4", "--log needs values above zero"),
        arguments("d,Open,Close\n1959Q1,1,2\n1959Q2,5,3\n", "", "'Open', 'Close'", "--column"),
        arguments("d,Open,Close\n1959Q1,1,2\n1959Q2,5,3\n", "column=Clsoe", "mean", "'Close'"),
        arguments(
            "geo,TIME_PERIOD,OBS_VALUE\nAT,2020,1\nAT,2021,3\nDE,2020,5\nDE,2021,2\n",
            "",
            "'AT', 'DE'",
            "--column"),
        arguments("d,x\n1959Q1,1\n1959Q1,2\n1959Q2,3\n", "", "line 3", "repeats that of line 2"),
        arguments(OPEN_MARK, "", "line 2", "--decimal"),
        arguments(OPEN_DATES, "", "line 2", "--date-order"),
        arguments("x\n1.5\n2,5\n3.5\n", "", "line 3", "decimal mark is a point"),
        arguments("d,x\n1959Q1,1,5\n1959Q2,2\n1959Q3,4\n", "", "line 2 has 3 cells", "quotes"),
        arguments("d,x\n1959Q1,abc\n1959Q2,2\n1959Q3,4\n", "", "line 2", "'abc' is not a number"),
        arguments("x\n1\n5\n2\n3.4x\n", "", "line 5", "not a number"),
        arguments("x\n1\n5\nInf\n2\n", "", "line 4", "not a number"),
        arguments("x\nabout 1.5\n5\n2\n", "", "line 2", "not a number"),
        arguments("x\n#DIV/0!\n5\n2\n", "", "line 2", "not a number"),
        arguments("x\n1\n1e999\n2\n", "", "line 3", "too large"),
        arguments("d,x\n1959-01,1\n1959-13,2\n1959-03,4\n1959-04,4\n", "", "line 3", "not a date"),
        arguments("x\n1\n\"2\n3\n", "", "line 3", "quote"),
        arguments("d,x\n1959Q1,1\n1959Q2,5\n", "from=1970", "leave nothing", "1959Q1 to 1959Q2"),
        arguments("x\n1\n5\n", "from=1970Q1", "no dates", "--from"),
        arguments("<html>\n<p>Not found</p>\n</html>\n", "", "no column of numbers", "line 3"),
        arguments("", "", "f: ", "no data"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void theMessageNamesPlaceAndCause(String text, String flag, String place, String cause) {
    assertThatThrownBy(() -> Reading.of(text, flag))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @Test
  void theNamedFlagSettlesWhatTheFileLeavesOpen() {
    assertThat(Reading.of(OPEN_MARK, "decimal=POINT").values()).containsExactly(1500, 950);
    assertThat(Reading.of(OPEN_MARK, "decimal=COMMA").values()).containsExactly(1.5, 950);
    assertThat(Reading.of(OPEN_DATES, "date-order=DMY").values()).containsExactly(1.5, 2.5);
    assertThat(Reading.of(OPEN_DATES, "date-order=MDY").values()).containsExactly(2.5, 1.5);
    assertThat(Reading.of("7,5\n2,3\n", "delimiter=,", "column=2").values()).containsExactly(5, 3);
  }

  @Test
  void dataPastALimitAreRefused() {
    assertThatThrownBy(() -> Reading.of(new byte[(ReadLimits.MAX_MEGABYTES << 20) + 1]))
        .hasMessageContaining("limit of 64 MB");
    assertThatThrownBy(() -> Reading.of("1,".repeat(ReadLimits.MAX_CELLS + 1), "delimiter=,"))
        .hasMessageContaining("limit of 4,000,000 cells");
  }

  @Test
  void aMissingFileAndAFolderAreNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> SeriesReader.read(folder.resolve("x"), ReadOptions.DEFAULT, n -> {}))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> SeriesReader.read(folder, ReadOptions.DEFAULT, note -> {}))
        .hasMessageContaining("folder");
  }
}
