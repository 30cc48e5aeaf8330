package wribl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.run.Simulation.simulate;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.algebra.Expression;
import wribl.cases.Case;
import wribl.derive.Derivation;
import wribl.derive.Film;
import wribl.plot.Plot;
import wribl.problem.Problem;
import wribl.run.Run;

/** Q_a and Qa are one name. */
class SpellingTest {
  @ParameterizedTest
  @ValueSource(strings = {"Qa", "Q_a"})
  void inADerivation(String name) {
    Film film = Derivation.velocity(Problem.named("falling-film"));
    Expression u = film.math("At(u)").expression();
    assertTrue(u.isSameAs(Expression.parse("3*" + name + "/(2*d)")));
    assertTrue(u.derivative(name).isSameAs(u.coefficient(name, 1)));
    assertTrue(film.math("Dz(At(u))").with(name, "d").expression().isZero());
    assertEquals(3, film.math("u").of("r", Map.of("d", 1, name, 2)).applyAsDouble(1), 1e-15);
    assertEquals(3, film.math("u").of(name, Map.of("d", 1, "r", 1)).applyAsDouble(2), 1e-15);
    assertEquals(3, u.evaluate(Map.of("d", 1.0, name, 2.0)), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Qa", "Q_a"})
  void inACaseAndItsResults(String name) {
    Run run =
        simulate(
            Case.load("falling-film")
                .with(
                    Map.of(
                        "run.end_time",
                        0.1,
                        "run.probes",
                        List.of(1.0),
                        "start." + name,
                        "2",
                        "additions",
                        "c_t = " + name + "_z + " + name,
                        "start.c",
                        "0")));
    assertEquals(2, run.at(0).field(name)[0]);
    assertEquals(2, run.probe(1, name)[0], 1e-12);
    assertEquals(0.2, run.last().field("c")[0], 0.01);
    assertArrayEquals(run.series("Q_t"), run.series(name.replace('a', 't')));
    Plot plot = Plot.of("z", name).line("flow", run.profiles(), "z", name);
    assertEquals(2, plot.chart().getSeries("flow").getYData()[0]);
  }
}
