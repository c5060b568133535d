package org.donsker.support;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Remembers the last few values that were asked for. Threads may share it. */
public final class LruCache<K, V> {
  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;
  private final Consumer<V> onForgetting;

  public LruCache(int capacity, Consumer<V> onForgetting) {
    this.capacity = capacity;
    this.onForgetting = onForgetting;
  }

  public LruCache(int capacity) {
    this(capacity, unused -> {});
  }

  /** No thread waits for another's load. If two load one key, both get the first one's value. */
  public V get(K key, Function<K, V> load) {
    synchronized (this) {
      V known = values.get(key);
      if (known != null) {
        return known;
      }
    }
    return remember(key, load.apply(key));
  }

  private synchronized V remember(K key, V value) {
    V earlier = values.putIfAbsent(key, value);
    keep(capacity);
    return earlier == null ? value : earlier;
  }

  public synchronized int size() {
    return values.size();
  }

  public synchronized void clear() {
    keep(0);
  }

  private void keep(int count) {
    while (values.size() > count) {
      K eldest = values.keySet().iterator().next();
      onForgetting.accept(values.remove(eldest));
    }
  }
}
