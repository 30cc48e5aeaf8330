package wribl.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the values that were last asked for, so that a long sweep does not fill the heap. */
final class Recent<V> {
  private static final int KEPT = 8;

  private final Map<Object, V> values = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

  synchronized V get(Object key, Supplier<V> maker) {
    V value = values.get(key);
    if (value == null) {
      value = maker.get();
      values.put(key, value);
      if (values.size() > KEPT) {
        values.remove(values.keySet().iterator().next());
      }
    }
    return value;
  }
}
