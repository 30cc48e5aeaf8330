package wribl.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.run.Simulation.simulate;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wribl.derive.Derivation;
import wribl.model.Model;
import wribl.problem.Problem;
import wribl.stability.Stability;
import wribl.support.TextFiles;

class SiValuesTest {
  private static final double G = 9.81;
  private static final double DENSITY = 963;
  private static final double VISCOSITY = 0.048;
  private static final double TENSION = 0.0208;
  private static final double PULL = DENSITY * G / VISCOSITY;
  private static final Case FILM =
      oil(
          Model.named("falling-film"),
          Map.of("physical.angle", 30, "physical.thickness", 1e-3, "film.length", 50));

  @Test
  void aFilmOnACylinderCarriesItsExactFlowRate() {
    Map<String, ?> fibre = Map.of("physical.radius", 1e-4, "physical.gravity", G, "film.d0", 4);
    Case outside = oil(Model.named("fibre"), fibre);
    assertClose(5.5228e-9, atStart(outside, "Q_t_m3_per_s"), 1e-5);
    Case inside = outside.with(Map.of("problem", "tube-film", "film.d0", 0.8));
    double shape = 1 - 4 * 0.64 + 0.4096 * (3 - 4 * Math.log(0.8));
    assertClose(Math.PI / 8 * PULL * 1e-16 * shape, atStart(inside, "Q_t_m3_per_s"), 1e-9);
    for (Case thin : List.of(outside.with("film.d0", 1.002), inside.with("film.d0", 0.998))) {
      assertClose(1, Stability.of(thin).fastest().growthRate(), 0.01);
    }
  }

  @Test
  void aFilmOnASlopeIsNusseltsPerUnitWidth() {
    double flowRate = PULL / 2 * 1e-9 / 3;
    assertClose(flowRate, atStart(FILM, "Q_t_m2_per_s"), 1e-9);
    assertClose(50e-6, atStart(FILM, "volume_m2"), 1e-9);
    assertClose(1e-3, FILM.with("physical.flow_rate", flowRate).scales().length(), 1e-12);
    assertEquals(0, FILM.with("physical.angle", 90).number("flow.G_a"));
    assertClose(-3 * Math.sqrt(3), FILM.with("physical.angle", 150).number("flow.G_a"), 1e-12);
    assertEquals(1, FILM.with("physical.gravity", 0).number("flow.Ca"));
  }

  /**
   * Their slope, Reynolds number and viscosity, with the published thickness, speed and Weber
   * number.
   */
  @Test
  void liuAndGollubsFilmHasItsGroups() {
    Case film =
        FILM.with(
            Map.of(
                "physical.angle",
                6.4,
                "physical.flow_rate",
                19.33 * 6.3e-6,
                "physical.density_a",
                1070,
                "physical.viscosity_a",
                1070 * 6.3e-6,
                "physical.surface_tension",
                0.067));
    assertClose(19.33, film.number("flow.Re_a"), 1e-12);
    assertClose(3, film.number("flow.B_a"), 1e-12);
    assertClose(26.746, film.number("flow.G_a"), 2e-5);
    assertClose(5.43, film.number("flow.Ca") / 19.33, 0.01);
    assertClose(1.28e-3, film.scales().length(), 0.005);
    assertClose(0.095, film.scales().velocity(), 0.005);
    // 0.067 / (1070 g^(1/3) (6.3e-6)^(4/3))
    for (Object shown : film.mimeBundle().values()) {
      assertTrue(shown.toString().contains("s number 251.3"), shown.toString());
    }
  }

  @Test
  void aHangingFilmIsNeutralAtTheCapillaryLength() {
    Case hanging = FILM.with("physical.angle", 180);
    assertEquals(0, hanging.number("flow.B_a"));
    assertClose(Math.sqrt(DENSITY * G / TENSION), Stability.of(hanging).cutOff() / 1e-3, 1e-9);
    assertRefused("needs gravity to pull", () -> hanging.with("physical.flow_rate", 1e-5));
  }

  @Test
  void aChannelHasPoiseuillesFlowAndTheWeightOfEachLayer() {
    Case channel =
        FILM.with(
            Map.of(
                "problem",
                "two-layer-channel",
                "physical.height",
                2e-3,
                "physical.density_c",
                DENSITY,
                "physical.viscosity_c",
                VISCOSITY,
                "film.d0",
                0.4));
    assertClose(PULL / 2 * 8e-9 / 12, atStart(channel, "Q_t_m2_per_s"), 1e-9);
    Case heavyOnTop =
        channel.with(
            Map.of("physical.angle", 0, "physical.density_c", 900, "physical.viscosity_c", 0.01));
    assertClose(
        Math.sqrt((DENSITY - 900) * G / TENSION), Stability.of(heavyOnTop).cutOff() / 2e-3, 1e-9);
  }

  @Test
  void anOwnProblemTakesItsOwnParametersFromFlow(@TempDir Path folder) {
    Problem plain = FILM.problem();
    Model slippery = Derivation.derive(plain.inner(plain.inner().slip("b")));
    Case film = FILM.with(Map.of("problem", slippery, "flow.b", 0.2, "physical.flow_rate", 1e-5));
    assertClose(1e-5, atStart(film, "Q_t_m2_per_s"), 1e-9);
    film.files().forEach((name, text) -> TextFiles.write(folder.resolve(name), text));
    assertEquals(film.parameters(), Case.load(folder.resolve("case.toml")).parameters());
    assertRefused("stands in place of flow.Ca", () -> film.with("flow.Ca", 1));
  }

  @Test
  void slipsAreRefusedOrWarnedOf() {
    assertRefused(
        "whose [physical] has thickness, flow_rate, angle", () -> FILM.with("physical.radius", 1));
    assertRefused(
        "exclude each other",
        () -> FILM.with(Map.of("physical.thickness", 1, "physical.flow_rate", 1)));
    assertRefused(
        "physical.angle is missing", () -> oil(FILM.model(), Map.of("physical.thickness", 1)));
    assertRefused(
        "or physical.flow_rate is missing", () -> oil(FILM.model(), Map.of("physical.angle", 9)));
    assertEquals(List.of(), FILM.warnings());
    assertTrue(FILM.with("film.d0", 0.002).warnings().get(0).contains("0.002 times as thick"));
    assertTrue(FILM.with("film.length", 0.05).warnings().get(0).contains("not metres"));
  }

  private static Case oil(Model model, Map<String, ?> more) {
    Map<String, Object> keys = new HashMap<>(more);
    keys.put("physical.density_a", DENSITY);
    keys.put("physical.viscosity_a", VISCOSITY);
    keys.put("physical.surface_tension", TENSION);
    return Case.of(model, keys);
  }

  private static double atStart(Case setup, String column) {
    Case flat = setup.with(Map.of("film.amplitude", 0, "run.end_time", 0.01));
    return flat.scales().toSi(simulate(flat).series()).doubleColumn(column).get(0);
  }
}
