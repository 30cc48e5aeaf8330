package wribl.waves;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;
import wribl.solver.Vectors;
import wribl.solver.internal.Lines;

/**
 * The leading eigenvalues of a wave, by Arnoldi's method on the stepper's own solver, (shift -
 * J)^-1. Disturbances keep the volume, and sliding along z is projected out, so neither adds a
 * zero.
 */
final class Spectrum {
  private static final int FEWEST_VECTORS = 30;
  private static final int MOST_VECTORS = 700;
  private static final int MOST_ENTRIES = 25_000_000;
  private static final int LEADING = 8;

  /** The error that a settled rate may have, over the shift. */
  private static final double SETTLED = 1e-8;

  /** An estimate this many shifts away that has not settled is a blend of damped modes. */
  private static final double FAR = 20;

  /** A rate, and the error that Arnoldi's residual gives it. */
  private record Estimate(Complex rate, double error) {}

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
          grid.layout().constrain(vector, grid.mesh());
          Vectors.add(vector, -Vectors.dot(sliding, vector), sliding);
        };
    space = new Krylov(grid::solve, projection, start);
  }

  /**
   * Greatest real part first; none if the first does not settle. Rates settle from zero outwards,
   * and all that could lead must have done so up to a frequency, and well past the leading one.
   */
  static List<Complex> leading(
      Lines grid, double[] state, double speed, double shift, double frequency) {
    Spectrum spectrum = new Spectrum(grid, state, speed, shift);
    int most = Math.min(MOST_VECTORS, MOST_ENTRIES / state.length);
    for (int size = FEWEST_VECTORS; size <= most; size += size / 2) {
      List<Estimate> all = spectrum.estimates(size);
      List<Complex> settled =
          all.stream().filter(spectrum::isSettled).map(Estimate::rate).limit(LEADING).toList();
      if (!settled.isEmpty()
          && (settled.size() == LEADING || spectrum.exhausted())
          && all.stream().noneMatch(other -> spectrum.mayLead(other, settled.get(0), frequency))) {
        return settled;
      }
    }
    return List.of();
  }

  private boolean isSettled(Estimate estimate) {
    return estimate.error < SETTLED * shift || exhausted();
  }

  private boolean mayLead(Estimate other, Complex first, double frequency) {
    double reach = Math.max(Math.max(shift, frequency), 2 * first.norm());
    double growth = other.rate.getReal();
    return !isSettled(other)
        && (other.rate.norm() < reach
            ? growth + 3 * other.error > first.getReal()
            : other.rate.norm() < FAR * shift && growth > Math.max(first.getReal(), 0));
  }

  private List<Estimate> estimates(int wanted) {
    while (space.size() < wanted && !exhausted()) {
      space.grow();
    }
    double[][] matrix = space.hessenberg();
    return Hessenberg.eigenvalues(space.hessenberg()).stream()
        .filter(inverse -> inverse.norm() * shift > 1e-8)
        .map(
            inverse ->
                new Estimate(
                    inverse.reciprocal().negate().add(shift),
                    space.remainder()
                        * Hessenberg.lastEntry(matrix, inverse)
                        / (inverse.norm() * inverse.norm())))
        .sorted(Comparator.comparingDouble(estimate -> -estimate.rate.getReal()))
        .toList();
  }

  private boolean exhausted() {
    return space.remainder() * shift < 1e-13;
  }
}
