package org.donsker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.donsker.api.Supported;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The supported API is marked, closed and documented, and it only grows. Each file in {@code api}
 * is that of one release.
 */
class SupportedApiTest {
  private static final Path SOURCES = Path.of("src/main/java");

  static Stream<Path> releases() throws IOException {
    return Files.list(Path.of("src/test/resources/api"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void allThatAReleaseOfferedIsStillThere(Path release) throws Exception {
    List<String> pinned = Files.readAllLines(release);
    assertThat(pinned).isNotEmpty().isSubsetOf(today(pinned));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aCompiledPlugInNeedImplementNothingNew(Path release) throws Exception {
    List<String> pinned = Files.readAllLines(release);
    assertThat(today(pinned))
        .filteredOn(line -> line.contains(ApiSignatures.MUST_IMPLEMENT))
        .isNotEmpty()
        .isSubsetOf(pinned);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyTypeThatAReleaseOfferedIsMarked(Path release) throws Exception {
    assertThat(typesOf(Files.readAllLines(release)))
        .isNotEmpty()
        .allMatch(ApiSignatures::isSupported);
  }

  /** What a release must pin is left in {@code target/api.txt}. */
  @Test
  void theReleasesTogetherPinAllThatIsSupported() throws IOException {
    List<String> today =
        supported().flatMap(type -> ApiSignatures.of(type).stream()).sorted().toList();
    Files.write(Path.of("target/api.txt"), today);
    List<String> pinned = new ArrayList<>();
    for (Path release : releases().toList()) {
      pinned.addAll(Files.readAllLines(release));
    }
    assertThat(today).isSubsetOf(pinned);
  }

  @Test
  void aSupportedSignatureExposesOnlySupportedTypes() {
    List<String> names = supported().map(Class::getName).toList();
    assertThat(supported())
        .isNotEmpty()
        .allSatisfy(
            type ->
                assertThat(ApiSignatures.exposedBy(type))
                    .as("what %s exposes", type)
                    .contains(type.getName())
                    .allMatch(name -> names.contains(name) || isAllowedLibrary(name, type)));
  }

  private static boolean isAllowedLibrary(String name, Class<?> user) {
    return name.startsWith("java.")
        || name.startsWith("org.apache.commons.math3.")
        || (name.startsWith("org.apache.spark.")
            && user.getPackageName().equals("org.donsker.spark"));
  }

  @Test
  void theManualListsExactlyTheMarkedTypes() throws IOException {
    List<String> listed = new ArrayList<>();
    Files.readAllLines(Path.of("docs/java-api.md")).stream()
        .dropWhile(line -> !line.startsWith("| For | Package"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(row -> row.replaceAll("[` ]", "").split("\\|"))
        .forEach(
            cells ->
                Stream.of(cells[3].split(","))
                    .forEach(type -> listed.add("org.donsker." + cells[2] + "." + type)));
    assertThat(listed).containsExactlyInAnyOrderElementsOf(marked().toList());
  }

  @Test
  void everySupportedMemberIsDocumented() throws IOException {
    Stream<Path> files = marked().map(name -> SOURCES.resolve(name.replace('.', '/') + ".java"));
    assertThat(doclint("-Xdoclint:all/protected", files)).isEmpty();
  }

  @Test
  void allJavadocIsWellFormed() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      assertThat(
              doclint(
                  "-Xdoclint:all,-missing",
                  files.filter(file -> file.toString().endsWith(".java"))))
          .isEmpty();
    }
  }

  private static List<String> doclint(String checks, Stream<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      List<String> options = List.of(checks, "-proc:none");
      ((JavacTask)
              compiler.getTask(
                  null,
                  files,
                  found,
                  options,
                  null,
                  files.getJavaFileObjectsFromPaths(sources.toList())))
          .analyze();
    }
    return found.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() != Diagnostic.Kind.NOTE)
        .map(Object::toString)
        .toList();
  }

  private static Stream<String> marked() {
    return ArchitectureTest.PRODUCT.stream()
        .filter(type -> type.isAnnotatedWith(Supported.class))
        .map(JavaClass::getName);
  }

  /** The marked types, and those nested in them. */
  private static Stream<Class<?>> supported() {
    List<String> marked = marked().toList();
    return ArchitectureTest.PRODUCT.stream()
        .filter(type -> marked.contains(type.getName().replaceAll("\\$.*", "")))
        .<Class<?>>map(JavaClass::reflect)
        .filter(ApiSignatures::isSupported);
  }

  private static List<String> today(List<String> pinned) throws ClassNotFoundException {
    return typesOf(pinned).stream().flatMap(type -> ApiSignatures.of(type).stream()).toList();
  }

  private static List<Class<?>> typesOf(List<String> pinned) throws ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    for (String type : pinned.stream().map(line -> line.split(" ")[0]).distinct().toList()) {
      types.add(Class.forName("org.donsker." + type));
    }
    return types;
  }
}
