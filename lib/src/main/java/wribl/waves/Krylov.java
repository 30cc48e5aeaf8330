package wribl.waves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import wribl.solver.Vectors;
import wribl.support.Interrupts;

/** Arnoldi's orthonormal basis for the powers of a linear operator, applied to one vector. */
final class Krylov {
  private final Consumer<double[]> operator;
  private final Consumer<double[]> projection;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private double remainder;

  /** Both functions work in place; the second keeps vectors in the space that is searched. */
  Krylov(Consumer<double[]> operator, Consumer<double[]> projection, double[] start) {
    this.operator = operator;
    this.projection = projection;
    add(start.clone());
  }

  /** GMRES (Saad and Schultz 1986): the best solution that this many products give. */
  static double[] solve(Consumer<double[]> operator, double[] right, double tolerance, int most) {
    Krylov space = new Krylov(operator, any -> {}, right);
    double[] target = new double[most + 1];
    target[0] = space.remainder;
    double wanted = tolerance * target[0];
    double[] cosines = new double[most];
    double[] sines = new double[most];
    int size = 0;
    for (; size < most && Math.abs(target[size]) > wanted; size++) {
      double[] column = space.grow();
      for (int i = 0; i < size; i++) {
        rotate(column, i, cosines[i], sines[i]);
      }
      double norm = Math.hypot(column[size], column[size + 1]);
      cosines[size] = column[size] / norm;
      sines[size] = column[size + 1] / norm;
      rotate(column, size, cosines[size], sines[size]);
      rotate(target, size, cosines[size], sines[size]);
    }
    double[] solution = new double[right.length];
    Arrays.fill(solution, Double.isFinite(target[size]) ? 0 : Double.NaN);
    for (int j = size - 1; j >= 0; j--) {
      double weight = target[j] / space.columns.get(j)[j];
      Vectors.add(solution, weight, space.basis.get(j));
      for (int i = 0; i < j; i++) {
        target[i] -= weight * space.columns.get(j)[i];
      }
    }
    return solution;
  }

  /** Applies the operator once more, and returns the new column of the Hessenberg matrix. */
  double[] grow() {
    Interrupts.check();
    double[] next = basis.get(basis.size() - 1).clone();
    operator.accept(next);
    columns.add(add(next));
    return columns.get(columns.size() - 1);
  }

  int size() {
    return columns.size();
  }

  /** How much was new in the last vector. */
  double remainder() {
    return remainder;
  }

  /** The operator in the basis. */
  double[][] hessenberg() {
    int size = size();
    double[][] matrix = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < Math.min(size, j + 2); i++) {
        matrix[i][j] = columns.get(j)[i];
      }
    }
    return matrix;
  }

  /** Adds what is new in a vector to the basis, and returns its components. */
  private double[] add(double[] vector) {
    double[] components = new double[basis.size() + 1];
    for (int pass = 0; pass < 2; pass++) {
      projection.accept(vector);
      for (int i = 0; i < basis.size(); i++) {
        double overlap = Vectors.dot(basis.get(i), vector);
        components[i] += overlap;
        Vectors.add(vector, -overlap, basis.get(i));
      }
    }
    remainder = Math.sqrt(Vectors.dot(vector, vector));
    components[basis.size()] = remainder;
    Vectors.set(vector, 1 / remainder, vector);
    basis.add(vector);
    return components;
  }

  private static void rotate(double[] x, int i, double cosine, double sine) {
    double first = cosine * x[i] + sine * x[i + 1];
    x[i + 1] = cosine * x[i + 1] - sine * x[i];
    x[i] = first;
  }
}
