package wribl.waves;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.ReferenceRows.number;
import static wribl.run.Simulation.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import wribl.ReferenceRows;
import wribl.cases.Case;
import wribl.figures.Figures;
import wribl.run.Snapshot;
import wribl.solver.Periodic;
import wribl.support.ComputationException;

class OpenWaveTest {
  private static final Case PLATE =
      Case.load("falling-film")
          .with(Map.of("inlet.period", 25, "film.length", 2000, "run.probes", List.of(1500.0)));

  static List<Map<String, String>> forcedWaves() {
    return ReferenceRows.read("forced-waves");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("forcedWaves")
  void aForcedFilmHasTheWaveOfItsReference(Map<String, String> row) {
    Map<String, Object> keys = new HashMap<>(Map.of("problem", row.get("problem")));
    row.keySet().stream()
        .filter(column -> column.contains("."))
        .forEach(key -> keys.put(key, number(row, key)));
    Wave wave = Wave.find(Case.of(keys));
    assertEquals(number(row, "speed"), wave.speed(), 1e-4);
    assertEquals(number(row, "d_min"), wave.last().dMin(), 1e-4);
    assertEquals(number(row, "d_max"), wave.last().dMax(), 1e-4);
    assertClose(number(row, "inlet.period"), wave.length() / wave.speed(), 1e-12);
  }

  @Test
  void kapitzasWaveIsSlowerAtAGivenFlowRateThanAtAGivenVolume() {
    Case alcohol =
        Case.load("falling-film")
            .with(Map.of("flow.Ca", 229.46, "flow.Re_a", 6.089, "film.length", 90.03));
    assertEquals(3.76, Wave.find(alcohol).speed(), 5e-3);
    Wave open = Wave.find(alcohol.with("inlet.amplitude", 0));
    assertEquals(3.26, open.speed(), 5e-3);
    assertEquals(90.03, open.length(), 1e-12);
    assertEquals(1, Periodic.mean(open.last().flowRate()), 1e-9);
  }

  @Test
  void itIsTheWaveOfAPeriodicFilmOfItsOwnLengthAndVolume() {
    Wave open = Wave.find(PLATE);
    Case periodic =
        PLATE
            .without("inlet")
            .without("run.probes")
            .with(Map.of("film.from_run", open, "film.length", open.length(), "film.amplitude", 0));
    Wave closed = Wave.near(periodic, open.last());
    assertClose(closed.speed(), open.speed(), 1e-6);
    assertClose(closed.growthRate(), open.growthRate(), 1e-4);
    Snapshot later = simulate(periodic.with("run.end_time", 25)).last();
    assertEquals(open.last().dAt(7), later.dAt(7), 1e-3);
    assertClose(open.speed(), Wave.near(PLATE, later).speed(), 1e-6);
    assertTrue(Figures.film(open).mimeBundle().size() > 0);
    assertTrue(Figures.streamlines(open).mimeBundle().size() > 0);
  }

  @Test
  void aBranchKeepsTheFlowRateAlongAnyKey() {
    Wave wave = Wave.find(PLATE);
    Map.of("inlet.period", 35.0, "flow.Re_a", 4.0, "film.d0", 1.1)
        .forEach(
            (key, to) -> {
              Wave end = wave.follow(key, to).last();
              assertClose(Wave.find(PLATE.with(key, to)).speed(), end.speed(), 1e-5);
              assertClose(Math.pow(end.setup().d0(), 3), end.last().totalFlowRate(), 1e-8);
              assertClose(end.setup().number("inlet.period"), end.length() / end.speed(), 1e-12);
            });
  }

  @Test
  void twoLayersEachCarryTheirFlatFlowRateAndThePressureGradientIsAResult() {
    Case tube = Case.load("air-water");
    Snapshot flat = simulate(tube.with(Map.of("film.amplitude", 0, "run.end_time", 1e-3))).last();
    Branch branch = Wave.find(tube.with("inlet.amplitude", 0)).follow("film.length", 9.5);
    assertEquals(9.5, branch.last().length(), 1e-9);
    for (Wave wave : branch.waves()) {
      assertClose(flat.totalFlowRate(), wave.last().totalFlowRate(), 1e-7);
      assertClose(flat.flowRate()[0], Periodic.mean(wave.last().flowRate()), 1e-7);
      assertNotEquals(flat.pressureGradient(), wave.last().pressureGradient(), 1e-3);
    }
  }

  @Test
  void typedEquationsNeedAFlux() {
    Case benney =
        PLATE.with(
            Map.of(
                "equations",
                "d_t + Dz(q) = 0\nq = d^3*(B_a + Ca*d_zzz)/3 + 6/5*Re_a*d^6*d_z",
                "flow.Re_a",
                1));
    Wave wave = Wave.find(benney);
    assertTrue(wave.last().dMax() > 1.01);
    assertEquals(1, Periodic.mean(wave.last().flowRate()), 1e-8);
    assertClose(25, wave.length() / wave.speed(), 1e-12);
    String hidden = "d_t + B_a*d^2*d_z + Re_a*d_zz + Ca*d_zzzz = 0";
    assertRefused("Dz(flux)", () -> Wave.find(benney.with("equations", hidden)));
  }

  @Test
  void aForcingPastTheCutOffMakesNoWave() {
    Case quick = PLATE.with("inlet.period", 3);
    String reason =
        String.valueOf(
            assertThrows(ComputationException.class, () -> Wave.find(quick)).getMessage());
    assertTrue(reason.contains("flat film is stable"), reason);
  }
}
