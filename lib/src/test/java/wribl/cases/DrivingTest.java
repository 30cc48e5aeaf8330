package wribl.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertClose;
import static wribl.Expect.assertRefused;
import static wribl.run.Simulation.simulate;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wribl.run.Run;
import wribl.run.StopReason;

class DrivingTest {
  private static final Case CHANNEL =
      Case.load("two-layer-channel")
          .with(Map.of("flow.B_c", 0, "flow.B_a", 0, "flow.G_a", 0, "film.amplitude", 0))
          .with(Map.of("driving.amplitude", 0.5, "driving.period", 4, "run.end_time", 12));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abs(sin(t))|0|1
          abs(-t)|0|1
          sqrt(sin(t)^2)|0|1
          sqrt(2 - 2*cos(t))|0|1
          max(0, t - 1)|1|1
          min(t, 3 - 2*t)|1|-2
          sign(t)*abs(t + 1) + abs(t)|0|2
          """)
  void theRateAtACornerIsTheOneJustAfterIt(String formula, double time, double rate) {
    assertEquals(
        rate, CHANNEL.with("driving.flow_rate", formula).driving().value().rate(time), 1e-8);
  }

  @Test
  void rectifiedDrivingOfAShapeWithCornersConvergesInEitherSpelling() {
    Case cornered = CHANNEL.with("film.shape", "max(0.79, 0.82 - 0.05*(z - 2.75)^2)");
    Case withAbs = cornered.with("driving.flow_rate", "amplitude*abs(sin(2*pi*t/period))");
    Case withRoot = cornered.with("driving.flow_rate", "amplitude*sqrt(sin(2*pi*t/period)^2)");
    Run tight = simulate(withAbs.with("run.tolerance", 1e-7));
    for (Run run : List.of(simulate(withAbs), simulate(withRoot))) {
      assertEquals(StopReason.END_TIME, run.summary().stopReason());
      assertEquals(0.5, run.at(3).totalFlowRate(), 1e-12);
      assertClose(tight.at(0).pressureGradient(), run.at(0).pressureGradient(), 1e-4);
      double height = tight.last().dMax() - tight.last().dMin();
      assertEquals(tight.last().dMax(), run.last().dMax(), 1e-3 * height);
      assertEquals(tight.last().dMin(), run.last().dMin(), 1e-3 * height);
    }
  }

  @Test
  void aFlowRateThatMayJumpGetsAWarning() {
    assertTrue(
        CHANNEL.with("driving.flow_rate", "step(t - 1)").warnings().get(0).contains("impulse"));
    assertEquals(List.of(), CHANNEL.with("driving.flow_rate", "abs(t - 1)").warnings());
    assertEquals(List.of(), CHANNEL.with("driving.body_force", "step(t - 1)").warnings());
  }

  @Test
  void drivingTooFastEverToEndIsRefusedHoweverItIsWritten() {
    String limit = "more than the limit of 10000000 periods";
    Case brief = CHANNEL.with("driving.period", 1e-12);
    assertRefused(
        "driving.period gives " + limit,
        () -> brief.with("driving.flow_rate", "sin(2*pi*t/period)"));
    assertRefused("driving.period gives " + limit, () -> brief.with("driving.body_force", t -> t));
    assertRefused(limit, () -> CHANNEL.with("driving.pressure_gradient", "1 + cos(1e12*t)"));
    assertRefused(limit, () -> CHANNEL.with("driving.body_force", "abs(sin(exp(2*t)))"));
    Case slow = CHANNEL.with("driving.flow_rate", "sin(2*pi*t/period)");
    assertEquals(
        3.9e7,
        slow.with(Map.of("run.end_time", 3.9e7, "run.output_interval", 1e6)).settings().endTime());
    assertRefused(
        limit, () -> slow.with(Map.of("run.end_time", 4.1e7, "run.output_interval", 1e6)));
  }
}
