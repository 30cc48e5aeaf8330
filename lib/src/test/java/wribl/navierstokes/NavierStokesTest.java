package wribl.navierstokes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.ReferenceRows.number;
import static wribl.problem.Boundary.passive;
import static wribl.problem.Boundary.wall;

import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import wribl.ReferenceRows;
import wribl.formula.Formula;
import wribl.problem.Problem;
import wribl.support.ComputationException;
import wribl.support.InputException;

class NavierStokesTest {
  private static final Problem FILM = Problem.named("falling-film");
  private static final Problem CHANNEL = Problem.named("two-layer-channel");

  @Test
  void everyProblemMatchesItsReferenceModes() {
    var rows = ReferenceRows.read("problems");
    assertEquals(12, rows.size());
    for (var row : rows) {
      Problem problem = Problem.named(row.getOrDefault("problem", ""));
      Map<String, Double> parameters = new HashMap<>();
      for (String name : problem.parameters()) {
        parameters.put(name, number(row, name.equals("mu") ? "viscosity_ratio" : name));
      }
      assertMatches(row, NavierStokes.of(problem, parameters, number(row, "d0")));
    }
  }

  @Property(tries = 20, seed = "1")
  void aFilmWithoutInertiaLevelsAtTheStokesRate(
      @ForAll @DoubleRange(min = 0.01, max = 8) double k,
      @ForAll @DoubleRange(min = -3, max = 3) double gravity) {
    var parameters = Map.of("Ca", 2.0, "Re_a", 0.0, "G_a", gravity);
    double mobility = (Math.sinh(2 * k) / 2 - k) / (2 * k * (Math.pow(Math.cosh(k), 2) + k * k));
    double exact = -(gravity + 2 * k * k) * mobility;
    Mode mode = NavierStokes.of(FILM, parameters, 1).mode(k);
    assertEquals(exact, mode.growthRate(), 1e-9 * Math.abs(exact) + 1e-14);
    assertEquals(0, mode.phaseSpeed(), 1e-12);
  }

  @Property(tries = 10, seed = "2")
  void longWavesOnASlipperyWallTravelAtTheKinematicSpeed(
      @ForAll @DoubleRange(min = 0, max = 2) double slip) {
    Problem film = Problem.planar("slippery").layers(1).inner(wall(0).slip("b")).outer(passive());
    var parameters = Map.of("Ca", 2.0, "Re_a", 1.0, "B_a", 3.0, "b", slip);
    double speed = NavierStokes.of(film, parameters, 1).mode(1e-6).phaseSpeed();
    assertEquals(3 * (1 + 2 * slip), speed, 1e-6);
  }

  @Test
  void anAttractiveWallRupturesAFilmOnEitherSideOfIt() {
    var parameters = Map.of("Ca", 1.0, "Re_a", 0.0);
    Problem above = FILM.interfacialPressure("d^-3");
    Problem below =
        Problem.planar("below")
            .layers(1)
            .inner(passive())
            .outer(wall(1))
            .interfacialPressure("(1-d)^-3");
    assertEquals(1e-8, NavierStokes.of(above, parameters, 1).mode(1e-4).growthRate(), 1e-15);
    assertEquals(1e-8, NavierStokes.of(below, parameters, 0).mode(1e-4).growthRate(), 1e-15);
  }

  @Test
  void aVeryThinFilmInATubeGrowsAtHammondsRate() {
    var tube = NavierStokes.of(Problem.named("tube-film"), Map.of("Ca", 1.0, "Re_a", 1.0), 0.9999);
    assertEquals(1, tube.mode(0.5).growthRate() / (1e-12 * 0.25 * 0.75 / 3), 1e-3);
  }

  /** Plane Poiseuille flow at Re = 10^4 and k = 1, in half heights, has c = 0.23753 + 0.00374 i. */
  @Test
  @Tag("slow")
  void oneFluidInAChannelHasItsTollmienSchlichtingWave() {
    Problem wide = CHANNEL.outer(wall(2));
    var parameters = Map.of("mu", 1.0, "Ca", 0.0, "Re_c", 1e4, "Re_a", 1e4, "B_c", 2.0, "B_a", 2.0);
    Mode mode = NavierStokes.of(wide, parameters, 0.7).mode(1);
    assertEquals(0.23752649, mode.phaseSpeed(), 1e-7);
    assertEquals(0.00373967, mode.growthRate(), 1e-7);
  }

  @Test
  void aPressureGradientOrItsFlowRateActsAsABodyForce() {
    var unforced = Map.of("mu", 1.0, "Ca", 2.0, "Re_c", 4.0, "Re_a", 10.0);
    var forced = new HashMap<>(unforced);
    forced.putAll(Map.of("B_c", 12.0, "B_a", 12.0));
    Mode expected = NavierStokes.of(CHANNEL, forced, 0.4).mode(0.7);
    for (boolean flowRate : new boolean[] {false, true}) {
      double driving = flowRate ? 1 : -12;
      Mode mode =
          new NavierStokes(CHANNEL, unforced, 0.4, Formula.of(0), flowRate, driving).mode(0.7);
      assertEquals(expected.growthRate(), mode.growthRate(), 1e-10);
      assertEquals(expected.phaseSpeed(), mode.phaseSpeed(), 1e-10);
    }
  }

  @Test
  void aModeThatCannotBeResolvedIsAnErrorNotANumber() {
    var film = NavierStokes.of(FILM, Map.of("Ca", 1.0, "Re_a", 0.0, "B_a", 3.0), 1);
    assertThrows(ComputationException.class, () -> film.mode(1e4));
  }

  @Test
  void badInputIsRefusedByName() {
    var good = Map.of("Ca", 1.0, "Re_a", 1.0);
    assertRefused("Re_a", () -> NavierStokes.of(FILM, Map.of("Ca", 1.0), 1));
    assertRefused("Re_c", () -> NavierStokes.of(FILM, Map.of("Re_c", 1.0), 1));
    assertRefused("d0", () -> NavierStokes.of(FILM, good, -1));
    assertRefused("k", () -> NavierStokes.of(FILM, good, 1).mode(-1));
  }

  private static void assertRefused(String key, Runnable call) {
    String message = String.valueOf(assertThrows(InputException.class, call::run).getMessage());
    assertTrue(message.startsWith(key + ":"), message);
  }

  private static void assertMatches(Map<String, String> row, NavierStokes flow) {
    Mode mode = flow.mode(number(row, "k"));
    double growth = number(row, "navier_stokes_growth_rate");
    double speed = number(row, "navier_stokes_phase_speed");
    assertEquals(growth, mode.growthRate(), Math.max(1e-8, 1e-5 * growth), row.toString());
    assertEquals(speed, mode.phaseSpeed(), Math.max(1e-8, 1e-5 * speed), row.toString());
  }
}
