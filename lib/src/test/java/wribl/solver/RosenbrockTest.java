package wribl.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.cases.Case;

class RosenbrockTest {
  /** y' = cos(t) y^2, whose solution from y = 1/2 is 1 / (2 - sin t). */
  private static final class Riccati implements StiffEquations {
    private double jacobian;
    private double pivot;

    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public double timeScale() {
      return 1;
    }

    @Override
    public void rates(double time, double[] state, double[] rates) {
      rates[0] = Math.cos(time) * state[0] * state[0];
    }

    @Override
    public void linearise(double time, double[] state, double[] rates) {
      rates(time, state, rates);
      jacobian = 2 * Math.cos(time) * state[0];
    }

    @Override
    public void factor(double tau) {
      pivot = 1 / tau - jacobian;
    }

    @Override
    public void solve(double[] vector) {
      vector[0] /= pivot;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5})
  void theOrderInTimeIsFiveWithAndWithoutInertia(double reynolds) {
    Case setup =
        Case.load("falling-film").with(Map.of("flow.Re_a", reynolds, "film.amplitude", 0.1));
    Grid grid = new Grid(Equations.of(setup), 8);
    double[] right = march(grid, 1024);
    double coarse = Math.abs(march(grid, 32)[1] - right[1]);
    double fine = Math.abs(march(grid, 64)[1] - right[1]);
    assertEquals(5, Math.log(coarse / fine) / Math.log(2), 0.3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-8})
  void asAHipparchusIntegratorItMeetsItsToleranceAndFindsEvents(double tolerance) {
    var integrator = new RosenbrockIntegrator(tolerance, tolerance);
    var output = new DenseOutputModel();
    integrator.addStepHandler(output);
    // The error of the whole is at most the sum of what each step is allowed.
    double[] allowed = {0};
    integrator.addStepHandler(step -> allowed[0] += tolerance);
    integrator.integrate(new Riccati(), new ODEState(0, new double[] {0.5}), 3);
    for (double t = 0; t <= 3; t += 0.125) {
      assertEquals(
          1 / (2 - Math.sin(t)), output.getInterpolatedState(t).getPrimaryState()[0], allowed[0]);
    }
    integrator.addEventDetector(new Reaches());
    var stop = integrator.integrate(new Riccati(), new ODEState(0, new double[] {0.5}), 3);
    assertEquals(Math.PI / 6, stop.getTime(), 10 * tolerance);
  }

  private static final class Reaches implements ODEEventDetector {
    @Override
    public AdaptableInterval getMaxCheckInterval() {
      return state -> 1;
    }

    @Override
    public int getMaxIterationCount() {
      return 100;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
      return new BracketingNthOrderBrentSolver(1e-12, 5);
    }

    @Override
    public ODEEventHandler getHandler() {
      return (state, detector, increasing) -> Action.STOP;
    }

    @Override
    public double g(ODEStateAndDerivative state) {
      return state.getPrimaryState()[0] - 2.0 / 3;
    }
  }

  private static double[] march(Grid grid, int steps) {
    Rosenbrock stepper = new Rosenbrock(grid);
    double[] state = grid.initialState();
    for (int i = 0; i < steps; i++) {
      stepper.startAt(0, state);
      state = stepper.step(4.0 / steps).clone();
    }
    return state;
  }
}
