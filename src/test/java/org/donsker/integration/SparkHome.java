package org.donsker.integration;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.donsker.job.Job;
import org.donsker.store.Folders;
import org.donsker.store.ResultsFolder;

/** A folder of Spark's jars, from which its JVMs can be started as its own scripts would. */
record SparkHome(Path home, String scalaVersion, List<String> prefix) {
  static final Path ROOT = Path.of("").toAbsolutePath();
  static final Path JAR = ROOT.resolve("target/donsker.jar");
  static final SparkHome SPARK_4 = new SparkHome(ROOT.resolve("target/spark"), "2.13", List.of());
  private static final Set<Path> FETCHED = new HashSet<>();

  /** These JVMs live for seconds, so optimising their code would cost more than it saved. */
  static final List<String> CHEAP =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:MetaspaceSize=256m",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-BytecodeVerificationRemote",
          "-Dlog4j2.configurationFile=" + ROOT.resolve("conf/log4j2.properties"));

  static SparkHome spark35(Path scratch) throws Exception {
    return fetch35(scratch, "spark-3.5");
  }

  static SparkHome spark35WithYarn(Path scratch) throws Exception {
    return fetch35(scratch, "spark-3.5-yarn", "-Pyarn");
  }

  private static SparkHome fetch35(Path scratch, String name, String... flags) throws Exception {
    assumeTrue(Runtime.version().feature() < 23, "Spark 3.5 does not start on Java 23 or later");
    return fetch(scratch, "spark-3.5", name, "2.12", flags);
  }

  /** With SQL, YARN and Kubernetes. */
  static SparkHome fullSpark4(Path scratch) throws Exception {
    return fetch(scratch, "spark-4", "spark-4", "2.13");
  }

  private static SparkHome fetch(
      Path scratch, String pom, String name, String scalaVersion, String... flags)
      throws Exception {
    Path home = ROOT.resolve("target").resolve(name);
    if (!FETCHED.contains(home)) {
      List<Object> command =
          new ArrayList<>(List.of("mvn", "-B", "-f", ROOT.resolve("src/test/" + pom + "/pom.xml")));
      command.addAll(List.of(flags));
      command.addAll(
          List.of("dependency:copy-dependencies", "-DoutputDirectory=" + home.resolve("jars")));
      // The other JVM of the tests may be fetching the same jars.
      try (FileChannel lock = FileChannel.open(Path.of(home + ".lock"), CREATE, WRITE)) {
        lock.lock();
        new Program(scratch, Map.of(), command).succeeds();
      }
      FETCHED.add(home);
    }
    return new SparkHome(home, scalaVersion, List.of());
  }

  /** The same, with its JVMs in a network namespace. */
  SparkHome inNamespace(String name) {
    return new SparkHome(home, scalaVersion, List.of("ip", "netns", "exec", name));
  }

  /**
   * Runs the example of the Java API, and checks that Spark read the digits that the folder holds.
   */
  void assertRunsInSession(Path folder) throws Exception {
    List<Object> before =
        List.of(
            "-Dspark.master=local[2]",
            "-Dspark.ui.enabled=false",
            ROOT.resolve("examples/RunInSession.java"));
    try (Program example = java(folder, Map.of(), JAR + ":", before, List.of("my results"))) {
      String shown = example.succeeds().out();
      Job job = ResultsFolder.open(folder.resolve("my results").toString()).job();
      Folders.run(job, folder.resolve("plain"));
      assertThat(Folders.tables(folder.resolve("plain")).get("quantiles").rows())
          .hasSize(2)
          .allSatisfy(
              row ->
                  assertThat(shown.replace(" ", ""))
                      .contains("|%s|%s|".formatted(row.get("n"), row.get("quantile"))));
    }
  }

  /** Starts a main class. {@code before} holds JVM flags, and ends with that class. */
  Program java(
      Path folder,
      Map<String, String> environment,
      String classPath,
      List<?> before,
      List<?> arguments)
      throws IOException {
    Files.write(home.resolve("RELEASE"), new byte[0]);
    Map<String, String> variables = new HashMap<>(environment);
    variables.put("SPARK_HOME", home.toString());
    variables.put("SPARK_SCALA_VERSION", scalaVersion);
    List<Object> command = new ArrayList<>(prefix);
    // A build that runs in the background would otherwise pass on its deafness to Ctrl-C.
    command.addAll(List.of("env", "--default-signal=INT"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(CHEAP);
    command.addAll(List.of("-Xmx1g", "@" + ROOT.resolve("conf/spark-jvm.options")));
    command.addAll(List.of("-cp", classPath + home.resolve("jars") + "/*"));
    command.addAll(before);
    command.addAll(arguments);
    return new Program(folder, variables, command);
  }

  /** Runs the jar through spark-submit. {@code options} are spark-submit's. */
  Program submit(Path folder, List<?> options, Object... arguments) throws IOException {
    return submit(folder, Map.of(), options, arguments);
  }

  Program submit(Path folder, Map<String, String> environment, List<?> options, Object... arguments)
      throws IOException {
    List<Object> all = new ArrayList<>(options);
    all.addAll(
        List.of("--conf", "spark.ui.enabled=false", "--conf", "spark.executor.memory=512m", JAR));
    all.addAll(List.of(arguments));
    return java(folder, environment, "", List.of("org.apache.spark.deploy.SparkSubmit"), all);
  }

  /** Runs the jar with Spark embedded, and with the tests' plug-ins and file system. */
  Program embedded(Path folder, List<String> flags, Object... arguments) throws IOException {
    List<String> before = new ArrayList<>(flags);
    before.add("org.donsker.cli.Main");
    return java(folder, Map.of(), JAR + ":" + Study.TEST_JAR + ":", before, List.of(arguments));
  }
}
