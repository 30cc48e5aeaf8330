package wribl.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.run.Simulation.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.cases.Case;
import wribl.figures.Figures;
import wribl.stability.Stability;
import wribl.waves.Wave;

class ReliabilityTest {
  private static final Case FILM = Case.load("falling-film");
  private static final Case COLLAR =
      Case.load("air-mucus").with(Map.of("film.d0", 0.872, "run.end_time", 3000));

  @Test
  void aTrainOfEqualWavesMerges() {
    Run run = simulate(train(FILM, 2, 1e-6, 5000).with("run.output_interval", 10));
    assertClose(2070, firstTimeAbove(run, 1.5), 0.03);
    assertClose(1.65061, run.last().dMax(), 1e-4);
    assertEquals(5000, run.summary().reliableUntil());
  }

  static Stream<Case> trains() {
    return Stream.of(
        train(FILM, 2, 1e-8, 3500),
        train(FILM, 3, 1e-8, 1600),
        train(FILM.with("flow.Re_a", 8), 5, 1e-8, 900),
        train(
            Case.load("fibre").with(Map.of("flow.Re_a", 3, "flow.B_a", 15, "film.length", 7.15)),
            3,
            1e-8,
            500),
        train(Case.load("fibre").with(Map.of("flow.Re_a", 0, "film.length", 8.5)), 3, 1e-8, 2500),
        train(Case.load("tube-film").with("flow.Re_a", 30), 2, 1e-8, 900));
  }

