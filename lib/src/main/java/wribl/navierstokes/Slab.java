package wribl.navierstokes;

import wribl.problem.Boundary;

/**
 * One fluid between the flat interface and a boundary, and the Chebyshev basis across it.
 *
 * @param edge where the boundary is
 * @param viscosity relative to layer a's
 * @param along the body force B
 * @param across the body force G
 */
record Slab(
    double surface,
    double edge,
    Boundary.Kind boundary,
    double slipLength,
    double viscosity,
    double reynolds,
    double along,
    double across) {
  /** The Orr-Sommerfeld equation is of fourth order. */
  static final int ORDER = 4;

  /** +1 if the fluid lies inside the interface, -1 if outside. */
  double sign() {
    return Math.signum(surface - edge);
  }

  /** The same fluid without body forces. */
  Slab weightless() {
    return new Slab(surface, edge, boundary, slipLength, viscosity, reynolds, 0, 0);
  }

  /** The same fluid with the interface moved. */
  Slab shifted(double by) {
    return new Slab(surface + by, edge, boundary, slipLength, viscosity, reynolds, along, across);
  }

  double thickness() {
    return Math.abs(surface - edge);
  }

  /** The position of x, which runs from -1 at the boundary to 1 at the interface. */
  double position(double x) {
    return edge + (surface - edge) * (1 + x) / 2;
  }

  /** The i-th of so many interior Chebyshev points, counted from 0. */
  static double node(int i, int count) {
    return Math.cos(Math.PI * (i + 1) / (count + 1));
  }

  /**
   * The r-derivatives of the first polynomials at x, as [order][degree]. High degrees are scaled
   * down, so that the columns of a collocation matrix are of like size.
   */
  double[][] basis(double x, int count) {
    double[][] table = new double[ORDER + 1][count];
    table[0][0] = 1;
    table[0][1] = x;
    table[1][1] = 1;
    for (int order = 0; order <= ORDER; order++) {
      for (int j = 2; j < count; j++) {
        double lower = order == 0 ? 0 : order * table[order - 1][j - 1];
        table[order][j] = 2 * (x * table[order][j - 1] + lower) - table[order][j - 2];
      }
    }
    for (int order = 0; order <= ORDER; order++) {
      double stretch = Math.pow(2 / (surface - edge), order);
      for (int j = 0; j < count; j++) {
        double square = (j + 1.0) * (j + 1.0);
        table[order][j] *= stretch / (square * square);
      }
    }
    return table;
  }

  /** The row that gives, from the coefficients, the sum of weights[m] times derivative m at x. */
  double[] row(double x, int count, double... weights) {
    double[][] basis = basis(x, count);
    double[] row = new double[count];
    for (int order = 0; order < weights.length; order++) {
      for (int j = 0; j < count; j++) {
        row[j] += weights[order] * basis[order][j];
      }
    }
    return row;
  }
}
