package org.donsker.files;

import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.donsker.spec.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreLocationTest {
  @TempDir Path folder;

  @Test
  void aLocalPathIsTheSameHoweverItIsWritten() {
    Path file = folder.resolve("a b%20c/d:e");
    StoreLocation.of(file.toString()).write(new byte[] {7});
    for (StoreLocation same :
        List.of(
            StoreLocation.of("file:" + file),
            StoreLocation.of("file://" + file),
            StoreLocation.of(file.toString(), new Configuration(false)),
            StoreLocation.of(file.getParent() + "/").children().get(0))) {
      assertThat(same).isInstanceOf(LocalLocation.class);
      assertThat(same.read(9)).containsExactly(7);
      assertThat(same.uri()).isEqualTo("file:" + file);
    }
  }

  /** Commands that start without Spark's jars read files of definitions in this way. */
  @Test
  void aLocalFileIsReadWithNoLibraryAtAll() throws Throwable {
    Path file = Files.write(folder.resolve("file"), new byte[] {7});
    URL[] classes = {StoreLocation.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader bare = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
      Class<?> type = bare.loadClass(StoreLocation.class.getName());
      MethodHandles.Lookup lookup = MethodHandles.publicLookup().in(type);
      Object location =
          lookup
              .findStatic(type, "ofInput", methodType(type, String.class))
              .bindTo(file.toString())
              .invokeWithArguments();
      Object bytes =
          lookup
              .findVirtual(type, "read", methodType(byte[].class, int.class))
              .invokeWithArguments(location, 9);
      assertThat(bytes).isEqualTo(new byte[] {7});
    }
  }

  @Test
  void aLocalFailureNamesItsCause() throws IOException {
    StoreLocation file = StoreLocation.of(Files.createFile(folder.resolve("file")).toString());
    assertThatThrownBy(() -> file.child("x").write(new byte[0]))
        .hasMessage("cannot write %s/x: %s is not a folder", file, file);
    assertThatThrownBy(() -> StoreLocation.of(folder + "/none").read(1))
        .hasMessageEndingWith("none: No such file or directory");
  }

  @ParameterizedTest
  @ValueSource(strings = {"s3a://bucket/out", "unheard-of://bucket/out"})
  void aStoreWithoutItsConnectorSaysWhatToDo(String uri) {
    assertThatThrownBy(() -> StoreLocation.of(uri))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(uri, "connector", "--jars");
  }
}
