package wribl.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import wribl.cases.Case;
import wribl.derive.Derivation;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.problem.SurfaceField;

/** The model and Navier-Stokes share only a statement, so their long waves check each other. */
class LongWavesTest {
  private static final List<Case> COMBINED =
      List.of(
          stirred("falling-film", true),
          stirred("fibre", true),
          stirred("air-water", false),
          stirred("two-layer-channel", false),
          soluble());

  private static Case stirred(String name, boolean heated) {
    Map<String, Object> keys = new HashMap<>();
    keys.putAll(Map.of("surfactant.elasticity", 0.1, "surfactant.peclet", 3, "wall.slip", 0.1));
    keys.putAll(Map.of("interface.shear", "0.3*d*Gamma", "wall.speed", "-0.2*d^2"));
    if (heated) {
      keys.putAll(Map.of("heat.marangoni", 1, "heat.biot", 1, "heat.peclet", 1));
    }
    return Case.load(name).with(keys);
  }

  /** With Langmuir's kinetics, so that the layer's level is not the interface's. */
  private static Case soluble() {
    String uptake = "rate*(c*(3 - Gamma) - Gamma)";
    Problem problem =
        Problem.named("tube-film")
            .carrying(SurfaceField.of("Gamma").diffusivity("0.2").source(uptake))
            .carrying(LayerField.of("c", "Pe").interfaceGradient("-Pe*" + uptake))
            .tension("Ca*(1 + 0.2*log(1 - Gamma/3))");
    return Case.load("tube-film")
        .with(Map.of("problem", Derivation.derive(problem), "flow.rate", 1, "flow.Pe", 1));
  }

  private static Case drawn(Case setup, Random random) {
    double d0 = (setup.problem().name().equals("fibre") ? 1.4 : 0.4) + 0.3 * random.nextDouble();
    Map<String, Object> keys =
        new HashMap<>(
            Map.of("film.d0", d0, "film.amplitude", 0, "start.Gamma", 0.5 + random.nextDouble()));
    for (String symbol : setup.problem().parameters()) {
      String key =
          switch (symbol) {
            case "mu" -> "flow.viscosity_ratio";
            case "surfactant_diffusivity" -> "surfactant.peclet";
            default ->
                symbol.matches("(heat|surfactant|wall)_.*")
                    ? symbol.replace('_', '.')
                    : "flow." + symbol;
          };
      double size =
          Map.of("B_a", 4.0, "Ca", 3.0, "wall_slip", 0.1, "surfactant_elasticity", 0.2)
              .getOrDefault(symbol, 1.0);
      if (!symbol.equals("d0")) {
        keys.put(key, size * (0.3 + random.nextDouble()));
      }
    }
    return setup.with(keys);
  }

  @Property(tries = 4, seed = "14", shrinking = ShrinkingMode.OFF)
  void theyAgreeForAnyCombinationOfEffects(@ForAll long seed) {
    Random random = new Random(seed);
    for (Case combined : COMBINED) {
      Case setup = drawn(combined, random);
      for (double[] row : Stability.of(setup).rows(0, 1e-3)) {
        String what = setup.problem().name() + " " + Arrays.toString(row);
        assertEquals(row[3], row[1], 1e-4 * Math.abs(row[3]) + 1e-14, what);
        assertEquals(row[4], row[2], 1e-6, what);
      }
    }
  }

  @Test
  void bothGiveAnInsulatedLayerTheMeanOfItsStart() {
    Problem dyed = Problem.named("fibre").carrying(LayerField.of("c", "2")).tension("Ca*(1 - c^2)");
    Case setup = Case.load("fibre").with("problem", Derivation.derive(dyed));
    double[] row = Stability.of(setup.with("start.c", "0.5 + cos(2*pi*z/length)")).rows(0.01)[0];
    assertEquals(row[3], row[1], 1e-5 * row[3]);
    assertTrue(row[3] < 0.9 * Stability.of(setup.with("start.c", 0)).rows(0.01)[0][3]);
  }
}
