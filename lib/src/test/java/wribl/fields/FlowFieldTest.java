package wribl.fields;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.run.Simulation.simulate;

import java.util.Map;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.cases.Case;
import wribl.problem.Layer;
import wribl.run.Run;
import wribl.run.Snapshot;

class FlowFieldTest {
  @ParameterizedTest
  @ValueSource(strings = {"air-water", "tube-film", "fibre", "falling-film", "two-layer-channel"})
  void theFieldsCarryTheFlowRateAndMoveTheInterface(String name) {
    Case setup =
        Case.load(name)
            .with(
                Map.of(
                    "film.amplitude",
                    0.03,
                    "run.end_time",
                    2,
                    "run.output_interval",
                    1e-3,
                    "run.tolerance",
                    1e-7));
    Run run = simulate(setup);
    Snapshot now = run.at(1.999);
    FlowField field = FlowField.of(setup, now);
    double z = now.z()[11];
    double d = now.dAt(z);
    double wall = setup.problem().boundaryOf(Layer.A).positionAt(setup.parameters());
    double flux =
        new GaussIntegratorFactory()
            .legendre(20, Math.min(d, wall), Math.max(d, wall))
            .integrate(r -> field.u(z, r) * setup.problem().geometry().metric(r));
    assertClose(now.flowRate()[11], flux, 1e-9);
    assertClose(
        flux,
        setup.problem().side() * (field.streamfunction(z, wall) - field.streamfunction(z, d)),
        1e-9);
    assertEquals(0, field.u(z, wall), 1e-9);
    assertEquals(0, field.v(z, wall), 1e-7);
    double slope = (now.dAt(z + 1e-5) - now.dAt(z - 1e-5)) / 2e-5;
    double rise = (run.at(2).dAt(z) - run.at(1.998).dAt(z)) / 2e-3;
    assertClose(rise, field.v(z, d) - field.u(z, d) * slope, 1e-4);
  }

  @Test
  void aFlatFlowIsPoiseuillesWithItsPressureAndWallStress() {
    Case setup =
        Case.load("air-mucus")
            .with(
                Map.of(
                    "flow.viscosity_ratio",
                    1,
                    "film.amplitude",
                    0,
                    "driving.pressure_gradient",
                    -4,
                    "run.end_time",
                    1));
    FlowField field = FlowField.of(setup, simulate(setup).last());
    for (double r : new double[] {0, 0.5, 0.9}) {
      assertEquals(1 - r * r, field.u(1, r), 1e-9);
      assertEquals(-4 - (r > 0.86 ? 2213.25 / 0.86 : 0), field.pressure(1, r), 1e-7);
    }
    assertEquals(2, field.wallShearStress(Layer.A, 1), 1e-9);
    assertRefused("no wall", () -> field.wallShearStress(Layer.C, 1));
    assertRefused("in no layer", () -> field.u(1, 1.1));
  }

  @Test
  void thePressureDrivesTheFlowThatIsThere() {
    Case setup =
        Case.load("air-mucus")
            .with(
                Map.of(
                    "flow.viscosity_ratio",
                    0.5,
                    "film.d0",
                    0.6,
                    "film.amplitude",
                    0.05,
                    "film.length",
                    100,
                    "flow.Re_a",
                    0,
                    "flow.Re_c",
                    0,
                    "flow.B_a",
                    3,
                    "run.end_time",
                    0.01));
    FlowField field = FlowField.of(setup, simulate(setup).last());
    for (double r : new double[] {0.3, 0.85}) {
      double h = 0.01;
      double laplacian =
          ((r + h / 2) * (field.u(20, r + h) - field.u(20, r))
                  - (r - h / 2) * (field.u(20, r) - field.u(20, r - h)))
              / (r * h * h);
      double gradient = (field.pressure(20.1, r) - field.pressure(19.9, r)) / 0.2;
      assertClose(r < 0.6 ? 0.5 * laplacian : laplacian + 3, gradient, 5e-3);
    }
  }
}
