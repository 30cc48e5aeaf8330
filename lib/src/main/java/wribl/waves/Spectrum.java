package wribl.waves;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;
import wribl.solver.Vectors;
import wribl.solver.internal.Lines;
import wribl.support.ComputationException;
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

  private final double shift;
  private final Krylov space;

  private Spectrum(Lines grid, double[] state, double speed, double shift) {
    this.shift = shift;
    grid.frameSpeed(speed);
    grid.linearise(0, state, new double[state.length]);
    grid.factor(1 / shift);
    double[] sliding = Travelling.sliding(grid, state);
    Vectors.set(sliding, 1 / Math.sqrt(Vectors.dot(sliding, sliding)), sliding);
    Random random = new Random(1);
    double[] start = new double[state.length];
    Arrays.setAll(
        start,
        i -> i < grid.points() || !grid.system().carried().isEmpty() ? random.nextGaussian() : 0);
    Consumer<double[]> projection =
        vector -> {
          Arrays.fill(vector, grid.differential(), vector.length, 0);
          grid.layout().constrain(vector);
          Vectors.add(vector, -Vectors.dot(sliding, vector), sliding);
        };
    space = new Krylov(grid::solve, projection, start);
  }

  /** Greatest real part first. Those within some multiples of the shift are found most surely. */
  static List<Complex> leading(Lines grid, double[] state, double speed, double shift) {
    Spectrum spectrum = new Spectrum(grid, state, speed, shift);
    for (int size = Math.min(30 + grid.points() / 3, 200); size <= MOST_VECTORS; size *= 2) {
      List<Complex> fewer = spectrum.estimates(size * 4 / 5);
      List<Complex> all = spectrum.estimates(size);
      List<Complex> settled =
          all.stream().filter(s -> spectrum.exhausted() || spectrum.isAmong(s, fewer)).toList();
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
    while (space.size() < wanted && !exhausted()) {
      space.grow();
    }
    return Matrices.eigenvalues(space.hessenberg(Math.min(wanted, space.size()))).stream()
        .filter(inverse -> inverse.norm() * shift > 1e-8)
        .map(inverse -> inverse.reciprocal().negate().add(shift))
        .sorted(Comparator.comparingDouble(rate -> -rate.getReal()))
        .toList();
  }

  private boolean exhausted() {
    return space.remainder() * shift < 1e-13;
  }
}
