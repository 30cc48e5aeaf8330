package wribl.fields;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.run.Simulation.simulate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.cases.Case;
import wribl.derive.Derivation;
import wribl.figures.Figures;
import wribl.problem.Layer;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.run.Run;
import wribl.run.Snapshot;

class ModesAndFieldsTest {
  private static final Map<String, Object> HEAT =
      Map.of("heat.marangoni", 2, "heat.biot", 3, "heat.peclet", 4);

  private static double wall(Case setup) {
    return setup.problem().boundaryOf(Layer.A).positionAt(setup.parameters());
  }

  private static double integral(Case setup, double from, double to, DoubleUnaryOperator f) {
    return new GaussIntegratorFactory()
        .legendre(20, Math.min(from, to), Math.max(from, to))
        .integrate(r -> f.applyAsDouble(r) * setup.problem().geometry().metric(r));
  }

  @ParameterizedTest
  @CsvSource({
    "air-water,2",
    "two-layer-channel,2",
    "tube-film,4",
    "fibre,4",
    "falling-film,4",
    "falling-film,1"
  })
  void everyModeAndTheWallsSpeedAreInTheVelocity(String name, int modes) {
    Map<String, Object> keys = new HashMap<>(Map.of("film.amplitude", 0.03, "run.end_time", 0.5));
    keys.putAll(Map.of("velocity_modes", modes, "interface.shear", "0.5*sin(2*pi*z/length)"));
    keys.put("wall.speed", "0.3*cos(2*pi*z/length - t)");
    Case setup = Case.load(name).with(keys);
    Snapshot now = simulate(setup).last();
    FlowField field = FlowField.of(setup, now);
    double z = now.z()[11];
    double d = now.dAt(z);
    double wall = wall(setup);
    assertClose(now.flowRate()[11], integral(setup, d, wall, r -> field.u(z, r)), 1e-9);
    assertEquals(0.3 * Math.cos(2 * Math.PI * z / setup.length() - 0.5), field.u(z, wall), 1e-9);
    assertEquals(0, field.v(z, wall), 1e-7);
    if (modes > 1) {
      assertEquals(now.field("U_s")[11], field.u(z, d), 1e-9);
    }
    if (setup.problem().layers().size() == 2) {
      double core = now.totalFlowRate() - now.flowRate()[11];
      assertClose(core, integral(setup, 0, d, r -> field.u(z, r)), 1e-9);
    }
    double r = 0.6 * d + 0.4 * wall;
    double h = 1e-4 * (d - wall);
    DoubleUnaryOperator metric = setup.problem().geometry()::metric;
    DoubleUnaryOperator outflow = y -> metric.applyAsDouble(y) * field.v(z, y);
    double across = (outflow.applyAsDouble(r + h) - outflow.applyAsDouble(r - h)) / (2 * h);
    double along = (field.u(z + 1e-4, r) - field.u(z - 1e-4, r)) / 2e-4;
    assertClose(-across, metric.applyAsDouble(r) * along, 1e-4);
    double rise = 4 * field.u(z, wall + h) - 3 * field.u(z, wall) - field.u(z, wall + 2 * h);
    assertClose(rise / (2 * Math.abs(h)), field.wallShearStress(Layer.A, z), 1e-5);
  }

