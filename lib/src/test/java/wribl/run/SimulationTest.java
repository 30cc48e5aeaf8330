package wribl.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.ReferenceRows.number;
import static wribl.run.Simulation.simulate;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.ReferenceRows;
import wribl.cases.Case;
import wribl.stability.Stability;

class SimulationTest {
  private static final Case MUCUS = Case.load("air-mucus");
  private static final Case WATER = Case.load("air-water");
  private static final Map<String, Integer> PAPERS_GRID = Map.of("run.points", 500, "run.order", 2);

  @Test
  void thePapersGridGivesThePapersResults() {
    Summary plug = simulate(MUCUS.with(PAPERS_GRID)).summary();
    assertEquals(StopReason.PLUG, plug.stopReason());
    assertEquals(23.3215, plug.finalTime(), 1e-3);
    Snapshot hump = simulate(WATER.with(PAPERS_GRID)).last();
    assertEquals(0.6844, hump.dMin(), 5e-4);
    assertEquals(0.4493, hump.totalFlowRate(), 5e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"air-mucus", "air-water"})
  void theDefaultsFollowTheConvergedReference(String name) {
    Run run = simulate(Case.load(name));
    for (var row : ReferenceRows.read(name)) {
      Snapshot snapshot = run.at(number(row, "t"));
      assertEquals(number(row, "t"), snapshot.time());
      assertClose(number(row, "d_min"), snapshot.dMin(), 1e-4);
      assertClose(1 - number(row, "d_max"), 1 - snapshot.dMax(), 5e-3);
      assertEquals(number(row, "Q_t"), snapshot.totalFlowRate(), 1e-4 * number(row, "Q_t") + 1e-10);
      assertClose(run.at(0).volume(), snapshot.volume(), 1e-12);
    }
    assertClose(name.equals("air-mucus") ? 23.3770 : 100, run.summary().finalTime(), 1e-4);
    assertEquals("", run.summary().message());
  }

