package wribl.problem;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static wribl.Expect.assertRefused;
import static wribl.problem.Boundary.axis;
import static wribl.problem.Boundary.passive;
import static wribl.problem.Boundary.wall;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wribl.support.InputException;

class ProblemTest {
  private static final Problem FILM = Problem.named("falling-film");
  private static final Problem TUBE = Problem.named("core-annular");

  @Test
  void anIllPosedProblemNamesTheConditionAtFault() {
    assertRefused("number of layers", () -> Problem.planar("p").validate());
    assertRefused(
        "outer boundary is missing", () -> Problem.planar("p").layers(1).inner(wall(0)).validate());
    assertRefused("a wall is missing", () -> FILM.inner(axis()).validate());
    assertRefused("two interfaces", () -> FILM.layers(2).validate());
    assertRefused("no interface", () -> TUBE.layers(1).validate());
    assertRefused("only be the inner", () -> TUBE.outer(axis()).validate());
    assertRefused("holds nothing back", () -> TUBE.inner(wall(0)).validate());
    assertRefused("must lie beyond", () -> TUBE.inner(wall(2)).validate());
    assertRefused("only a wall has a slip", () -> passive().slip("b"));
    assertRefused("not negative", () -> wall(0).slip("-1"));
    assertRefused("not 3", () -> FILM.layers(3));
  }

  @Test
  void whatThePrimitivesCannotDoIsRefused() {
    assertRefused("d is taken", () -> FILM.inner(wall(0).slip("d")).validate());
    assertRefused("d_z is taken", () -> FILM.interfacialPressure("d_z^2").validate());
    assertRefused("must be a name", () -> wall(0).slip("1/d"));
    assertRefused("erf", () -> FILM.interfacialPressure("erf(d)").validate());
  }

  @ParameterizedTest
  @CsvSource({
    "E, Euler's number", "I, the model's coefficient", "y, the coordinate across",
        "z, the coordinate along", "t, time",
    "u_a, a velocity", "w, a weight", "pc, a pressure", "Qt, a flow rate",
        "mu, the viscosity ratio",
    "Re_c, a layer's Reynolds number", "kappa, the curvature", "C1, a constant",
        "h_zz, a derivative"
  })
  void aTakenNameIsRefusedWithWhatItStandsFor(String name, String meaning) {
    String reason = name + " is taken: it stands for " + meaning;
    if (!name.matches("[zt]")) {
      assertRefused(reason, () -> FILM.interfacialPressure(name + "/d^3").validate());
    }
    assertRefused(reason, () -> FILM.inner(wall(0).slip(name)).validate());
  }

  @Test
  void aWallIsBlamedOnlyForItsOwnParameter() {
    assertRefused("A wall's position", () -> FILM.inner(wall("E")).validate());
    Problem electric = FILM.interfacialPressure("E/d^2");
    String message = assertThrows(InputException.class, electric::validate).getMessage();
    assertFalse(message.contains("wall"), message);
  }
}
