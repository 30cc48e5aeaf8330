package wribl.problem;

/** The shape of the cross-section. The cross-stream coordinate is called r in both. */
public enum Geometry {
  /** Flat walls; a flow rate is the integral of u dr. */
  PLANAR,
  /** Axisymmetric; a flow rate is the integral of u r dr. */
  CYLINDRICAL;

  /** The weight of an integral across the flow: r on a cylinder, 1 on a plane. */
  public double metric(double r) {
    return this == CYLINDRICAL ? r : 1;
  }
}
