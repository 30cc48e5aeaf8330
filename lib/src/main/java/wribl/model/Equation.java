package wribl.model;

/** The averaged momentum equations. */
public enum Equation {
  /** The weight is chosen so that the pressure drops out. */
  FLOW,
  /** The weight is chosen to keep the pressure; only models of two layers have it. */
  PRESSURE;

  /** What ends the names of its coefficients. */
  public String suffix() {
    return this == FLOW ? "" : "_p";
  }
}
