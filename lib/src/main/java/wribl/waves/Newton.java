package wribl.waves;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import wribl.cases.Case;
import wribl.solver.Accuracy;
import wribl.solver.Equations;
import wribl.solver.Periodic;
import wribl.solver.TravellingEquations;
import wribl.solver.Vectors;
import wribl.support.ComputationException;
import wribl.support.InputException;
import wribl.support.Interrupts;
import wribl.support.Matrices;

/**
 * Newton's method for the travelling waves of a family of cases. A point is the unknowns of {@link
 * TravellingEquations} followed by the position in the family, which runs from 0 to 1.
 */
final class Newton {
  /** Waves are solved to this fraction of the case's tolerance: finer grids cost little here. */
  private static final double REFINEMENT = 0.03;

  private static final int MOST_POINTS = 4001;
  private static final int MOST_ITERATIONS = 25;
  private static final double CONVERGED = 1e-8;
  private static final double FLAT = 1e-6;
  private static final double NUDGE = 1e-6;

  private final DoubleFunction<Case> family;

  Newton(DoubleFunction<Case> family) {
    this.family = family;
  }

  static int points(double[] point) {
    return point.length - 4;
  }

  static double position(double[] point) {
    return point[point.length - 1];
  }

  /** The direction in which only the position changes. */
  static double[] forwards(double[] point) {
    double[] direction = new double[point.length];
    direction[point.length - 1] = 1;
    return direction;
  }

  /** The inner product of arclength: the mean over the areas, plus the position. */
  static double inner(double[] a, double[] b) {
    int n = points(a);
    return Vectors.dot(Arrays.copyOf(a, n), b) / n + position(a) * position(b);
  }

  /** The height of the wave, relative to the mean area. */
  static double height(double[] point) {
    var range = Arrays.stream(point, 0, points(point)).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** A point or direction on another number of points. */
  static double[] resample(double[] point, int count) {
    int n = points(point);
    double[] result =
        Arrays.copyOf(Periodic.resample(Arrays.copyOf(point, n), count, 0), count + 4);
    System.arraycopy(point, n, result, count, 4);
    return result;
  }

  /** An even grid would let a sawtooth stand, which central differences cannot see. */
  static int odd(int points) {
    return points | 1;
  }

  TravellingEquations equations(double position, int points) {
    return new TravellingEquations(Equations.of(family.apply(position)), points);
  }

  /**
   * The wave in the plane through a guess and normal to a direction, on a grid that resolves it.
   */
  Optional<double[]> resolve(double[] guess, double[] direction) {
    Optional<double[]> found = correct(guess, direction);
    while (found.isPresent()) {
      double[] point = found.get();
      TravellingEquations equations = equations(position(point), points(point));
      Case setup = equations.grid().equations().setup();
      Accuracy accuracy = new Accuracy(equations.grid());
      accuracy.measure(equations.state(point));
      int wanted =
          odd(
              accuracy.pointsFor(
                  accuracy.spatialError(), REFINEMENT * setup.settings().tolerance()));
      if (setup.settings().points() > 0 || wanted <= points(point)) {
        break;
      } else if (wanted > MOST_POINTS) {
        throw new ComputationException(
            "the wave needs more than the limit of "
                + MOST_POINTS
                + " points; raise run.tolerance");
      }
      found = correct(resample(point, wanted), resample(direction, wanted));
    }
    return found;
  }

  /** The same on the grid of the guess; empty if the iteration fails or finds the flat film. */
  Optional<double[]> correct(double[] guess, double[] direction) {
    int n = points(guess);
    if (n > MOST_POINTS) {
      throw new InputException("run.points: a wave is limited to " + MOST_POINTS + " points");
    }
    double[] point = guess.clone();
    try {
      for (int iteration = 0; iteration < MOST_ITERATIONS && height(point) > FLAT; iteration++) {
        Interrupts.check();
        double[] residual = Arrays.copyOf(equations(position(point), n).residual(point), n + 4);
        double[] change = Matrices.solveSparse(matrix(point, guess, direction), residual);
        double size = Math.abs(position(change));
        for (int i = 0; i < n; i++) {
          size = Math.max(size, Math.abs(change[i] / point[i]));
        }
        if (!Double.isFinite(size)) {
          break;
        }
        // No layer loses more than half its thickness at once.
        Vectors.add(point, -Math.min(1, 0.5 / size), change);
        if (size < CONVERGED && iteration > 0) {
          return Optional.of(point);
        }
      }
    } catch (InputException outsideTheFamily) {
      return Optional.empty();
    }
    return Optional.empty();
  }

  /** The unit tangent to the branch at a solution, on the side of a direction. */
  double[] tangent(double[] point, double[] direction) {
    double[] tangent = Matrices.solveSparse(matrix(point, point, direction), forwards(point));
    Vectors.set(tangent, 1 / Math.sqrt(inner(tangent, tangent)), tangent);
    return tangent;
  }

  /** The last two rows keep a change from sliding the guess along z, or along the direction. */
  private double[][] matrix(double[] point, double[] guess, double[] direction) {
    int n = points(point);
    double[][] matrix = new double[n + 4][n + 4];
    TravellingEquations here = equations(position(point), n);
    here.differentiate(point, matrix);
    double nudge = position(point) < 0.5 ? NUDGE : -NUDGE;
    double[] moved = equations(position(point) + nudge, n).residual(point);
    double[] residual = here.residual(point);
    for (int row = 0; row < residual.length; row++) {
      matrix[row][n + 3] = (moved[row] - residual[row]) / nudge;
    }
    System.arraycopy(Periodic.derivative(Arrays.copyOf(guess, n), 1, 1), 0, matrix[n + 2], 0, n);
    Arrays.setAll(matrix[n + 3], i -> i < n ? direction[i] / n : i == n + 3 ? direction[i] : 0);
    return matrix;
  }
}
