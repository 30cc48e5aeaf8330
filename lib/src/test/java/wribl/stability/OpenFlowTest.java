package wribl.stability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.ReferenceRows.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;
import wribl.ReferenceRows;
import wribl.cases.Case;
import wribl.figures.Figures;
import wribl.navierstokes.Mode;
import wribl.navierstokes.NavierStokes;
import wribl.support.ComputationException;

class OpenFlowTest {
  private static final Case FILM = Case.load("falling-film");
  private static final String FULL = "navier_stokes_";
  private static final double NAN = Double.NaN;

  /** The constant 1.507. */
  private static final double CRITICAL = Math.cbrt(9.0 / 4 * (7 * Math.sqrt(7) - 17));

  @ParameterizedTest
  @CsvSource({"spatial", "absolute"})
  void bothSolversMatchTheReference(String name) {
    for (var row : ReferenceRows.read(name)) {
      Map<String, String> keys = new HashMap<>(row);
      keys.keySet().removeIf(key -> key.equals("omega") || key.startsWith(FULL));
      Stability flow = Stability.of(Case.of(keys));
      Table ours = name.equals("spatial") ? flow.spatial(number(row, "omega")) : flow.absolute();
      for (String column : ours.columnNames()) {
        if (column.startsWith(FULL)) {
          assertClose(number(row, column), cell(ours, column), 1e-4);
          assertClose(number(row, column), cell(ours, column.replace(FULL, "")), 0.01);
        }
      }
    }
  }

  @Test
  void aThinHangingFilmTurnsAbsoluteAtTheKnownConstant() {
    Case thin =
        Case.of(
            Map.of(
                "equations", "d_t + Dz(d^3/3*(1 + b*d_z + d_zzz)) = 0", "flow.b", 1, "film.d0", 1));
    assertClose(CRITICAL, Stability.of(thin).absoluteThreshold("flow.b", 3, 0.5), 1e-8);
    Stability hanging =
        Stability.of(FILM.with(Map.of("flow.Ca", 1e9, "flow.B_a", 1, "flow.Re_a", 0)));
    assertClose(-1e3 * CRITICAL, hanging.absoluteThreshold("flow.G_a", -3e3, 0), 1e-5);
    assertClose(
        -1e3 * CRITICAL, hanging.navierStokesAbsoluteThreshold("flow.G_a", -2e3, -1e3), 1e-5);
    assertFails("neither flow.G_a", () -> hanging.absoluteThreshold("flow.G_a", -100, 0));
  }

  @Test
  void kuramotoSivashinskyIsNeutralAtItsFrontSpeed() {
    double root = Math.sqrt(7);
    double speed = 2 * (2 + root) * Math.sqrt((root - 1) / 6) / 3;
    double[] saddle = row(typed("d_t + " + speed + "*d_z + d_zz + d_zzzz = 0").absolute());
    assertArrayEquals(
        new double[] {Math.sqrt((3 + root) / 8), -Math.sqrt((root - 1) / 24), 0},
        Arrays.copyOf(saddle, 3),
        1e-12);
  }

  /** The first has a saddle that does not pinch, and grows faster, at k = i. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d_t + 4*d_z = -d_zzzz                   | 0.8660254038 | -0.5 | -1.5 | 2.5980762114
          d_t + 2*d_z = d_zz + 0.5*(d - 1)        | 0            | -1   | -0.5 | 0
          d_t - 2*d_z = d_zz + 1.5*(d - 1)        | 0            | 1    | 0.5  | 0
          d_t + 2*d_z = d_zz; c_t - c_z = c_zz    | 0            | 0.5  | -0.25| 0
          d_t + 3*d_z + d_zzz = 0                 | 1            | 0    | 0    | 2
          d_t = -2*d_zz - d_zzzz                  | 1            | 0    | 1    | 0
          d_t = -d_zzzz                           | 0            | 0    | 0    | 0
          d_t = -0.999*(d - 1) - 2*d_zz - d_zzzz  | 1            | 0    | 0.001| 0
          """)
  void typedEquationsHaveTheirClosedForms(
      String lines, double k, double imaginary, double growth, double frequency) {
    assertArrayEquals(
        new double[] {k, imaginary, growth, frequency, NAN, NAN, NAN, NAN},
        row(typed(lines).absolute()),
        1e-9);
  }

  @Test
  void theSpatialWaveIsNotTheOneThatDecaysUpstream() {
    // The other root of k^2 + 2 i k = 1/2 + i omega has the greater -Im k.
    Complex k = new Complex(-0.5, 0.3).sqrt().subtract(Complex.I);
    assertArrayEquals(
        new double[] {0.3, k.getReal(), -k.getImaginary(), NAN, NAN},
        row(typed("d_t + 2*d_z = d_zz + 0.5*(d - 1)").spatial(0.3)),
        1e-12);
    // Waves that travel both ways, as in shallow water.
    assertClose(0.3 / 2, row(typed("d_t + q_z = 0; q_t + 2*d_z + q_z = 0").spatial(0.3))[1], 1e-12);
    assertRefused("towards -z", () -> Stability.of(FILM.with("flow.B_a", -3)).spatial(0.3));
    assertRefused("omega:", () -> Stability.of(FILM).spatial(0.1, -1));
  }

  @Test
  void whereNoSaddlePinchesThatIsSaid() {
    assertFails("no saddle pinches", typed("d_t + d_z = d - 1")::absolute);
    assertFails("ever shorter waves", typed("d_t + d_z = -d_zz")::absolute);
    assertFails("growth rate is -0.1", typed("d_t + 2*d_z = d_zz; c_t = -0.1*c")::absolute);
  }

  @Test
  void aFilmAtRestGrowsInPlaceAsItsFastestWave() {
    Case level = FILM.with(Map.of("flow.B_a", 0, "flow.G_a", -4));
    Mode fastest = Stability.of(level).fastest();
    double[] saddle = row(Stability.of(level).absolute());
    assertArrayEquals(
        new double[] {fastest.k(), 0, fastest.growthRate(), 0}, Arrays.copyOf(saddle, 4), 1e-8);
    assertClose(NavierStokes.of(level).mode(saddle[4]).growthRate(), saddle[6], 1e-7);
    assertClose(saddle[0], saddle[4], 1e-3);
    assertArrayEquals(new double[8], row(Stability.of(level.with("flow.G_a", 4)).absolute()));
  }

  /** Gaster's relation, which needs only real wavenumbers. */
  @ParameterizedTest
  @CsvSource({
    "falling-film,flow.G_a,30",
    "falling-film,flow.Re_a,50",
    "two-layer-channel,flow.G_a,0"
  })
  void aLongWaveGrowsAlongZAsItDoesInTimeOverItsSpeed(String name, String key, double value) {
    Stability flow = Stability.of(Case.load(name).with(key, value));
    double[] spatial = row(flow.spatial(1e-4));
    double[] temporal = flow.rows(spatial[3])[0];
    for (int column : new int[] {1, 3}) {
      assertClose(1e-4 / temporal[column + 1], spatial[column], 1e-4);
      assertClose(temporal[column] / temporal[column + 1], spatial[column + 1], 1e-4);
    }
  }