  /** The reference is an explicit limit on the step, which owes nothing to the probe. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("trains")
  @Tag("slow")
  void itsRelativesBreakUpWhenShortStepsSayThatTheyDo(Case setup) {
    Case stepped =
        setup.with(
            Map.of("driving.body_force", "1 + 0*t", "driving.period", 2, "run.tolerance", 1e-5));
    assertClose(breakUp(simulate(stepped)), breakUp(simulate(setup)), 0.03);
  }

  @Test
  void withoutInertiaAnOutputDoesNotDisturbTheSteps() {
    Case setup =
        train(Case.load("fibre").with(Map.of("flow.Re_a", 0, "film.length", 8.5)), 3, 1e-8, 2500);
    Snapshot seldom = simulate(setup.with("run.output_interval", 2500)).last();
    assertArrayEquals(seldom.d(), simulate(setup).last().d());
  }

  @Test
  void aTinyLongWaveGrowsAtItsLinearRateUnderLargeOnesThatDecay() {
    Case setup = FILM.with(Map.of("film.amplitude", 0, "film.modes", modes(6, 1e-4, 1e-8)));
    double rate = Stability.of(setup).growthRate(2 * Math.PI / setup.length());
    Run run =
        simulate(setup.with(Map.of("run.end_time", 10 / rate, "run.output_interval", 5 / rate)));
    assertClose(5, Math.log(height(run.last()) / height(run.at(5 / rate))), 1e-3);
  }

  @Test
  void aStableWaveStillTakesLongSteps() {
    Summary summary =
        simulate(FILM.with(Map.of("run.end_time", 1e6, "run.output_interval", 1e5))).summary();
    assertTrue(summary.steps() < 100, summary.toString());
    assertEquals(1e6, summary.reliableUntil());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "air-mucus",
        "airway",
        "air-water",
        "tube-film",
        "fibre",
        "falling-film",
        "two-layer-channel",
        "rupture",
        "dewetting"
      })
  void theShippedCasesAreReliableThroughout(String name) {
    Summary summary = simulate(Case.load(name)).summary();
    assertEquals(summary.finalTime(), summary.reliableUntil());
    assertEquals("", summary.message());
    assertEquals(
        Set.of("air-mucus", "rupture", "dewetting").contains(name),
        summary.note().contains("curvature = \"full\""));
  }

  @Test
  void aCoarseGridIsTheOnlyCauseThatItsRunNames() {
    Case coarse = Case.load("air-mucus").with(Map.of("run.points", 64, "run.order", 2));
    String message = simulate(coarse).summary().message();
    assertTrue(message.contains("raise run.points") && message.endsWith("decide the result."));
  }

  @Test
  void aSteepWaveSaysThatItsCurvatureIsTruncated() {
    Case bead =
        Case.load("fibre")
            .with(
                Map.of(
                    "film.d0",
                    2,
                    "film.length",
                    20,
                    "flow.Ca",
                    30,
                    "flow.Re_a",
                    0.1,
                    "flow.B_a",
                    1));
    assertTrue(Wave.find(bead).toString().contains("curvature = \"full\""));
    assertEquals("", Wave.find(bead.with("curvature", "full")).note());
  }

  @Test
  void aPlugThatRoundOffDecidesIsFlaggedBeforeRunsPart() {
    Run run = simulate(COLLAR);
    assertTrue(run.summary().reliableUntil() > 200, run.toString());
    assertTrue(run.toString().contains("film.noise"), run.toString());
    assertTrue(Figures.film(run, run.last().time()).toString().contains("unreliable past"));
    assertFalse(Figures.film(run, 100).toString().contains("unreliable"));
    Run other = simulate(COLLAR.with("run.tolerance", 1e-5));
    assertAgreeWhileReliable(run, other);
    assertTrue(Math.abs(run.last().time() - other.last().time()) > 1);
  }

  @Test
  void aSlightBodyForceMakesThatPlugReliable() {
    Case tilted = COLLAR.with("flow.B_a", 1e-3);
    Summary summary = simulate(tilted).summary();
    assertEquals(summary.finalTime(), summary.reliableUntil());
    assertClose(
        simulate(tilted.with("run.tolerance", 1e-5)).last().time(), summary.finalTime(), 1e-4);
  }

  @Test
  @Tag("slow")
  void aChaoticFilmIsFlaggedBeforeRunsPartAndNotLongBefore() {
    Case chaos =
        FILM.with(Map.of("flow.Re_a", 15, "flow.Ca", 800, "film.length", 600, "film.amplitude", 0))
            .with(Map.of("film.noise", 1e-3, "film.noise_modes", 16))
            .with(Map.of("run.end_time", 1500, "run.output_interval", 10));
    Run run = simulate(chaos);
    Run tight = simulate(chaos.with("run.tolerance", 1e-5));
    assertAgreeWhileReliable(run, tight);
    double parted =
        run.snapshots().stream()
            .filter(s -> pointwiseGap(s, tight.at(s.time())) > 0.01)
            .findFirst()
            .orElseThrow()
            .time();
    double until = run.summary().reliableUntil();
    assertTrue(until > parted / 3 && until < parted, parted + ": " + run);
  }

  @Property(tries = 20, seed = "11", shrinking = ShrinkingMode.OFF)
  void randomCasesAgreeWithATightToleranceWhileTheyAreReliable(@ForAll Random random) {
    Case setup = randomCase(random);
    assertAgreeWhileReliable(simulate(setup), simulate(setup.with("run.tolerance", 1e-6)));
  }

  @Test
  @Tag("slow")
  void aLongFilmGetsThePointsThatItNeeds() {
    Run run = simulate(longFilm(4));
    assertEquals("", run.summary().message());
    assertEquals(0.39396, run.last().dMin(), 1e-4);
    assertEquals(1.92266, run.last().dMax(), 1e-4);
  }

  @Test
  void aGridThatReachesItsLimitSaysSo() {
    Case front =
        Case.of(
            Map.of(
                "equations",
                "d_t + Dz(d^2/2) = 6e-5*d_zz",
                "film.d0",
                1,
                "film.amplitude",
                0.5,
                "film.length",
                2 * Math.PI,
                "run.end_time",
                3));
    Summary summary = simulate(front).summary();
    assertEquals(StopReason.END_TIME, summary.stopReason(), summary.message());
    assertTrue(summary.message().contains("reached its limit"), summary.toString());
  }

  @Test
  void dryOutNamesTheThicknessThatItMeans() {
    Case thin = Case.load("air-mucus").with(Map.of("film.d0", 0.9, "run.stop_thickness", 0.01));
    assertTrue(simulate(thin).toString().contains("run.stop_thickness = 0.01"));
  }

  static Case randomCase(Random random) {
    List<String> names =
        List.of(
            "falling-film", "falling-film", "fibre", "tube-film", "two-layer-channel", "airway");
    Case base = Case.load(names.get(random.nextInt(names.size())));
    Map<String, Object> changes = new HashMap<>();
    for (String key : List.of("flow.Ca", "flow.B_a", "film.length")) {
      changes.put(key, base.number(key) * random.nextDouble(0.85, 1.4));
    }
    changes.put("flow.Re_a", base.number("flow.Re_a") * Math.pow(2, random.nextDouble(-0.5, 1)));
    changes.put("curvature", "full");
    base = base.with(changes);
    double growth = Stability.of(base).growthRate(2 * Math.PI / base.length());
    double end = random.nextDouble(30, 120) / Math.max(0.01, growth);
    return train(base, random.nextInt(2, 5), Math.pow(10, random.nextDouble(-8, -3)), end);
  }

  static double gap(Case setup, Snapshot one, Snapshot other) {
    double lower = setup.problem().lowerLimit(setup.parameters());
    double upper = setup.problem().upperLimit(setup.parameters());
    double wall = Double.isFinite(upper) ? upper : lower;
    return Math.max(
        Math.abs((one.dMin() - lower) / (other.dMin() - lower) - 1),
        Math.abs((one.dMax() - wall) / (other.dMax() - wall) - 1));
  }

  /** The largest relative difference in thickness, once the profiles are best aligned. */
  private static double pointwiseGap(Snapshot one, Snapshot other) {
    double[] d = one.d();
    double least = Double.POSITIVE_INFINITY;
    for (double shift = -0.5; shift <= 0.5; shift += 0.01) {
      double[] moved = other.resampled(d.length, shift).d();
      least =
          Math.min(
              least,
              IntStream.range(0, d.length)
                  .mapToDouble(i -> Math.abs(d[i] / moved[i] - 1))
                  .max()
                  .orElseThrow());
    }
    return least;
  }

