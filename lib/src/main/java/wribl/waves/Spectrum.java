package wribl.waves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import wribl.solver.Grid;
import wribl.solver.Periodic;
import wribl.solver.Vectors;
import wribl.support.ComputationException;
import wribl.support.Interrupts;
import wribl.support.Matrices;

/**
 * The leading eigenvalues of a wave, by Arnoldi's method on the stepper's own solver, (shift -
 * J)^-1. Disturbances keep the volume, and sliding along z is projected out, so neither adds a
 * zero.
 */
final class Spectrum {
  private static final int MOST_VECTORS = 800;
  private static final int LEADING = 8;

  /** An estimate this many shifts away that has not settled is a blend of strongly damped modes. */
  private static final double FAR = 1e3;

  private final Grid grid;
  private final double shift;
  private final double[] sliding;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private boolean exhausted;

  private Spectrum(Grid grid, double[] state, double speed, double shift) {
    this.grid = grid;
    this.shift = shift;
    int n = grid.points();
    grid.frameSpeed(speed);
    grid.linearise(0, state, new double[state.length]);
    grid.factor(1 / shift);
    sliding = new double[state.length];
    for (int first = 0; first < grid.differential() - 1; first += n) {
      double[] slope = Periodic.derivative(Arrays.copyOfRange(state, first, first + n), 1, 1);
      System.arraycopy(slope, 0, sliding, first, n);
    }
    Vectors.set(sliding, 1 / Math.sqrt(Vectors.dot(sliding, sliding)), sliding);
    Random random = new Random(1);
    double[] start = new double[state.length];
    Arrays.setAll(start, i -> i < n ? random.nextGaussian() : 0);
    extend(start);
  }

  /** Greatest real part first. Those within some multiples of the shift are found most surely. */
  static List<Complex> leading(Grid grid, double[] state, double speed, double shift) {
    Spectrum spectrum = new Spectrum(grid, state, speed, shift);
    for (int size = Math.min(30 + grid.points() / 3, 200); size <= MOST_VECTORS; size *= 2) {
      List<Complex> fewer = spectrum.estimates(size * 4 / 5);
      List<Complex> all = spectrum.estimates(size);
      List<Complex> settled =
          all.stream().filter(s -> spectrum.exhausted || spectrum.isAmong(s, fewer)).toList();
      if (!settled.isEmpty()
          && all.stream()
              .noneMatch(
                  s ->
                      s.norm() < FAR * shift
                          && s.getReal() > Math.max(settled.get(0).getReal(), 0))) {
        return settled.subList(0, Math.min(LEADING, settled.size()));
      }
    }
    throw new ComputationException("the leading eigenvalue of the wave did not settle");
  }

  private boolean isAmong(Complex rate, List<Complex> others) {
    return others.stream()
        .anyMatch(s -> s.subtract(rate).norm() < 1e-4 * rate.norm() + 1e-7 * shift);
  }

  private List<Complex> estimates(int wanted) {
    while (columns.size() < wanted && !exhausted) {
      Interrupts.check();
      double[] next = basis.get(basis.size() - 1).clone();
      grid.solve(next);
      columns.add(extend(next));
    }
    int size = Math.min(wanted, columns.size());
    double[][] hessenberg = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < Math.min(size, j + 2); i++) {
        hessenberg[i][j] = columns.get(j)[i];
      }
    }

    return Matrices.eigenvalues(hessenberg).stream()
        .filter(inverse -> inverse.norm() * shift > 1e-8)
        .map(inverse -> inverse.reciprocal().negate().add(shift))
        .sorted(Comparator.comparingDouble(rate -> -rate.getReal()))
        .toList();
  }

  /** Adds what is new in a vector to the basis, and returns its components. */
  private double[] extend(double[] vector) {
    Arrays.fill(vector, grid.differential(), vector.length, 0);
    double[] components = new double[basis.size() + 1];
    for (int pass = 0; pass < 2; pass++) {
      grid.constrain(vector);
      Vectors.add(vector, -Vectors.dot(sliding, vector), sliding);
      for (int i = 0; i < basis.size(); i++) {
        double overlap = Vectors.dot(basis.get(i), vector);
        components[i] += overlap;
        Vectors.add(vector, -overlap, basis.get(i));
      }
    }
    double norm = Math.sqrt(Vectors.dot(vector, vector));
    components[basis.size()] = norm;
    exhausted = norm * shift < 1e-13;
    Vectors.set(vector, 1 / norm, vector);
    basis.add(vector);
    return components;
  }
}
