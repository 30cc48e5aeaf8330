package wribl.navierstokes;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import wribl.problem.Boundary;
import wribl.support.Matrices;

/**
 * The steady flow under a flat interface. It is collocated too: the closed form on a cylinder
 * cancels in a thin film.
 */
final class FlatFlow {
  /** The stress on the interface and the speed of layer a's wall, as functions of d. */
  record Drag(DoubleUnaryOperator shear, DoubleUnaryOperator wallSpeed) {
    static final Drag NONE = new Drag(d -> 0, d -> 0);
  }

  private final Drag drag;
  private final List<Slab> slabs;
  private final int curved;
  private final double pressureGradient;
  private final int points;
  private final int count;
  private final RealVector coefficients;

  /** Solves u'' + curved u'/r = pressureGradient/viscosity - B; curved is 1 on a cylinder. */
  FlatFlow(List<Slab> slabs, int curved, Drag drag, double pressureGradient, int points) {
    this.drag = drag;
    this.slabs = slabs;
    this.curved = curved;
    this.pressureGradient = pressureGradient;
    this.points = points;
    count = points + 2;
    int size = slabs.size() * count;
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    RealMatrix forcing = MatrixUtils.createRealMatrix(size, 1);
    for (int layer = 0; layer < slabs.size(); layer++) {
      Slab slab = slabs.get(layer);
      int first = layer * count;
      for (int i = 0; i < points; i++) {
        double x = Slab.node(i, points);
        double bend = curved == 0 ? 0 : 1 / slab.position(x);
        put(matrix, first + 2 + i, layer, x, 0, bend, 1);
        forcing.setEntry(first + 2 + i, 0, pressureGradient / slab.viscosity() - slab.along());
      }
      if (slab.boundary() == Boundary.Kind.AXIS) {
        put(matrix, first, layer, -1, 0, 1);
      } else {
        put(matrix, first, layer, -1, 1, -slab.sign() * slab.slipLength());
      }
      put(matrix, 1, layer, 1, 0, slab.sign() * slab.viscosity());
      if (slabs.size() == 2) {
        put(matrix, count + 1, layer, 1, slab.sign());
      }
    }
    double d = slabs.get(0).surface();
    forcing.setEntry(1, 0, drag.shear().applyAsDouble(d));
    forcing.setEntry(size - count, 0, drag.wallSpeed().applyAsDouble(d));
    coefficients = Matrices.solver(matrix).apply(forcing).getColumnVector(0);
  }

  /** The flow that carries this total flow rate, which is linear in the pressure gradient. */
  static FlatFlow carrying(List<Slab> slabs, int curved, Drag drag, double flowRate, int points) {
    double unforced = new FlatFlow(slabs, curved, drag, 0, points).flowRate();
    List<Slab> weightless = slabs.stream().map(Slab::weightless).toList();
    double perGradient = new FlatFlow(weightless, curved, Drag.NONE, 1, points).flowRate();
    return new FlatFlow(slabs, curved, drag, (flowRate - unforced) / perGradient, points);
  }

  /** The velocity and its first two r-derivatives. */
  double[] velocity(int layer, double x) {
    double[][] basis = slabs.get(layer).basis(x, count);
    double[] derivatives = new double[3];
    for (int order = 0; order < derivatives.length; order++) {
      for (int j = 0; j < count; j++) {
        derivatives[order] += basis[order][j] * coefficients.getEntry(layer * count + j);
      }
    }
    return derivatives;
  }

  /**
   * The speed of an endlessly long wave: the change of a layer's flow rate with its area. Two
   * layers keep their total flow rate as the interface moves, and one keeps its pressure gradient.
   */
  double kinematicSpeed() {
    double thinnest = slabs.stream().mapToDouble(Slab::thickness).min().orElseThrow();
    // A power of two moves the interface without round-off, however thin the film.
    double step = Math.scalb(1.0, Math.getExponent(1e-3 * thinnest));
    double slope =
        (8 * (shifted(step) - shifted(-step)) - shifted(2 * step) + shifted(-2 * step))
            / (12 * step);
    Slab slab = slabs.get(0);
    return slope * slab.sign() / Math.pow(slab.surface(), curved);
  }

  /** The first layer's flow rate with the interface moved. */
  private double shifted(double by) {
    List<Slab> moved = slabs.stream().map(slab -> slab.shifted(by)).toList();
    FlatFlow flow =
        slabs.size() == 2
            ? carrying(moved, curved, drag, flowRate(), points)
            : new FlatFlow(moved, curved, drag, pressureGradient, points);
    return flow.flowRate(1);
  }

  private double flowRate() {
    return flowRate(slabs.size());
  }

  /** Of so many layers, from the first. */
  private double flowRate(int layers) {
    var quadrature = new GaussIntegratorFactory().legendre(count);
    double total = 0;
    for (int layer = 0; layer < layers; layer++) {
      Slab slab = slabs.get(layer);
      for (int i = 0; i < count; i++) {
        double x = quadrature.getPoint(i);
        double metric = Math.pow(slab.position(x), curved);
        total += quadrature.getWeight(i) * velocity(layer, x)[0] * metric * slab.thickness() / 2;
      }
    }
    return total;
  }

  private void put(RealMatrix matrix, int row, int layer, double x, double... weights) {
    double[][] entries = {slabs.get(layer).row(x, count, weights)};
    matrix.setSubMatrix(entries, row, layer * count);
  }
}
