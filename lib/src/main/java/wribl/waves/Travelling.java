package wribl.waves;

import java.util.Arrays;
import java.util.List;
import wribl.cases.Case;
import wribl.solver.Periodic;
import wribl.solver.Vectors;
import wribl.solver.internal.Lines;
import wribl.system.internal.FieldSystem.Unknown;

/**
 * The conditions for a state of one case to stand still in a moving frame. A point is that state,
 * with its lead divided by the start's mean, and then the speed and the position in a family.
 */
final class Travelling {
  private static final double TOLERANCE = 1e-11;
  private static final int MOST_PRODUCTS = 300;

  private final Case setup;
  private final Lines grid;
  private final List<Unknown> kept;
  private final double[] means;
  private final double meanLead;

  Travelling(Case setup, int points) {
    this.setup = setup;
    grid = Lines.of(setup, points);
    kept =
        grid.system().fields().stream().filter(field -> field.kept() && field.evolves()).toList();
    Lines fine = Lines.of(setup, 4 * setup.initial().minimumPoints());
    double[] start = fine.unsettled(setup.start().columns(fine.points()));
    means =
        kept.stream()
            .mapToDouble(field -> Periodic.mean(fine.layout().part(field, start)))
            .toArray();
    meanLead = Periodic.mean(Arrays.copyOf(start, fine.points()));
  }

  Case setup() {
    return setup;
  }

  Lines grid() {
    return grid;
  }

  static double speed(double[] point) {
    return point[point.length - 2];
  }

  /** How the fields that evolve change as a state slides along z. */
  static double[] sliding(Lines grid, double[] state) {
    double[] sliding = new double[grid.getDimension()];
    for (Unknown field : grid.system().fields()) {
      if (field.evolves()) {
        double[] slope = new double[grid.points()];
        grid.mesh().load(state, grid.layout().offset(field));
        grid.mesh().differentiate(1, slope);
        System.arraycopy(slope, 0, sliding, grid.layout().offset(field), slope.length);
      }
    }
    return sliding;
  }

  /** The point for a state, at the start of its family. */
  double[] point(double[] state) {
    double[] point = Arrays.copyOf(state, state.length + 2);
    boolean keepsLead = grid.system().lead().kept();
    scaleLead(
        point, 1 / (keepsLead ? Periodic.mean(Arrays.copyOf(state, grid.points())) : meanLead));
    point[state.length] = grid.bestFrame(0, state);
    return point;
  }

  double[] state(double[] point) {
    double[] state = Arrays.copyOf(point, grid.getDimension());
    scaleLead(state, meanLead);
    return state;
  }

  /** The rates in the frame, and then each kept field's mean less the start's. */
  double[] residual(double[] point) {
    double[] state = state(point);
    double[] rates = new double[state.length];
    grid.frameSpeed(speed(point));
    grid.rates(0, state, rates);
    double[] residual = Arrays.copyOf(rates, state.length + kept.size());
    for (int j = 0; j < means.length; j++) {
      residual[state.length + j] = Periodic.mean(grid.layout().part(kept.get(j), state)) - means[j];
    }
    return residual;
  }

  /**
   * A change in a point, and the greatest uniform source that it takes to hold a mean.
   *
   * @param drift none but for truncation, unless the equations do not really keep that mean
   */
  record Change(double[] values, double drift) {}

  /**
   * Solves the linearised conditions, by GMRES on the stepper's own solver, (shift M - J)^-1. That
   * leaves the identity, but for the borders and the few modes that are slower than the shift.
   *
   * @param byPosition the derivative of the residual along the family
   * @param rows two more conditions, on a change in the point
   * @param right what the residual's change and those two should be
   */
  Change solve(double[] point, double[] byPosition, double[][] rows, double[] right, double shift) {
    int size = grid.getDimension();
    double[] state = state(point);
    grid.frameSpeed(speed(point));
    grid.linearise(0, state, new double[size]);
    grid.factor(1 / shift);
    double[][] borders = new double[2 + kept.size()][size];
    borders[0] = sliding(grid, state);
    borders[1] = Arrays.copyOf(byPosition, size);
    double[] scales = new double[borders.length];
    for (int b = 0; b < borders.length; b++) {
      if (b >= 2) {
        int offset = grid.layout().offset(kept.get(b - 2));
        Arrays.fill(borders[b], offset, offset + grid.points(), 1);
      }
      grid.solve(borders[b]);
      scales[b] =
          1
              / Math.max(
                  Math.sqrt(Vectors.dot(borders[b], borders[b])), b == 1 ? 1 : Double.MIN_NORMAL);
    }
    double[] target = Arrays.copyOf(right, size);
    grid.solve(target);
    target = Arrays.copyOf(target, right.length);
    for (int i = 0; i < target.length; i++) {
      target[i] = i < size ? -target[i] : right[i];
    }
    double[] solution =
        Krylov.solve(
            vector -> {
              double[] change = change(vector, scales);
              double[] product = new double[size];
              System.arraycopy(vector, 0, product, 0, grid.differential());
              grid.solve(product);
              Vectors.set(product, -shift, product);
              Vectors.add(product, 1, vector);
              for (int b = 0; b < borders.length; b++) {
                Vectors.add(product, -scales[b] * vector[size + b], borders[b]);
              }
              for (int j = 0; j < kept.size(); j++) {
                vector[size + j] =
                    Periodic.mean(grid.layout().part(kept.get(j), vector))
                        + byPosition[size + j] * change[size + 1];
              }
              vector[vector.length - 2] = Vectors.dot(rows[0], change);
              vector[vector.length - 1] = Vectors.dot(rows[1], change);
              System.arraycopy(product, 0, vector, 0, size);
            },
            target,
            TOLERANCE,
            MOST_PRODUCTS);
    double drift = 0;
    for (int b = 2; b < borders.length; b++) {
      drift = Math.max(drift, Math.abs(solution[size + b] * scales[b]));
    }
    return new Change(change(solution, scales), drift);
  }

  private double[] change(double[] solution, double[] scales) {
    int size = grid.getDimension();
    double[] change = Arrays.copyOf(solution, size + 2);
    scaleLead(change, 1 / meanLead);
    change[size] *= scales[0];
    change[size + 1] *= scales[1];
    return change;
  }

  private void scaleLead(double[] values, double factor) {
    for (int i = 0; i < grid.points(); i++) {
      values[i] *= factor;
    }
  }
}
