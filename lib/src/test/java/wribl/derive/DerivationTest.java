package wribl.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertRefused;
import static wribl.ReferenceRows.number;
import static wribl.problem.Boundary.axis;
import static wribl.problem.Boundary.passive;
import static wribl.problem.Boundary.wall;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import wribl.ReferenceRows;
import wribl.algebra.Expression;
import wribl.model.Model;
import wribl.problem.Problem;
import wribl.support.StoppedException;
import wribl.support.TextFiles;

class DerivationTest {
  /** Ruyer-Quil and Manneville (2000), over Saa, with h the thickness and q the flow rate. */
  private static final Map<String, String> TEXTBOOK =
      Map.of(
          "Faaa",
          "17/(7*h)",
          "Gaaa",
          "-9/(7*h^2)",
          "Ja",
          "4/h^2",
          "Ka",
          "-9/(2*h)",
          "La",
          "-6/h",
          "Ma",
          "9/2",
          "I",
          "-5*h/6");

  static Stream<Problem> problems() {
    return Stream.concat(
        Problem.shipped().stream(),
        Stream.of(
            Problem.cylindrical("slippery-tube").layers(2).inner(axis()).outer(wall(1).slip("b")),
            Problem.planar("ceiling").layers(1).inner(passive()).outer(wall("H").slip("b"))));
  }

  @Test
  void theShippedFilesAreNotStale() throws IOException {
    for (Problem problem : Problem.shipped()) {
      Path folder = Path.of("data/coefficients", problem.name());
      Map<String, String> stored = new TreeMap<>();
      try (var files = Files.list(folder)) {
        files.forEach(file -> stored.put(file.getFileName().toString(), TextFiles.read(file)));
      }
      String remedy = "wribl derive --overwrite --problem " + problem.name() + " --out " + folder;
      assertTrue(Derivation.derive(problem).files().equals(stored), "stale; run " + remedy);
    }
  }

  @Test
  void everyDigitOfTheReferenceIsMatched() {
    Model model = Model.named("core-annular");
    var rows = ReferenceRows.read("coefficients");
    assertEquals(6 * 56, rows.size());
    assertEquals(56, model.coefficients().size());
    for (var row : rows) {
      BigDecimal value =
          model.exactly(
              row.get("name"), Map.of("mu", number(row, "viscosity_ratio")), number(row, "d"));
      assertEquals(
          0,
          new BigDecimal(row.get("value")).compareTo(value.round(new MathContext(20))),
          row + " " + value);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theVelocityMeetsItsConditionsExactly(Problem problem) {
    Film film = Derivation.velocity(problem);
    film.conditions("u").forEach(condition -> assertTrue(film.holds(condition), condition));
    assertTrue(film.holds("Int(u) = Q"));
    assertTrue(film.holds("Div(v) + Dz(u) = 0"));
    assertFalse(film.holds("Int(u) = 2*Q"));
  }

  @Test
  void theVelocityInTheTubeIsContinuousAndMovesTheInterface() {
    Film film = Derivation.velocity(Problem.named("core-annular"));
    assertTrue(film.holds("u_a = 0 at r = 1"));
    assertTrue(film.holds("d*(v_a - v_c) = Qa_z + Qc_z at r = d"));
    assertTrue(film.holds("d*(v_a - u_a*d_z) = Qa_z at r = d"));
  }

  @Test
  void theFallingFilmIsTheTextbookModel() {
    Model film = Model.named("falling-film");
    TEXTBOOK.forEach(
        (name, ratio) -> {
          Expression ours = coefficient(film, name).over(coefficient(film, "Saa"));
          assertTrue(ours.isSameAs(Expression.parse(ratio.replace('h', 'd'))), name);
        });
    assertTrue(coefficient(film, "Saa").isSameAs(Expression.parse("2*d^2/5")));
  }

  @Test
  void aThinFilmRoundAnInviscidCoreIsPlanar() {
    Expression thin = Expression.parse("1 - h");
    TEXTBOOK.forEach(
        (name, ratio) -> {
          Expression ours =
              inviscidCore(name).over(inviscidCore("Saa")).leadingTerm("d", thin, "h");
          // d_z is -h_z, and these terms are odd in it.
          String sign = List.of("Gaaa", "Ka", "La").contains(name) ? "-" : "";
          assertTrue(
              ours.isSameAs(Expression.parse(sign + "(" + ratio + ")")), name + " = " + ours);
        });
  }

  @Test
  void theTubeFilmIsTheLimitOfAnInviscidCore() {
    Model film = Model.named("tube-film");
    assertEquals(8, film.coefficients().size());
    for (String name : film.coefficients().keySet()) {
      assertTrue(coefficient(film, name).isSameAs(inviscidCore(name)), name);
    }
    for (String name : List.of("Sac", "Gacc", "Gaca", "Jc", "Lc")) {
      assertTrue(inviscidCore(name).isZero(), name);
    }
  }

  @Test
  void noSlipIsTheLimitOfSlip() {
    Model slippery = Derivation.derive(Problem.named("core-annular").outer(wall(1).slip("b")));
    Model plain = Model.named("core-annular");
    for (String name : plain.coefficients().keySet()) {
      assertTrue(
          coefficient(slippery, name)
              .with("b", Expression.of(0))
              .isSameAs(coefficient(plain, name)),
          name);
    }
  }

  /** J and K never enter linear stability. A film that slips freely has Trouton's 4 (h u_z)_z. */
  @Test
  void aFreelySlippingFilmHasTroutonsViscosity() {
    Model film = Derivation.derive(Problem.named("falling-film").inner(wall(0).slip("b")));
    Map.of("Ja", "4/d^2", "Ka", "-4/d", "La", "-4/d", "Ma", "4", "Faaa", "2/d", "Gaaa", "-1/d^2")
        .forEach(
            (name, ratio) -> {
              Expression ours = coefficient(film, name).over(coefficient(film, "Saa"));
              Expression limit =
                  ours.with("b", Expression.parse("1/e")).with("e", Expression.of(0));
              assertTrue(limit.isSameAs(Expression.parse(ratio)), name + " = " + limit);
            });
  }

  @Test
  void aSlipInACellGetsAShortMessage() {
    Film film = Derivation.velocity(Problem.named("tube-film"));
    assertRefused("Dr(>>>uu)", () -> film.math("Dr(uu)"));
    assertRefused(">>>Dx(u)", () -> film.math("Dx(u)"));
    assertRefused("conflicts", () -> film.impose("u_a = 1 at r = 1"));
    assertRefused("depends on r", () -> film.math("u").collect());
    assertRefused("jump_z", () -> Derivation.model(film.equation("0 = Qa")));
    assertRefused("d_t", () -> Derivation.model(film.equation("d_t = jump_z")));
  }

  @Test
  void stopEndsADerivationAndLeavesItUsable() {
    Problem problem = Problem.named("fibre");
    Thread.currentThread().interrupt();
    assertThrows(StoppedException.class, () -> Derivation.derive(problem));
    assertEquals(Model.named("fibre").files(), Derivation.derive(problem).files());
  }

  private static Expression coefficient(Model model, String name) {
    return Expression.parse(model.coefficients().get(name));
  }

  /** The two-layer coefficient at mu = 0, with the gradient of Qc turned into that of Qa. */
  private static Expression inviscidCore(String name) {
    Model both = Model.named("core-annular");
    Expression value = coefficient(both, name);
    if (List.of("Faaa", "Ka", "Ma").contains(name)) {
      value = value.minus(coefficient(both, name.replaceFirst("a$", "c")));
    }
    return value.with("mu", Expression.of(0));
  }
}
