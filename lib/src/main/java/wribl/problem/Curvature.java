package wribl.problem;

/** How the mean curvature of the interface is written. */
public enum Curvature {
  /** To second order in the slope, as in the paper. */
  TRUNCATED,
  /** Exactly. */
  FULL
}
