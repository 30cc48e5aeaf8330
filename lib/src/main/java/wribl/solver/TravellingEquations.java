package wribl.solver;

import java.util.Arrays;
import wribl.solver.Grid.Closure;

/**
 * The conditions for a state of a {@link Grid} to stand still in a moving frame, in which Q_a =
 * speed x area + flux. The unknowns are the n areas over their mean, the speed, the flux and the
 * state's last number. The residuals are the n flow-rate equations, the closure and the volume.
 */
public final class TravellingEquations {
  private final Grid grid;
  private final int points;
  private final double meanArea;

  /** For waves that hold the volume of the case's initial film. */
  public TravellingEquations(Equations equations, int points) {
    this.points = points;
    grid = new Grid(equations, points);
    double[] d = equations.setup().initial().d(4 * equations.setup().initial().minimumPoints());
    meanArea = Periodic.mean(Arrays.stream(d).map(equations.section()::area).toArray());
  }

  /** The grid. */
  public Grid grid() {
    return grid;
  }

  /** The unknowns that come nearest to a state of the grid. */
  public double[] unknowns(double[] state) {
    double[] unknowns = new double[points + 3];
    double mean = Periodic.mean(state, 0, points);
    Arrays.setAll(unknowns, i -> i < points ? state[i] / mean : 0);
    unknowns[points] = grid.waveSpeed(state);
    unknowns[points + 1] = Periodic.mean(state, points, points) - unknowns[points] * meanArea;
    unknowns[points + 2] = state[2 * points];
    return unknowns;
  }

  /** The state of the grid that they stand for. */
  public double[] state(double[] unknowns) {
    double[] state = new double[grid.getDimension()];
    for (int i = 0; i < points; i++) {
      state[i] = meanArea * unknowns[i];
      state[points + i] = unknowns[points] * state[i] + unknowns[points + 1];
    }
    state[2 * points] = unknowns[points + 2];
    return state;
  }

  /** The n + 2 residuals. */
  public double[] residual(double[] unknowns) {
    double[] state = state(unknowns);
    Balance balance = grid.load(0, state);
    Vectors.set(balance.jet(Jet.QA_T), -unknowns[points], balance.jet(Jet.QA_Z));
    Vectors.set(balance.jet(Jet.QC_T), unknowns[points], balance.jet(Jet.QA_Z));
    if (grid.closure() == Closure.MEAN_FLOW) {
      Arrays.fill(balance.jet(Jet.P_Z), unknowns[points + 2]);
    }
    double[] residual = Arrays.copyOf(balance.whole(0), points + 2);
    residual[points] =
        switch (grid.closure()) {
          case MEAN_PRESSURE -> Vectors.sum(balance.whole(1));
          case MEAN_FLOW -> Periodic.mean(state, points, points) * points;
          case NONE -> unknowns[points + 2];
        };
    residual[points + 1] = Periodic.mean(unknowns, 0, points) - 1;
    return residual;
  }

  /** Puts the derivatives of the residuals into the first n + 2 rows of a matrix of zeros. */
  public void differentiate(double[] unknowns, double[][] matrix) {
    // The residuals are quadratic in the last three unknowns, so a wide difference is exact.
    for (int column = points; column < points + 3; column++) {
      double step = 0.01 * (Math.abs(unknowns[column]) + meanArea);
      double[] moved = unknowns.clone();
      moved[column] += step;
      double[] above = residual(moved);
      moved[column] -= 2 * step;
      double[] below = residual(moved);
      for (int row = 0; row < above.length; row++) {
        matrix[row][column] = (above[row] - below[row]) / (2 * step);
      }
    }
    residual(unknowns);
    grid.jacobian().take(unknowns[points]);
    grid.jacobian().addTravelling(meanArea, matrix);
    if (grid.closure() == Closure.MEAN_FLOW) {
      Arrays.fill(matrix[points], 0, points, unknowns[points] * meanArea);
    }
    Arrays.fill(matrix[points + 1], 0, points, 1.0 / points);
  }
}
