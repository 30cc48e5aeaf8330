package wribl.navierstokes;

import static org.hipparchus.complex.Complex.ONE;

import java.util.List;
import org.hipparchus.complex.Complex;
import wribl.problem.Boundary;

/**
 * The linearised Navier-Stokes equations at one wavenumber, collocated. With n = 1 on a cylinder
 * and 0 on a plane, a disturbance exp(i k z + s t) has u = f' + n f/r, v = -i k f and the vorticity
 * Lf = u' - k^2 f. The unknowns are the Chebyshev coefficients of f in each layer, then the
 * displacement of the interface.
 */
final class OrrSommerfeld {
  /** Rows of the conditions at the interface; the last two exist with two layers only. */
  private static final int KINEMATIC = 0;

  private static final int SHEAR_STRESS = 1;
  private static final int NORMAL_STRESS = 2;
  private static final int SAME_V = 3;
  private static final int SAME_U = 4;

  private final List<Slab> slabs;
  private final int curved;
  private final FlatFlow flow;
  private final double k;
  private final int count;
  private final int displacement;
  private final ComplexPencil pencil;

  private OrrSommerfeld(List<Slab> slabs, int curved, FlatFlow flow, double k, int points) {
    this.slabs = slabs;
    this.curved = curved;
    this.flow = flow;
    this.k = k;
    count = points + Slab.ORDER;
    displacement = slabs.size() * count;
    pencil = new ComplexPencil(displacement + 1);
  }

  /**
   * The equations with so many points in each layer.
   *
   * @param stiffness the rise in normal stress, inside less outside, per unit of displacement
   */
  static ComplexPencil collocate(
      List<Slab> slabs, int curved, FlatFlow flow, double stiffness, double k, int points) {
    OrrSommerfeld equations = new OrrSommerfeld(slabs, curved, flow, k, points);
    int row = 2 * slabs.size() + 1;
    for (int layer = 0; layer < slabs.size(); layer++) {
      equations.atInterface(layer);
      equations.atBoundary(row, layer);
      row += 2;
      for (int i = 0; i < points; i++) {
        equations.vorticity(row++, layer, Slab.node(i, points));
      }
    }
    equations.displaced(NORMAL_STRESS, equations.ik(-stiffness), 0);
    return equations.pencil;
  }

  /** Re ((s + i k U) Lf + v (U'' - n U'/r)) = LLf. */
  private void vorticity(int row, int layer, double x) {
    double[] base = flow.velocity(layer, x);
    double reynolds = slabs.get(layer).reynolds();
    double b = bend(layer, x);
    double[] vorticity = {-b * b - k * k, b, 1};
    add(row, layer, x, ik(reynolds * base[0]), reynolds, vorticity);
    add(row, layer, x, ik(-reynolds * (base[2] - b * base[1])), 0, 1);
    add(row, layer, x, ONE, 0, 3 * b * b * b * b, -3 * b * b * b, 3 * b * b, -2 * b, -1);
    add(row, layer, x, new Complex(2 * k * k), 0, -b * b - k * k / 2, b, 1);
  }

  private void atBoundary(int row, int layer) {
    Slab slab = slabs.get(layer);
    add(row, layer, -1, ONE, 0, 1);
    if (slab.boundary() == Boundary.Kind.AXIS) {
      add(row + 1, layer, -1, ONE, 0, 0, 0, 1);
    } else {
      double slip = slab.sign() * slab.slipLength();
      add(row + 1, layer, -1, ONE, 0, 0, 1 - slip * bend(layer, -1), -slip);
    }
  }

  /** This layer's share of each condition, moved from the displaced interface to the flat one. */
  private void atInterface(int layer) {
    Slab slab = slabs.get(layer);
    double[] base = flow.velocity(layer, 1);
    double b = bend(layer, 1);
    double weight = slab.sign() * slab.viscosity();
    add(SHEAR_STRESS, layer, 1, new Complex(weight), 0, k * k - b * b, b, 1);
    displaced(SHEAR_STRESS, new Complex(weight * base[2]), 0);

    // i k (p - 2 v' - G displacement), where the axial momentum balance gives i k p.
    double inertia = weight * slab.reynolds();
    add(NORMAL_STRESS, layer, 1, new Complex(weight), 0, b * b * b, -b * b, 2 * b, 1);
    add(NORMAL_STRESS, layer, 1, new Complex(-weight * k * k), 0, b, 3);
    add(NORMAL_STRESS, layer, 1, ik(-inertia * base[0]), -inertia, b, 1);
    add(NORMAL_STRESS, layer, 1, ik(inertia * base[1]), 0, 1);
    displaced(NORMAL_STRESS, ik(-weight * slab.across()), 0);

    if (layer == 0) {
      add(KINEMATIC, layer, 1, ik(1), 0, 1);
      displaced(KINEMATIC, ik(base[0]), 1);
    }
    if (slabs.size() == 2) {
      Complex sign = new Complex(slab.sign());
      add(SAME_V, layer, 1, sign, 0, 1);
      add(SAME_U, layer, 1, sign, 0, b, 1);
      displaced(SAME_U, sign.multiply(base[1]), 0);
    }
  }

  /** Adds (factor + s rate) times a weighted sum of f, f', f''... at x. */
  private void add(int row, int layer, double x, Complex factor, double rate, double... weights) {
    pencil.add(row, layer * count, factor, rate, slabs.get(layer).row(x, count, weights));
  }

  private void displaced(int row, Complex factor, double rate) {
    pencil.add(row, displacement, factor, rate, 1);
  }

  /** n/r. */
  private double bend(int layer, double x) {
    return curved == 0 ? 0 : 1 / slabs.get(layer).position(x);
  }

  private Complex ik(double factor) {
    return new Complex(0, k * factor);
  }
}
