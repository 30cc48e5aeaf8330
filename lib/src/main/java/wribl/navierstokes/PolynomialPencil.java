package wribl.navierstokes;

import java.util.List;
import org.hipparchus.complex.Complex;
import wribl.support.internal.Relation.Jet;

/**
 * Linear equations T(s, k) y = 0, where T is linear in s and a polynomial in x = i k, with real
 * matrices for coefficients. The last unknown is the displacement of the interface.
 */
final class PolynomialPencil {
  /** The row that moves the interface. */
  static final int KINEMATIC = 0;

  private static final int DEGREE = 4;

  private final int size;

  /** By the power of s, the power of x, the row and the column. */
  private final double[][][][] terms;

  PolynomialPencil(int size) {
    this.size = size;
    terms = new double[2][DEGREE + 1][size][size];
  }

  /** Adds factor s^ofRate x^power times the entries to a row, from this column on. */
  void add(int row, int column, int ofRate, int power, double factor, double... entries) {
    for (int j = 0; j < entries.length; j++) {
      terms[ofRate][power][row][column + j] += factor * entries[j];
    }
  }

  /** The eigenvalue problem for s. */
  ComplexPencil inRate(double k) {
    ComplexMatrix steady = derivative(Complex.ZERO, new Complex(0, k), 0, 0);
    ComplexMatrix rate = derivative(Complex.ZERO, new Complex(0, k), 1, 0);
    ComplexPencil pencil = new ComplexPencil(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        pencil.add(i, j, steady.entry(i, j), rate.entry(i, j));
      }
    }
    return pencil;
  }

  /** The roots k, as the eigenvalues of a companion matrix. Those near the unit are the best. */
  List<Complex> wavenumbers(Complex s, double unit) {
    ComplexPencil companion = new ComplexPencil(DEGREE * size);
    for (int power = 0; power <= DEGREE; power++) {
      int first = Math.min(power, DEGREE - 1) * size;
      double scale = Math.pow(unit, power);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          Complex entry =
              s.multiply(terms[1][power][i][j]).add(terms[0][power][i][j]).multiply(scale);
          boolean last = power == DEGREE;
          companion.add(i, first + j, last ? Complex.ZERO : entry, last ? entry : Complex.ZERO);
        }
      }
    }
    for (int i = size; i < DEGREE * size; i++) {
      companion.add(i, i, Complex.ONE, Complex.ZERO);
      companion.add(i, i - size, Complex.ZERO, Complex.MINUS_ONE);
    }
    return companion.spectrum().stream().map(x -> x.multiplyMinusI().multiply(unit)).toList();
  }

  /**
   * The residual of the kinematic condition, when the displacement is 1 and all other equations
   * hold. It takes the displacement's place among the unknowns.
   */
  Jet at(Complex s, Complex k) {
    Complex x = k.multiplyPlusI();
    ComplexMatrix whole = derivative(s, x, 0, 0);
    ComplexMatrix byX = derivative(s, x, 0, 1);
    ComplexMatrix byS = derivative(s, x, 1, 0);
    int last = size - 1;
    double[][] flow = new double[2][size];
    for (int i = 0; i < size; i++) {
      flow[0][i] = -whole.re[i][last];
      flow[1][i] = -whole.im[i][last];
      whole.re[i][last] = i == KINEMATIC ? -1 : 0;
      whole.im[i][last] = 0;
    }
    whole.factor();
    Complex value = solve(whole, flow);
    flow[0][last] = 1;
    double[][] flowX = byX.subtractFrom(new double[2][size], 1, flow);
    Complex dx = solve(whole, flowX);
    double[][] flowS = byS.subtractFrom(new double[2][size], 1, flow);
    Complex ds = solve(whole, flowS);
    double[][] xx = derivative(s, x, 0, 2).subtractFrom(new double[2][size], 1, flow);
    double[][] xs = derivative(s, x, 1, 1).subtractFrom(new double[2][size], 1, flow);
    return Jet.inIk(
        value,
        dx,
        ds,
        solve(whole, byX.subtractFrom(xx, 2, flowX)),
        solve(whole, byS.subtractFrom(byX.subtractFrom(xs, 1, flowS), 1, flowX)),
        solve(whole, byS.subtractFrom(new double[2][size], 2, flowS)));
  }

  /** Solves in place, and takes the residual out of the solution. */
  private Complex solve(ComplexMatrix factors, double[][] vector) {
    factors.solve(vector);
    Complex residual = new Complex(vector[0][size - 1], vector[1][size - 1]);
    vector[0][size - 1] = 0;
    vector[1][size - 1] = 0;
    return residual;
  }

  /** T, differentiated so many times by s and by x. */
  private ComplexMatrix derivative(Complex s, Complex x, int byS, int byX) {
    ComplexMatrix sum = new ComplexMatrix(size);
    Complex monomial = Complex.ONE;
    for (int power = byX; power <= DEGREE; power++) {
      Complex factor = monomial.multiply(byX == 0 ? 1 : byX == 1 ? power : power * (power - 1));
      sum.add(factor, terms[byS][power]);
      // Only s and s x^2 occur.
      if (byS == 0 && (power == 0 || power == 2)) {
        sum.add(factor.multiply(s), terms[1][power]);
      }
      monomial = monomial.multiply(x);
    }
    return sum;
  }
}
