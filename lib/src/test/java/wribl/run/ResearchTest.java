package wribl.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.run.Simulation.simulate;

import java.util.Arrays;
import java.util.Map;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wribl.cases.Case;
import wribl.solver.Periodic;

class ResearchTest {
  private static final Case MUCUS = Case.load("air-mucus");

  @Test
  void aPrecursorFilmCarriesARunPastDryOut() {
    Case thin = MUCUS.with(Map.of("film.d0", 0.9, "run.end_time", 1e6, "run.output_interval", 1e4));
    Run bare = simulate(thin.with("run.stop_thickness", 5e-4));
    assertEquals(StopReason.DRY_OUT, bare.summary().stopReason());
    assertClose(5e-4, 1 - bare.last().dMax(), 1e-3);
    Run wet = simulate(bare.setup().with("precursor.h0", 1e-4));
    assertEquals(StopReason.END_TIME, wet.summary().stopReason());
    assertClose(wet.at(0).volume(), wet.last().volume(), 1e-12);
    // At rest the flat film's disjoining pressure makes up the collar's excess curvature.
    Snapshot end = wet.last();
    double curvature =
        1 / end.dMin() - Periodic.derivative(end.d(), end.length(), 2)[end.points() / 2];
    double thickness = 1 - end.dMax();
    assertClose(2213.25 * (curvature - 1 / end.dMax()), 1e-24 / Math.pow(thickness, 9), 1e-3);
  }

  @Test
  void aPseudoPlugHasSphericalMenisci() {
    Snapshot plug = simulate(MUCUS.with(Map.of("plug.radius", 0.02, "run.end_time", 30))).last();
    assertEquals(0.02, plug.dMin(), 1e-3);
    double[] z =
        Arrays.stream(plug.z())
            .filter(x -> x > plug.length() / 2 && Math.abs(plug.dAt(x) - 0.6) < 0.3)
            .toArray();
    // The sphere through the two ends of the meniscus, with its centre on the axis.
    double a = z[0];
    double b = z[z.length - 1];
    double centre =
        (a + b) / 2 + (Math.pow(plug.dAt(b), 2) - Math.pow(plug.dAt(a), 2)) / (2 * (b - a));
    double radius = Math.hypot(a - centre, plug.dAt(a));
    assertEquals(1, radius, 0.05);
    Arrays.stream(z).forEach(x -> assertClose(radius, Math.hypot(x - centre, plug.dAt(x)), 0.02));
  }

  @Test
  void aPlugFallsAndPushesTheAirBeforeIt() {
    Run run = simulate(MUCUS.with(Map.of("plug.radius", 0.04, "flow.B_a", 20, "run.end_time", 60)));
    assertEquals(0.04, run.last().dMin(), 2e-3);
    assertTrue(run.waveSpeed() > 0.1);
    assertClose(run.waveSpeed() / 2, run.last().totalFlowRate(), 0.02);
  }

  @ParameterizedTest
  @CsvSource({"air-water,3.05", "tube-film,1", "tube-film,0", "two-layer-channel,1"})
  void imposingARunsFlowRateGivesBackItsPressureGradient(String name, double reynolds) {
    Case pushed =
        Case.load(name)
            .with(
                Map.of(
                    "driving.pressure_gradient",
                    "-0.4 + 0.3*sin(t)",
                    "flow.Re_a",
                    reynolds,
                    "run.end_time",
                    8,
                    "run.output_interval",
                    0.01,
                    "run.tolerance",
                    1e-6));
    Run first = simulate(pushed);
    var flowRate = new SplineInterpolator().interpolate(first.series("t"), first.series("Q_t"));
    Run second = simulate(pushed.with("driving.flow_rate", flowRate::value));
    for (double t = 1; t < 8; t++) {
      assertEquals(first.at(t).dMin(), second.at(t).dMin(), 1e-6);
      assertEquals(-0.4 + 0.3 * Math.sin(t), second.at(t).pressureGradient(), 1e-4);
    }
  }

  /** A flat film obeys (2/5) Re q_t = B/3 - q. */
  @Test
  void aPeriodicBodyForceGivesItsExactResponse() {
    Case film =
        Case.load("falling-film")
            .with(
                Map.of(
                    "film.amplitude",
                    0,
                    "driving.body_force",
                    "amplitude*cos(2*pi*t/period)",
                    "driving.amplitude",
                    1,
                    "driving.period",
                    2 * Math.PI,
                    "run.end_time",
                    10));
    double t = 10;
    double exact = (Math.cos(t) + 2 * Math.sin(t) + 4 * Math.exp(-t / 2)) / 5;
    assertEquals(exact, simulate(film).last().totalFlowRate(), 1e-5);
  }

  @Test
  void aRunCarriesOnFromTheEndOfAnother() {
    Case water = Case.load("air-water").with("run.tolerance", 1e-6);
    Run first = simulate(water.with("run.end_time", 5));
    Snapshot second = simulate(water.with("film.from_run", first).with("run.end_time", 5)).last();
    assertClose(0.713586, second.dMin(), 1e-5);
    assertClose(0.507109, second.totalFlowRate(), 1e-5);
  }
}
