package wribl.navierstokes;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import wribl.support.Matrices;

/**
 * Linear equations (steady + s rate) x = 0 with complex entries. They are held as real matrices of
 * twice the size, which Hipparchus factors much faster.
 */
final class ComplexPencil {
  /** Any number does that is not an eigenvalue. */
  private static final double SHIFT = 0.7390851332151607;

  private static final int ITERATIONS = 5;

  private final int size;
  private final RealMatrix steady;
  private final RealMatrix rate;

  ComplexPencil(int size) {
    this.size = size;
    steady = new Array2DRowRealMatrix(2 * size, 2 * size);
    rate = new Array2DRowRealMatrix(2 * size, 2 * size);
  }

  /** Adds factor + s rateFactor to an entry. */
  void add(int row, int column, Complex factor, Complex rateFactor) {
    add(steady, row, column, factor);
    add(rate, row, column, rateFactor);
  }

  private void add(RealMatrix matrix, int row, int column, Complex value) {
    matrix.addToEntry(row, column, value.getReal());
    matrix.addToEntry(row + size, column + size, value.getReal());
    matrix.addToEntry(row + size, column, value.getImaginary());
    matrix.addToEntry(row, column + size, -value.getImaginary());
  }

  /** The eigenvalues, greatest real part first. */
  List<Complex> spectrum() {
    return spectrum(1);
  }

  /** The same, with errors in proportion to this unit for those that are no larger. */
  List<Complex> spectrum(double unit) {
    return Matrices.eigenvalues(steady, rate.scalarMultiply(-1), SHIFT * unit, true);
  }

  /**
   * A member of the spectrum to full relative accuracy, by inverse iteration. That starts just
   * beside it, so that the matrix is not singular.
   */
  Complex polish(Complex estimate) {
    Complex shift = estimate.add(1e-7 * estimate.norm() + 1e-15);
    RealMatrix shifted = steady.add(rate.scalarMultiply(shift.getReal()));
    UnaryOperator<RealMatrix> solver =
        Matrices.solver(shifted.add(timesI(rate).scalarMultiply(shift.getImaginary())));
    RealMatrix vector = new Array2DRowRealMatrix(2 * size, 1).scalarAdd(1);
    Complex gain = Complex.ONE;
    for (int i = 0; i < ITERATIONS; i++) {
      RealMatrix unit = vector.scalarMultiply(1 / vector.getFrobeniusNorm());
      vector = solver.apply(rate.multiply(unit));
      gain = new Complex(dot(unit, vector), dot(timesI(unit), vector));
    }
    return shift.subtract(gain.reciprocal());
  }

  private RealMatrix timesI(RealMatrix matrix) {
    RealMatrix turned = matrix.copy();
    for (int i = 0; i < size; i++) {
      turned.setRowVector(i, matrix.getRowVector(i + size).mapMultiply(-1));
      turned.setRow(i + size, matrix.getRow(i));
    }
    return turned;
  }

  private static double dot(RealMatrix one, RealMatrix other) {
    return one.getColumnVector(0).dotProduct(other.getColumnVector(0));
  }
}
