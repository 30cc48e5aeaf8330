package wribl.cases;

import java.util.Map;

/**
 * The state of a flow on the points z = i length / n, such as a snapshot of a run. As the value of
 * {@code film.from_run} it starts another run.
 */
public interface Profile {
  /** The period in z. */
  double length();

  /** The position of the interface. */
  double[] d();

  /** Q_a. */
  double[] flowRate();

  /** Q_t. */
  double totalFlowRate();

  /** Whether it has two ends, and its points run from z = 0 to z = length, both included. */
  default boolean open() {
    return false;
  }

  /** The model's further fields, by name; most models have none. */
  default Map<String, double[]> fields() {
    return Map.of();
  }

  /** This state as CSV that {@code film.table} reads. A period's first point ends it too. */
  default String csv() {
    return ProfileTable.of(this).csv();
  }

  /** Something that ends in a film, such as a run. */
  interface History {
    /** The final state. */
    Profile last();
  }
}
