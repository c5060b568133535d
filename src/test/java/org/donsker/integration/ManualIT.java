package org.donsker.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.donsker.integration.SparkHome.ROOT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.donsker.cli.Programs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Does what a page tells its reader to do, and expects the output that it shows. */
class ManualIT {
  private static final Pattern STEP =
      Pattern.compile("(?ms)(?:Save this as `([^`]+)`:\\n\\n```\\w+|^```console)\\n(.*?)^```$");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void itsCommandsPrintWhatItShows(String page) throws Exception {

    for (String name : List.of("bin", "examples", "jobs")) {
      Files.createSymbolicLink(folder.resolve(name), ROOT.resolve(name));
    }
    List<MatchResult> steps = STEP.matcher(Files.readString(ROOT.resolve(page))).results().toList();
    assertThat(steps).hasSizeGreaterThan(2);
    for (MatchResult step : steps) {
      if (step.group(1) != null) {
        Files.writeString(folder.resolve(step.group(1)), step.group(2));
      } else {
        for (String session : step.group(2).substring(2).split("\\n\\$ ")) {
          check(session.lines().toList());
        }
      }
    }
  }

  /** The first line is the command. The others are some of what it prints, in order. */
  private void check(List<String> session) throws Exception {
    if (session.get(0).startsWith("pdflatex")) {
      Programs.find("pdflatex, with booktabs", List.of("pdflatex"), any -> true);
    }
    Program command = new Program(folder, "bash", "-c", session.get(0)).succeeds();
    List<String> shown =
        session.stream().skip(1).filter(line -> !line.isBlank() && !line.equals("...")).toList();
    if (!shown.isEmpty()) {
      assertThat(command.out().lines()).as(session.get(0)).containsSubsequence(shown);
    }
  }
}
