package wribl.problem;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import wribl.formula.Formula;
import wribl.problem.Boundary.Kind;
import wribl.support.InputException;

/** Refuses the statements from which no model, or a wrong one, would follow. */
final class WellPosedness {
  private WellPosedness() {}

  static void check(Problem problem) {
    String fault = boundaries(problem);
    if (fault.isEmpty()) {
      fault = names(problem);
    }
    if (!fault.isEmpty()) {
      throw new InputException(problem.name() + ": " + fault);
    }
  }

  private static String boundaries(Problem problem) {
    int layers = problem.layers().size();
    Boundary inner = problem.inner();
    Boundary outer = problem.outer();
    boolean free = inner.kind() == Kind.PASSIVE || outer.kind() == Kind.PASSIVE;
    if (outer.kind() == Kind.AXIS) {
      return "the axis is at r = 0, so it can only be the inner boundary";
    } else if (inner.kind() != Kind.WALL && outer.kind() != Kind.WALL) {
      return "a wall is missing: without one, shear does not set the velocity profile";
    } else if (layers == 2 && free) {
      return "two layers and a passive fluid make two interfaces, and a model has one";
    } else if (layers == 1 && !free) {
      return "one layer needs a passive fluid on one side, or it has no interface";
    }
    boolean cylinder = problem.geometry() == Geometry.CYLINDRICAL;
    if (cylinder && inner.kind() == Kind.WALL && inner.position().equals("0")) {
      return "a cylindrical wall at r = 0 holds nothing back; use the axis, or a positive radius";
    }
    boolean bounded = outer.kind() == Kind.WALL && (cylinder || inner.kind() != Kind.PASSIVE);
    boolean numeric = isNumber(inner.position()) && isNumber(outer.position());
    if (bounded
        && (numeric
            ? inner.positionAt(Map.of()) >= outer.positionAt(Map.of())
            : inner.position().equals(outer.position()) || outer.position().equals("0"))) {
      return "the outer wall, at " + outer.position() + ", must lie beyond the inner boundary";
    }
    return "";
  }

  private static String names(Problem problem) {
    for (String name : problem.ownParameters()) {
      Optional<String> meaning = ReservedNames.meaning(name);
      if (meaning.isPresent()) {
        return "the name "
            + name
            + " is taken: it stands for "
            + meaning.get()
            + ". "
            + remedy(problem, name);
      } else if (!name.matches("[A-Za-z][A-Za-z0-9_]*")) {
        return "the parameter " + name + " must be spelt in ASCII letters, digits and _";
      }
    }
    Map<String, Double> anyValues = new HashMap<>(Map.of("d", 1.0));
    for (String name : problem.parameters()) {
      anyValues.put(name, 1.0);
    }
    try {
      Formula.parse(problem.interfacialPressure()).evaluate(anyValues);
      return "";
    } catch (InputException e) {
      return "in the interfacial pressure, " + e.getMessage();
    }
  }

  private static String remedy(Problem problem, String name) {
    boolean ofWall =
        Stream.of(problem.inner(), problem.outer())
            .anyMatch(wall -> wall.position().equals(name) || wall.slipLength().equals(name));
    return ofWall
        ? "A wall's position or slip length is a number, or a parameter with a name of its own"
        : "The interfacial pressure depends on d and parameters alone; give a parameter another name";
  }

  private static boolean isNumber(String text) {
    return Formula.parse(text) instanceof Formula.Constant;
  }
}
