package org.donsker.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.donsker.integration.SparkHome.JAR;
import static org.donsker.integration.SparkHome.ROOT;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.donsker.statistic.Statistic;
import org.donsker.store.Folders;
import org.donsker.store.ResultsFolder;
import org.donsker.table.Table;

/** The job that the integration tests share, its plug-ins, and its one undisturbed run. */
final class Study {
  /** Each JVM of the tests has its own. */
  private static final Path FOLDER =
      ROOT.resolve("target/integration-" + System.getProperty("fork"));

  static final Path EXAMPLE_JAR = FOLDER.resolve("example.jar");
  static final Path TEST_JAR = FOLDER.resolve("test-plugins.jar");
  static final Path JOB = FOLDER.resolve("job.toml");
  static final Path LOADED_CLASSES = FOLDER.resolve("loaded-classes.txt");
  static final String JARS = EXAMPLE_JAR + "," + TEST_JAR;
  static final int PACED_REPLICATIONS = 8000;

  private static final String TEXT =
      """
      seed = 11
      replications = 2000

      [[experiment]]
      name = "built-in"
      process = "ar(phi=[0.8, 1])"
      n = [25, 60]
      statistics = ["adf", "modified-lee"]
      quantiles = 0.05
      levels = 0.05

      [[experiment]]
      name = "precise"
      precision = 0.004
      process = "ar(phi=0.5)"
      n = 25
      statistics = "adf"
      critical = -2.99

      [[experiment]]
      name = "plug-ins"
      replications = %s
      process = "threshold-walk(band=3)"
      n = 30
      statistics = ["variance-ratio", "fast-variance-ratio", "paced"]
      quantiles = [0.05, 0.5]
      """
          .formatted(PACED_REPLICATIONS);

  private static Study instance;

  /** What {@code local[1]} gives, with nothing in its way. */
  final Map<String, Table> tables;

  final String out;
  final String err;

  private Study() throws Exception {
    FileUtils.deleteDirectory(FOLDER.toFile());
    Files.createDirectories(FOLDER);
    Files.writeString(JOB, TEXT);
    buildExample();
    buildTestJar();
    Path results = FOLDER.resolve("reference");
    Program run =
        run(FOLDER, List.of("-Xlog:class+load:file=" + LOADED_CLASSES), results).succeeds();
    tables = Folders.tables(results);
    out = run.out();
    err = run.err();
  }

  static synchronized Study get() {
    if (instance == null) {
      instance = assertDoesNotThrow(Study::new);
    }
    return instance;
  }

  /** Starts the job on {@code local[1]}. */
  static Program run(Path folder, List<String> flags, Object out) throws IOException {
    return SparkHome.SPARK_4.embedded(
        folder,
        flags,
        "run",
        JOB,
        "--out",
        out,
        "--jars",
        EXAMPLE_JAR,
        "--master",
        "local[1]",
        "--kernel",
        "scalar");
  }

  /** Checks that a finished run has every digit of the undisturbed one. */
  void assertSame(Object folder) {
    assertThat(ResultsFolder.open(folder.toString()).isUnfinished()).isFalse();
    assertThat(Folders.tables(folder)).isEqualTo(tables);
  }

  static List<Path> checkpoints(Path results) throws IOException {
    if (!Files.exists(results.resolve("checkpoints"))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(results.resolve("checkpoints"))) {
      return files.filter(file -> file.toString().endsWith(".checkpoint")).sorted().toList();
    }
  }

  /** As docs/plugins.md has it. */
  private static void buildExample() throws IOException {
    Path source = ROOT.resolve("examples/plugin");
    Path classes = FOLDER.resolve("example");
    List<Object> arguments = new ArrayList<>(List.of("--release", 17, "-cp", JAR, "-d", classes));
    try (Stream<Path> files = Files.list(source.resolve("example"))) {
      files.forEach(arguments::add);
    }
    tool("javac", arguments.toArray());
    tool("jar", "cf", EXAMPLE_JAR, "-C", classes, ".", "-C", source, "META-INF");
  }

  private static void buildTestJar() throws IOException {
    Path contents = FOLDER.resolve("test-plugins");
    for (Class<?> type : List.of(Paced.class, FaultyStore.class, FaultyStore.Faulty.class)) {
      String name = type.getName().replace('.', '/') + ".class";
      Files.createDirectories(contents.resolve(name).getParent());
      try (InputStream in = type.getResourceAsStream("/" + name)) {
        Files.copy(in, contents.resolve(name));
      }
    }
    Path services = Files.createDirectories(contents.resolve("META-INF/services"));
    Files.writeString(services.resolve(Statistic.class.getName()), Paced.class.getName());
    tool("jar", "cf", TEST_JAR, "-C", contents, ".");
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
