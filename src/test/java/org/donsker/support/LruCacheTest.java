package org.donsker.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LruCacheTest {
  @Test
  void pastItsCapacityItForgetsWhatWasAskedForLongestAgo() {
    List<String> loaded = new ArrayList<>();
    List<String> forgotten = new ArrayList<>();
    LruCache<String, String> cache = new LruCache<>(2, forgotten::add);
    for (String key : List.of("a", "b", "a", "c", "a", "b")) {
      cache.get(
          key,
          missing -> {
            loaded.add(missing);
            return missing;
          });
    }
    assertThat(loaded).containsExactly("a", "b", "c", "b");
    assertThat(forgotten).containsExactly("b", "c");
    assertThat(cache.size()).isEqualTo(2);
  }
}