  static Stream<Case> regimes() {
    return Stream.of(
        MUCUS.with(Map.of("flow.viscosity_ratio", 3, "film.d0", 0.7, "flow.Ca", 400)),
        WATER.with(Map.of("driving.pressure_gradient", 1.5, "run.end_time", 30)),
        WATER.with(Map.of("flow.Re_a", 600, "flow.Re_c", 40, "run.end_time", 30)),
        WATER.with(Map.of("flow.Re_a", 0, "run.end_time", 20)),
        WATER.with(Map.of("flow.Re_c", 0, "run.end_time", 20)),
        Case.load("falling-film")
            .with(Map.of("flow.Re_a", 15, "film.length", 100, "run.end_time", 150)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("regimes")
  @Tag("slow")
  void theDefaultsAreAccurateInOtherRegimes(Case setup) {
    Snapshot usual = simulate(setup).last();
    Snapshot finer =
        simulate(setup.with(Map.of("run.points", 1000, "run.order", 8, "run.tolerance", 1e-7)))
            .last();
    assertClose(finer.time(), usual.time(), 1e-4);
    assertClose(finer.dMin(), usual.dMin(), 1e-4);
    assertClose(1 - finer.dMax(), 1 - usual.dMax(), 5e-3);
    assertEquals(
        finer.totalFlowRate(),
        usual.totalFlowRate(),
        1e-4 * Math.abs(finer.totalFlowRate()) + 1e-8);
  }

  @Test
  void aViscousCorePlugsAcrossThePole() {
    Run run =
        simulate(MUCUS.with(Map.of("flow.viscosity_ratio", 1, "film.d0", 0.75, "flow.B_a", 10)));
    assertEquals(StopReason.PLUG, run.summary().stopReason());
    assertEquals(0.1, run.last().dMin(), 1e-5);
    assertClose(
        Math.PI * (1 - 0.75 * 0.75 - 5e-7) * run.last().length(), run.last().volume(), 1e-12);
  }

  @Test
  void withoutInertiaTheFlowRatesFollowTheInterfaceFromTheStart() {
    Case stokes =
        WATER.with(
            Map.of(
                "flow.Re_a",
                0,
                "flow.Re_c",
                0,
                "film.amplitude",
                0.02,
                "run.end_time",
                3,
                "run.tolerance",
                1e-6));
    Run without = simulate(stokes);
    Run slight = simulate(stokes.with(Map.of("flow.Re_a", 1e-7, "flow.Re_c", 1e-7)));
    assertClose(slight.last().dMin(), without.last().dMin(), 1e-6);
    Snapshot relaxed = simulate(slight.setup().with("run.end_time", 1e-5)).last();
    assertArrayEquals(relaxed.flowRate(), without.at(0).flowRate(), 1e-5);
    assertTrue(without.at(0).flowRate()[0] < 0.7 * slight.at(0).flowRate()[0]);
  }

  @Test
  void outputsWithinTheStartUpOfTheFlowRatesAreRight() {
    Case brief =
        WATER.with(
            Map.of(
                "film.amplitude",
                0.02,
                "flow.Re_a",
                0.05,
                "run.end_time",
                0.003,
                "run.output_interval",
                1e-4));
    Run right = simulate(brief.with("run.tolerance", 1e-9));
    for (Snapshot snapshot : simulate(brief).snapshots()) {
      assertClose(right.at(snapshot.time()).flowRate()[0], snapshot.flowRate()[0], 3e-4);
    }
  }

  @Test
  void theFlowStartsUniform() {
    Snapshot start = simulate(WATER.with("run.end_time", 1)).at(0);
    assertEquals(0.02624254, start.flowRate()[5], 1e-8);
    assertEquals(0.40827911 + 0.02624254, start.totalFlowRate(), 2e-8);
  }

  @Test
  void resultsAreInTheFrameOfTheTube() {
    Run run = simulate(WATER);
    assertClose(0.543228, run.waveSpeed(), 1e-4);
    for (double z = 0; z < 8; z += 0.37) {
      assertEquals(run.at(90).dAt(z), run.at(100).dAt(z + 10 * 0.543228), 5e-5);
    }
  }

  @Test
  void theSpatialErrorIsEstimatedAndACoarseGridIsCalledUnresolved() {
    Case early = MUCUS.with("run.end_time", 20);
    Summary coarse = simulate(early.with("run.points", 32)).summary();
    assertTrue(coarse.message().contains("does not resolve"), coarse.toString());
    Run run = simulate(early.with("run.points", 96));
    Snapshot right = simulate(early.with("run.tolerance", 1e-7)).last();
    double error =
        Arrays.stream(run.last().z())
            .map(z -> Math.abs((1 - run.last().dAt(z)) / (1 - right.dAt(z)) - 1))
            .max()
            .orElseThrow();
    assertTrue(error < run.summary().spatialError() && run.summary().spatialError() < 10 * error);
  }

  @ParameterizedTest
  @ValueSource(strings = {"air-water", "tube-film", "fibre", "falling-film", "two-layer-channel"})
  void aSmallWaveGrowsAtTheLinearRate(String name) {
    Case setup = Case.load(name).with("film.amplitude", 1e-7);
    double rate = Stability.of(setup).growthRate(2 * Math.PI / setup.length());
    Run run =
        simulate(setup.with(Map.of("run.end_time", 4 / rate, "run.output_interval", 2 / rate)));
    double growth =
        (run.last().dMax() - run.last().dMin())
            / (run.at(2 / rate).dMax() - run.at(2 / rate).dMin());
    assertClose(2, Math.log(growth), 1e-4);
  }

  @Test
  void aRunThatFailsKeepsWhatItHadAndSaysWhy() {
    Run run = simulate(WATER.with("driving.body_force", t -> t < 2.2 ? 1 : Double.NaN));
    assertEquals(StopReason.FAILED, run.summary().stopReason());
    assertTrue(run.summary().message().contains("driving.body_force"));
    assertEquals(2.1, run.last().time(), 0.1);
    assertEquals(0.893597, run.at(2).dMin(), 1e-5);
  }

  @Test
  void stopKeepsThePartialRun() {
    Simulation simulation = new Simulation(WATER);
    List<Snapshot> kept = new ArrayList<>();
    while (simulation.step(kept::add)) {
      if (kept.size() > 5) {
        Thread.currentThread().interrupt();
      }
    }
    assertEquals(StopReason.INTERRUPTED, simulation.summary().stopReason());
    assertEquals(simulation.summary().finalTime(), kept.get(kept.size() - 1).time());
    assertFalse(Thread.interrupted());
  }

  @Test
  void aStopIsFoundWhenANewGridHasAlreadyPassedIt() {
    Case noisy =
        MUCUS.with(
            Map.of(
                "film.length",
                30,
                "film.noise",
                1e-3,
                "run.output_interval",
                100,
                "run.tolerance",
                1e-3));
    for (int seed = 1; seed <= 10; seed++) {
      assertEquals(0.1, simulate(noisy.with("film.seed", seed)).last().dMin(), 1e-4);
    }
    assertEquals(0, simulate(MUCUS.with("run.stop_radius", 0.9)).summary().finalTime());
  }

  @Test
  void aStepAllocatesNothing() {
    Case setup =
        WATER.with(Map.of("run.points", 96, "run.output_interval", 100, "run.tolerance", 1e-7));
    simulate(setup);
    Simulation simulation = new Simulation(setup);
    Consumer<Snapshot> ignore = snapshot -> {};
    simulation.step(ignore);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 200; i++) {
      assertTrue(simulation.step(ignore));
    }
    assertEquals(0, (threads.getCurrentThreadAllocatedBytes() - before) / 200);
  }
}
