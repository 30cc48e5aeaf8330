package wribl.fields;

import wribl.model.CoefficientTable;
import wribl.problem.Boundary;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.Problem;

/**
 * One layer's leading-order velocity across the flow at one z. It has a constant Laplacian, so its
 * speed and shear at the interface fix it.
 *
 * @param flux the streamfunction at the interface
 */
record Column(
    boolean curved,
    boolean onAxis,
    double d,
    double speed,
    double shear,
    double forcing,
    double flux) {
  static Column of(
      Problem problem, CoefficientTable profiles, Layer layer, double d, double qa, double qc) {
    double[] sums = new double[3];
    String[] names = {"U", "T" + layer.index(), "A" + layer.index()};
    for (Layer carrier : problem.layers()) {
      for (int k = 0; k < sums.length; k++) {
        sums[k] += profiles.value(names[k] + carrier.index(), d) * (carrier == Layer.A ? qa : qc);
      }
    }
    return new Column(
        problem.geometry() == Geometry.CYLINDRICAL,
        problem.boundaryOf(layer).kind() == Boundary.Kind.AXIS,
        d,
        sums[0],
        sums[1],
        sums[2],
        problem.layers().size() == 2 ? qc : -problem.side() * qa);
  }

  double velocity(double r) {
    double x = r - d;
    if (!curved) {
      return speed + x * (shear + forcing * x / 2);
    }
    return speed + forcing * x * (r + d) / 4 + (onAxis ? 0 : logWeight() * Math.log1p(x / d));
  }

  /** The derivative of the velocity across the flow. */
  double shear(double r) {
    return curved ? forcing * r / 2 + (onAxis ? 0 : logWeight() / r) : shear + forcing * (r - d);
  }

  double streamfunction(double r) {
    double x = r - d;
    if (!curved) {
      return flux + x * (speed + x * (shear / 2 + forcing * x / 6));
    }
    double ring = x * (r + d) / 2;
    double ofLog = onAxis ? 0 : logWeight() * (r * r * Math.log1p(x / d) - ring) / 2;
    return flux + ring * (speed + forcing * ring / 4) + ofLog;
  }

  private double logWeight() {
    return d * (shear - forcing * d / 2);
  }
}
