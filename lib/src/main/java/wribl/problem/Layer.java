package wribl.problem;

/** A fluid whose flow is solved for. A lone layer is always A. */
public enum Layer {
  /** The core, or the lower of two layers. */
  C,
  /** The annulus, the upper of two layers, or a film under a passive fluid. */
  A;

  /** The index in names such as Qc and Re_a. */
  public String index() {
    return this == C ? "c" : "a";
  }
}
