package wribl.model.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wribl.model.Term;

/** A model's further sums of terms: the equation of each of its {@link Amplitudes}, and a flux. */
public record Sums(Map<String, List<Term>> byName) {
  /** Those of the paper's model. */
  public static final Sums NONE = new Sums(Map.of());

  /** Copies the map. */
  public Sums {
    byName = Collections.unmodifiableMap(new LinkedHashMap<>(byName));
  }
}
