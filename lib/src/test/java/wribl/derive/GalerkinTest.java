package wribl.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.ReferenceRows.number;
import static wribl.run.Simulation.simulate;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.ReferenceRows;
import wribl.cases.Case;
import wribl.model.CoefficientTable;
import wribl.model.Model;
import wribl.navierstokes.Mode;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.problem.SurfaceField;
import wribl.run.Snapshot;
import wribl.stability.Stability;
import wribl.waves.Wave;

class GalerkinTest {
  private static final List<String> CASES =
      List.of("air-water", "tube-film", "fibre", "falling-film", "two-layer-channel");

  static List<Map<String, String>> modeWaves() {
    return ReferenceRows.read("mode-waves");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("modeWaves")
  void eachNumberOfModesHasTheWaveOfItsReference(Map<String, String> row) {
    Map<String, String> keys = new HashMap<>(row);
    keys.keySet().removeAll(List.of("speed", "d_min", "d_max"));
    Wave wave = Wave.find(Case.of(keys), 1);
    // The reference's four modes lack our friction on short waves.
    double tolerance = number(row, "velocity_modes") == 4 ? 3e-4 : 1e-5;
    assertClose(number(row, "speed"), wave.speed(), tolerance);
    assertClose(number(row, "d_min"), wave.last().dMin(), tolerance);
    assertClose(number(row, "d_max"), wave.last().dMax(), tolerance);
  }

  static List<Map<String, String>> forcing() {
    return ReferenceRows.read("forcing");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("forcing")
  void aForcedFilmSettlesOnTheResponseOfTheFullEquations(Map<String, String> row) {
    Map<String, Object> keys = new HashMap<>(row);
    keys.keySet().removeAll(List.of("forced", "k", "omega", "cos", "sin"));
    keys.put(row.get("forced"), "1e-4*cos(" + row.get("k") + "*z - " + row.get("omega") + "*t)");
    keys.putAll(Map.of("film.amplitude", 0, "run.end_time", 400));
    Snapshot film = simulate(Case.of(keys)).last();
    double size = Math.hypot(number(row, "cos"), number(row, "sin"));
    for (double z : film.z()) {
      double phase = number(row, "k") * z - number(row, "omega") * film.time();
      double expected = number(row, "cos") * Math.cos(phase) + number(row, "sin") * Math.sin(phase);
      assertEquals(expected, (film.dAt(z) - 1) / 1e-4, 0.01 * size);
    }
  }

  /** A wall at rest, stated as a speed, takes the general weights in place of the paper's. */
  @ParameterizedTest
  @MethodSource("cases")
  void oneModeIsThePapersModel(String name) {
    Case paper =
        Case.load(name)
            .with(
                Map.of(
                    "run.end_time",
                    3,
                    "run.tolerance",
                    1e-8,
                    "run.points",
                    48,
                    "film.amplitude",
                    0.03));
    Case general = paper.with("wall.speed", 0);
    assertEquals(1, general.problem().velocityModes());
    assertClose(Stability.of(paper).growthRate(0.3), Stability.of(general).growthRate(0.3), 1e-8);
    assertEquals(simulate(paper).last().dAt(1), simulate(general).last().dAt(1), 1e-8);
  }

  static List<String> cases() {
    return CASES;
  }

  @Property(tries = 12, seed = "14")
  void aMovingWallOnlyCarriesOneLayerAlong(
      @ForAll @IntRange(min = 1, max = 3) int problem,
      @ForAll @IntRange(min = 0, max = 1) int doublings,
      @ForAll @DoubleRange(min = -3, max = 3) double speed) {
    Case still =
        Case.load(CASES.get(problem))
            .with(Map.of("velocity_modes", 1 << doublings, "wall.slip", 0.05));
    Mode before = Stability.of(still).mode(0.2);
    Mode after = Stability.of(still.with("wall.speed", speed)).mode(0.2);
    assertClose(before.growthRate(), after.growthRate(), 1e-6);
    assertEquals(before.phaseSpeed() + speed, after.phaseSpeed(), 1e-7);
  }

  @Test
  void fourModesKeepTenDigitsUpToTheWall() {
    Model model = Case.load("tube-film").with("velocity_modes", 4).model();
    CoefficientTable table = model.coefficients(Map.of());
    for (double d : new double[] {0.05, 0.6, 0.99, 1 - 0x1p-17}) {
      for (String name : table.names()) {
        assertClose(model.exactly(name, Map.of(), d).doubleValue(), table.value(name, d), 1e-10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-5, 1e-7})
  void aVeryThinFilmHasHammondsRateWithFourModesAndAQuarterUnderAStrongSurfactant(double h) {
    Case thin =
        Case.load("tube-film")
            .with(
                Map.of(
                    "velocity_modes",
                    4,
                    "film.d0",
                    1 - h,
                    "film.amplitude",
                    h / 100,
                    "flow.B_a",
                    0,
                    "flow.Ca",
                    1 / (h * h)));
    double hammond = h * 0.49 * (1 - 0.49) / 3;
    assertClose(hammond, Stability.of(thin).growthRate(0.7), 6 * h);
    Case coated = thin.with(Map.of("velocity_modes", 2, "surfactant.elasticity", 1));
    assertClose(hammond / 4, Stability.of(coated).growthRate(0.7), 6 * h);
  }

  @Test
  void aModelWithFieldsReadsBackWhole(@TempDir Path folder) {
    Problem problem =
        Problem.named("falling-film")
            .withHeat()
            .wallSpeed("W*sin(t)")
            .velocityModes(4)
            .carrying(SurfaceField.of("S").source("c - S"))
            .carrying(LayerField.of("c", "10").interfaceGradient("10*(S - c)").wallGradient("-c"));
    Model model = Derivation.derive(problem);
    model.save(folder);
    assertEquals(problem, Model.load(folder).problem());
    assertEquals(model.files(), Model.load(folder).files());
    assertTrue(model.files().get("model.toml").startsWith("format_version = 2"));
  }

  @Test
  void whatCannotBeDerivedIsRefusedByName() {
    Problem film = Problem.named("falling-film");
    Problem two = Problem.named("core-annular");
    assertRefused("heat needs a problem of one layer", two::withHeat);
    assertRefused("velocity_modes = 1 or 2", () -> two.velocityModes(4).validate());
    assertRefused("1, 2 or 4", () -> film.velocityModes(3));
    assertRefused(
        "velocity_modes of 2 or more", () -> film.withSurfactant().velocityModes(1).validate());
    assertRefused("wall speed cannot depend on T", () -> film.withHeat().wallSpeed("T").validate());
    assertRefused(
        "Peclet number of c cannot depend on d",
        () -> film.carrying(LayerField.of("c", "d")).validate());
    assertRefused("u is taken", () -> film.carrying(SurfaceField.of("u")).validate());
    assertRefused(
        "shares its name", () -> film.withHeat().carrying(SurfaceField.of("T")).validate());
  }

  @ParameterizedTest
  @CsvSource({"fibre,1.3", "fibre,5", "tube-film,0.6", "tube-film,0.99", "falling-film,1"})
  void withFourModesShortWavesDecayHoweverWeakTheTension(String name, double d0) {
    for (double reynolds : new double[] {0, 1}) {
      Stability flat =
          Stability.of(
              Case.load(name)
                  .with(
                      Map.of(
                          "velocity_modes",
                          4,
                          "film.d0",
                          d0,
                          "film.amplitude",
                          0,
                          "flow.Ca",
                          1e-3,
                          "flow.B_a",
                          0,
                          "flow.Re_a",
                          reynolds)));
      for (double k = 2; k < 3000; k *= 1.2) {
        assertTrue(flat.growthRate(k) < 0, "at k = " + k);
      }
    }
  }
}