  @Test
  void whatMeansNothingOrIsOutOfReachGetsAWarning() {
    List<String> warnings = new ArrayList<>();
    double[] omega = {0.01};
    Case hanging = FILM.with(Map.of("flow.B_a", 0.1, "flow.G_a", -4));
    Stability.of(hanging).openFlow().spatial(omega, warnings::add);
    assertTrue(warnings.remove(0).contains("absolutely unstable in the model"));
    var falling = Stability.of(FILM).openFlow();
    falling.spatial(omega, warnings::add);
    assertEquals(List.of(), warnings);
    assertEquals(NAN, falling.spatial(new double[] {1000}, warnings::add).get(0)[3]);
    assertTrue(warnings.remove(0).contains("too short"));
  }

  @Test
  void theNavierStokesNeutralCurveHasItsExactPoints() {
    Stability level = Stability.of(FILM.with("flow.B_a", 0));
    Table curve = level.navierStokesNeutralCurve("flow.G_a", -2, 1, -8);
    assertArrayEquals(new double[] {-2, -8}, curve.doubleColumn("flow.G_a").asDoubleArray());
    assertArrayEquals(new double[] {0.1, 0.2}, curve.doubleColumn("k").asDoubleArray(), 1e-8);
    Case fast = FILM.with("flow.Re_a", 50);
    double k = cell(Stability.of(FILM).navierStokesNeutralCurve("flow.Re_a", 50), "k");
    assertEquals(0, NavierStokes.of(fast).mode(k).growthRate(), 1e-8);
    assertTrue(k > 1.05 * Stability.of(fast).cutOff());
  }

  @Test
  void aCurveWithoutANeutralWaveIsNotDrawn() {
    assertRefused("no neutral wave", () -> Figures.neutralCurve(FILM, "flow.G_a", 50, 60));
  }

  @Property(tries = 15, seed = "13", shrinking = ShrinkingMode.OFF)
  void anImpulseGrowsInPlaceAtTheAbsoluteRate(@ForAll long seed) {
    Random random = new Random(seed);
    Stability dispersive =
        typed(
            "d_t + %s*d_z + d_zz + %s*d_zzz + d_zzzz = 0"
                .formatted(random.nextDouble(1, 2.2), random.nextDouble(-0.3, 0.3)));
    assertEquals(impulseGrowth(dispersive, 35), dispersive.absoluteGrowthRate(), 1e-3);
    Stability fibre =
        Stability.of(
            Case.load("fibre")
                .with("flow.B_a", random.nextDouble(0.8, 3))
                .with("flow.Re_a", random.nextDouble(0, 2)));
    assertEquals(impulseGrowth(fibre, 250), fibre.absoluteGrowthRate(), 1e-4);
  }

  /**
   * Sums real waves at z = 0. Times the root of t, the sum tends to a damped cosine, whose decay
   * four samples give by Prony's method.
   */
  private static double impulseGrowth(Stability flow, double time) {
    double gap = time / 20;
    double[] g = new double[4];
    for (double k = 0.001; k < 3; k += 0.002) {
      Mode mode = flow.mode(k);
      for (int i = 0; i < g.length; i++) {
        double t = time + i * gap;
        g[i] +=
            Math.sqrt(t) * Math.exp(mode.growthRate() * t) * Math.cos(k * mode.phaseSpeed() * t);
      }
    }
    return Math.log((g[1] * g[3] - g[2] * g[2]) / (g[0] * g[2] - g[1] * g[1])) / (2 * gap);
  }

  private static Stability typed(String lines) {
    return Stability.of(Case.of(Map.of("equations", lines.replace(';', '\n'), "film.d0", 1)));
  }

  private static double cell(Table table, String column) {
    return table.doubleColumn(column).getDouble(0);
  }

  private static double[] row(Table table) {
    return table.columnNames().stream().mapToDouble(column -> cell(table, column)).toArray();
  }

  private static void assertFails(String words, Executable call) {
    String message = String.valueOf(assertThrows(ComputationException.class, call).getMessage());
    assertTrue(message.contains(words), message);
  }
}
