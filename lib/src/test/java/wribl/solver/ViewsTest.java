package wribl.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.run.Simulation.simulate;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import wribl.cases.Case;
import wribl.model.Equation;
import wribl.run.Snapshot;
import wribl.waves.Collar;
import wribl.waves.Wave;

/** The released views are right for a model with more physics, or refuse it. */
@SuppressWarnings("deprecation")
class ViewsTest {
  private static final Case FILM = Case.load("falling-film");
  private static final Case TUBE = Case.load("tube-film");
  private static final Case COATED = TUBE.with("surfactant.elasticity", 0.01);

  @Test
  void capillarityIsRefusedWhereTheShapeDoesNotFixIt() {
    assertRefused("depends on a field", () -> Equations.of(COATED).capillarity());
    for (String pressure : new String[] {"cos(t)", "cos(2*pi*z/length)"}) {
      assertRefused(
          "z or t", () -> Equations.of(FILM.with("interface.pressure", pressure)).capillarity());
    }
    Case pressed = FILM.with(Map.of("velocity_modes", 2, "interface.pressure", "5/d"));
    assertArrayEquals(
        new double[] {200 * 0.1 - 2.5, 1.25, 0, 200},
        Equations.of(pressed).capillarity().at(2, 0, 0.1),
        1e-12);
  }

  @Test
  void jetsGiveTheUniformFlowButNoGradient() {
    Equations sheared = Equations.of(FILM.with(Map.of("interface.shear", 1.5, "wall.speed", -0.5)));
    double[] jets = sheared.uniformFlow();
    assertEquals(1 + 1.5 / 2 - 0.5, jets[Jet.QA.ordinal()], 1e-10);
    assertRefused("use Stability", () -> sheared.gradient(Equation.FLOW, jets));
    Case forced = FILM.with("interface.pressure", "sin(2*pi*z/length)");
    assertRefused("no uniform flow", () -> Equations.of(forced).uniformFlow());
  }

  @Test
  void aGridKeepsEveryFieldOrRefusesToMakeThemUp() {
    Case setup = COATED.with(Map.of("film.amplitude", 0.02, "run.end_time", 1));
    Snapshot last = simulate(setup).last();
    Equations equations =
        Equations.of(setup.with(Map.of("film.from_run", last, "film.amplitude", 0)));
    Grid grid = new Grid(equations, last.points());
    double[] state = grid.initialState();
    assertArrayEquals(last.field("Gamma"), Snapshot.of(grid, 0, state, 0).field("Gamma"), 1e-9);
    assertArrayEquals(last.flowRate(), grid.flowRate(0, state), 1e-9);
    assertEquals((1 - 0.81) / 2, equations.section().area(0.9), 1e-14);
    assertEquals(0.9, equations.section().position((1 - 0.81) / 2), 1e-14);
    assertRefused("Gamma, U_s", () -> grid.state(0, last.d(), last.flowRate(), 0));
  }

  @Test
  void travellingEquationsTakeAMovingWallButNoFurtherField() {
    Case moving = FILM.with("wall.speed", -1);
    Wave wave = Wave.find(FILM);
    Snapshot still = wave.last();
    double[] carried = still.flowRate();
    Arrays.setAll(carried, i -> carried[i] - still.d()[i]);
    TravellingEquations view = new TravellingEquations(Equations.of(moving), still.points());
    double[] unknowns = view.unknowns(view.grid().state(0, still.d(), carried, 0));
    assertEquals(wave.speed() - 1, unknowns[still.points()], 1e-6);
    assertEquals(
        0, Arrays.stream(view.residual(unknowns)).map(Math::abs).max().orElseThrow(), 1e-5);
    assertRefused("use Wave", () -> new TravellingEquations(Equations.of(COATED), 32));
    Case shaken = FILM.with("wall.speed", "cos(t)");
    assertRefused("neither z nor t", () -> new TravellingEquations(Equations.of(shaken), 32));
  }

  @Test
  void aCollarKnowsNoModesAndNoUniformPressureAndRefusesAStress() {
    double volume = Collar.touching(TUBE, 1.2).volume();
    assertClose(volume, Collar.touching(TUBE.with("velocity_modes", 2), 1.2).volume(), 1e-10);
    assertClose(volume, Collar.touching(TUBE.with("interface.pressure", 50), 1.2).volume(), 1e-10);
    assertRefused("constant tension", () -> Collar.largest(COATED));
    assertRefused("stands still", () -> Collar.largest(TUBE.with("wall.speed", 1)));
  }
}