  private static void assertAgreeWhileReliable(Run run, Run tight) {
    for (Snapshot snapshot : run.snapshots()) {
      // In the last instants of a collapse it is the time that is right, and so the last output.
      boolean last = snapshot.equals(run.last());
      boolean collapsing = !last && snapshot.time() > (1 - 1e-4) * run.last().time();
      if (snapshot.time() <= run.summary().reliableUntil() && !collapsing) {
        Snapshot right = last ? tight.last() : tight.at(snapshot.time());
        assertClose(right.time(), snapshot.time(), 0.01);
        assertEquals(
            0, gap(run.setup(), snapshot, right), 0.01, () -> snapshot + run.setup().toString());
      }
    }
  }

  private static Case longFilm(int copies) {
    return FILM.with(
        Map.of(
            "flow.Ca",
            800,
            "flow.Re_a",
            15,
            "film.length",
            6000 * copies,
            "film.amplitude",
            0,
            "film.modes",
            List.of(
                List.of(37 * copies, 0.02, 0),
                List.of(53 * copies, 0.02, 1),
                List.of(71 * copies, 0.02, 2)),
            "run.end_time",
            200,
            "run.output_interval",
            50));
  }

  private static Case train(Case one, int waves, double seed, double end) {
    double amplitude = one.number("film.amplitude");
    return one.with(
        Map.of(
            "film.length",
            waves * one.length(),
            "film.amplitude",
            0,
            "film.modes",
            modes(waves, amplitude, seed),
            "run.end_time",
            end,
            "run.output_interval",
            end / 500));
  }

  private static List<List<Number>> modes(int waves, double amplitude, double seed) {
    return List.of(List.of(waves, amplitude), List.of(1, seed));
  }

  /** When the waves of a train first differ by a twentieth of their height. */
  private static double breakUp(Run run) {
    double[] start = run.at(0).d();
    long waves =
        IntStream.range(0, start.length)
                .filter(
                    i ->
                        start[i] < run.setup().d0()
                            != start[(i + 1) % start.length] < run.setup().d0())
                .count()
            / 2;
    for (Snapshot snapshot : run.snapshots()) {
      for (double z : snapshot.z()) {
        if (Math.abs(snapshot.dAt(z) - snapshot.dAt(z + snapshot.length() / waves))
            > height(snapshot) / 20) {
          return snapshot.time();
        }
      }
    }
    throw new AssertionError("the train lasts");
  }

  private static double firstTimeAbove(Run run, double d) {
    return run.snapshots().stream().filter(s -> s.dMax() > d).findFirst().orElseThrow().time();
  }

  private static double height(Snapshot snapshot) {
    return snapshot.dMax() - snapshot.dMin();
  }
}