  /** In a film this thin, the modes on a cylinder are Legendre's polynomials. */
  @Test
  void theHigherModesKeepTheirDigitsInAThinFilm() {
    Case setup = Case.load("tube-film").with("velocity_modes", 4);
    double[] none = new double[8];
    double[] one = {1, 1, 1, 1, 1, 1, 1, 1};
    double[] d = Arrays.stream(one).map(any -> 1 - 1e-6).toArray();
    Map<String, double[]> modes = Map.of("U_s", none, "U_3", none, "U_4", one);
    FlowField field =
        FlowField.of(setup, new Snapshot(0, 1, d, none, 0, 0, 0, modes, false, new double[0]));
    for (double x : new double[] {-0.9, 0, 0.5}) {
      double legendre = (35 * Math.pow(x, 4) - 30 * x * x + 3) / 8 - (3 * x * x - 1) / 2;
      assertEquals(legendre, field.u(0, 1 - 1e-6 * (1 + x) / 2), 1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void aShearedFilmOnAMovingWallIsCouettesAndNusselts(int modes) {
    Case setup =
        Case.load("falling-film")
            .with(
                Map.of(
                    "velocity_modes",
                    modes,
                    "interface.shear",
                    1.5,
                    "wall.speed",
                    -1.2,
                    "film.amplitude",
                    0,
                    "run.end_time",
                    1));
    FlowField field = FlowField.of(setup, simulate(setup).last());
    for (double y : new double[] {0, 0.3, 1}) {
      assertEquals(-1.2 + 1.5 * y + 3 * (y - y * y / 2), field.u(1, y), 1e-9);
      assertEquals(-1.2 * y + 2.25 * y * y - y * y * y / 2, field.streamfunction(1, y), 1e-9);
    }
    assertEquals(4.5, field.wallShearStress(Layer.A, 1), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void aFlatFilmOnAFibreHasTheLogarithmOfConduction(int modes) {
    Case setup =
        Case.load("fibre")
            .with(HEAT)
            .with(
                Map.of(
                    "velocity_modes",
                    modes,
                    "heat.wall_temperature",
                    2,
                    "film.d0",
                    2,
                    "film.amplitude",
                    0,
                    "run.end_time",
                    0.01));
    FlowField field = FlowField.of(setup, simulate(setup).at(0));
    for (double r : new double[] {1, 1.3, 2}) {
      assertEquals(2 - 12 * Math.log(r) / (1 + 6 * Math.log(2)), field.value("T", 1, r), 1e-9);
    }
    double cooler = 2 * (2 - 1) / (1 + 6 * Math.log(2));
    assertEquals((setup.number("flow.Ca") - cooler) / 2, field.pressure(1, 1.5), 1e-9);
    assertRefused("not in layer a", () -> field.value("T", 1, 2.1));
    assertRefused("only T", () -> field.value("c", 1, 1.5));
  }

  /** The profile is the real part of exp(it) cosh((1 + i)(1 - y))/cosh(1 + i). */
  @Test
  void anOscillatingWallTemperatureHasStokessProfile() {
    Case setup =
        Case.load("falling-film")
            .with(Map.of("velocity_modes", 4, "film.amplitude", 0, "run.end_time", 20))
            .with(
                Map.of(
                    "heat.marangoni",
                    0,
                    "heat.biot",
                    0,
                    "heat.peclet",
                    2,
                    "heat.wall_temperature",
                    "cos(t)"));
    FlowField field = FlowField.of(setup, simulate(setup).last());
    var root = new Complex(1, 1);
    var phase = new Complex(0, 20).exp().divide(root.cosh());
    for (double y : new double[] {0, 0.2, 0.5, 0.8}) {
      assertEquals(
          phase.multiply(root.multiply(1 - y).cosh()).getReal(), field.value("T", 1, y), 3e-4);
    }
  }

  @Test
  void aSoluteMeetsItsColumnsAtTheWallAtTheInterfaceAndInTheMean() {
    Problem problem =
        Problem.named("tube-film")
            .velocityModes(4)
            .carrying(LayerField.of("c", "500").interfaceGradient("-20*c").wallGradient("1"));
    Case setup =
        Case.load("tube-film")
            .with(
                Map.of(
                    "problem",
                    Derivation.derive(problem),
                    "start.c",
                    1,
                    "film.amplitude",
                    0.03,
                    "run.end_time",
                    0.5));
    Run run = simulate(setup);
    Snapshot now = run.last();
    FlowField field = FlowField.of(setup, now);
    double z = now.z()[5];
    double d = now.dAt(z);
    assertTrue(Math.abs(now.field("c_3")[5]) > 1e-4);
    assertClose(now.field("c")[5], field.value("c", z, d), 1e-9);
    assertClose(now.field("c_wall")[5], field.value("c", z, 1), 1e-9);
    double amount = integral(setup, d, 1, r -> field.value("c", z, r));
    assertClose(now.field("c_mean")[5], amount * 2 / (1 - d * d), 1e-9);
    assertEquals("Plot of r against z: t = 0.5", Figures.field(run, "c", 0.5).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"core-annular", "tube-film"})
  void thePressureDrivesTheFlowUnderASurfactantAndAForcing(String problem) {
    Map<String, Object> keys =
        new HashMap<>(Map.of("problem", problem, "flow.Re_a", 0, "flow.B_a", 3));
    keys.putAll(
        Map.of("film.d0", 0.6, "film.amplitude", 0.05, "film.length", 100, "run.end_time", 0.01));
    keys.putAll(Map.of("surfactant.elasticity", 0.1, "start.Gamma", "1 + 0.3*sin(2*pi*z/length)"));
    keys.put("interface.pressure", "100*cos(2*pi*z/length - 50*t)");
    boolean two = problem.equals("core-annular");
    keys.putAll(two ? Map.of("flow.Re_c", 0, "flow.viscosity_ratio", 0.5) : Map.of());
    Case setup = Case.load("air-mucus").with(keys);
    FlowField field = FlowField.of(setup, simulate(setup).last());
    for (double r : two ? new double[] {0.3, 0.85} : new double[] {0.85}) {
      double h = 0.01;
      double laplacian =
          ((r + h / 2) * (field.u(20, r + h) - field.u(20, r))
                  - (r - h / 2) * (field.u(20, r) - field.u(20, r - h)))
              / (r * h * h);
      double gradient = (field.pressure(20.1, r) - field.pressure(19.9, r)) / 0.2;
      assertClose(r < 0.6 ? 0.5 * laplacian : laplacian + 3, gradient, 5e-3);
    }
  }

  /** Without tension, the whole normal stress on the interface is zero. */
  @Test
  void aShearOnASlopingInterfaceEntersThePressure() {
    Case setup =
        Case.load("falling-film")
            .with(
                Map.of(
                    "flow.Ca",
                    0,
                    "flow.Re_a",
                    0,
                    "interface.shear",
                    5,
                    "film.length",
                    200,
                    "run.end_time",
                    0.01));
    Snapshot now = simulate(setup).last();
    FlowField field = FlowField.of(setup, now);
    double d = now.dAt(40);
    double slope = (now.dAt(40.01) - now.dAt(39.99)) / 0.02;
    double stretching = (field.v(40, d) - field.v(40, d - 1e-4)) / 1e-4;
    double shear = (field.u(40, d) - field.u(40, d - 1e-4)) / 1e-4;
    assertClose(2 * (stretching - slope * shear), field.pressure(40, d), 1e-3);
  }

  @Test
  void aSnapshotThatLacksAModeOrHasMovedFromItsForcingIsRefused() {
    Case plain = Case.load("falling-film").with("run.end_time", 0.1);
    Snapshot now = simulate(plain).last();
    assertRefused("U_s", () -> FlowField.of(plain.with("velocity_modes", 2), now));
    Case forced = plain.with("wall.speed", "cos(2*pi*z/length)");
    assertRefused("cannot be centred", () -> Figures.centred(forced, now));
    Snapshot richer = simulate(plain.with("velocity_modes", 2)).last();
    assertRefused("U_s", () -> FlowField.of(plain, richer));
  }
}
