package wribl.cases.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wribl.formula.Formula;
import wribl.model.internal.Amplitudes;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.problem.SurfaceField;
import wribl.system.internal.Description;
import wribl.system.internal.Node;
import wribl.system.internal.Scope;
import wribl.system.internal.Statement;

/**
 * States a problem's stresses, further modes and carried fields. What can be conserved has its
 * amount per unit of z as the unknown. Names with a prime are ones that no user can take.
 */
public final class Further {
  private static final String COMMON =
      """
      arc' = sqrt(1 + d_z^2)
      tau_s' = (shear' + Dz(tension')/arc')*(1 + 2*d_z^2)
      """;

  /** A column, its unknown, the factor from one to the other, and its equation. */
  private record Part(String column, String unknown, String measure, String equation) {}

  private final Problem problem;
  private final Map<String, Double> parameters;
  private final List<Part> parts = new ArrayList<>();
  private final List<String> definitions = new ArrayList<>(COMMON.lines().toList());
  private final Map<String, String> formulas = new HashMap<>();

  /** For a problem with a case's formulas. Its columns need no parameters. */
  public Further(Problem problem, Map<String, Double> parameters) {
    this.problem = problem;
    this.parameters = parameters;
    formulas.putAll(
        Map.of(
            "shear'",
            problem.interfacialShear(),
            "tension'",
            problem.tension(),
            "U_w'",
            problem.wallSpeed()));
    problem.surfaceFields().forEach(this::add);
    problem.layerFields().forEach(this::add);
    for (String mode : Amplitudes.ofVelocity(problem)) {
      parts.add(new Part(mode, mode, "1", Balances.nameOf(mode, "") + " = 0"));
    }
  }

  /** The columns that a problem has beside d and the flow rates. */
  public static List<String> columns(Problem problem) {
    return new Further(problem, Map.of()).parts.stream().map(Part::column).toList();
  }

  /** Whether any formula of a problem holds a name, such as z. */
  public static boolean holds(Problem problem, String name) {
    return Stream.concat(
            Stream.of(problem.interfacialPressure()),
            new Further(problem, Map.of()).formulas.values().stream())
        .anyMatch(text -> Formula.parse(text).symbols().contains(name));
  }

  /** What a case calls one of the {@link Amplitudes}, for the layer field of this name. */
  public static String nameOf(String amplitude, String field) {
    return switch (amplitude) {
      case "T_s" -> field;
      case "T_m" -> field + "_mean";
      case "T_w" -> field + "_wall";
      case "T_3", "T_4" -> field + amplitude.substring(1);
      case "F_s", "F_w" -> field + "_" + amplitude + "'";
      case "tau_s", "U_w" -> amplitude + "'";
      default -> amplitude;
    };
  }

  void declare(Scope scope) {
    formulas.forEach(
        (name, text) ->
            scope.define(Statement.defining(name, Formula.parse(text).substitute(parameters))));
    definitions.forEach(line -> scope.define(Statement.parse("the model", line)));
    double wall = problem.boundaryOf(Layer.A).positionAt(parameters);
    scope.bind("wallMetric'", Node.of(problem.geometry() == Geometry.PLANAR ? 1 : wall));
    for (Part part : parts) {
      scope.bind(part.unknown, unknown(part));
    }
  }

  /**
   * Adds each part's equation, its column, and its unknown in terms of the columns.
   *
   * @param inverse a scope in which d is its column
   */
  void describe(
      Scope scope,
      Scope inverse,
      List<Node> equations,
      Map<String, Node> columns,
      Map<Node, Node> entry) {
    for (Part part : parts) {
      equations.add(scope.residual(Statement.parse("the model", part.equation)));
      columns.put(part.column, scope.value(part.column));
      Node measure = inverse.residual(Statement.parse("the model", part.measure + " = 0"));
      entry.put(unknown(part), Node.product(1, measure, Description.column(part.column)));
    }
  }

  /** The unknowns that only shape a profile. */
  Set<Node> modes() {
    return parts.stream()
        .filter(part -> part.column.matches("U_s|.*_[34]"))
        .map(Further::unknown)
        .collect(Collectors.toSet());
  }

  private void add(SurfaceField field) {
    String x = field.name();
    formulas.put(x + "_diffusivity'", field.diffusivity());
    formulas.put(x + "_source'", field.source());
    definitions.add("# = #'/(metric*arc')".replace("#", x));
    String equation = "#'_t + Dz(#'*U_s - #_diffusivity'*metric*#_z/arc') = metric*arc'*#_source'";
    parts.add(new Part(x, x + "'", "metric*arc'", equation.replace("#", x)));
  }

  private void add(LayerField field) {
    String x = field.name();
    formulas.put(x + "_peclet'", field.peclet());
    formulas.put(x + "_gradient'", field.atInterface());
    definitions.add("#_F_s' = metric*arc'*#_gradient'".replace("#", x));
    if (field.fixedAtWall()) {
      formulas.put(x + "_wall", field.atWall());
    } else {
      String atWall = field.atWall();
      for (LayerField any : problem.layerFields()) {
        atWall = atWall.replaceAll("\\b" + any.name() + "\\b(?!\\s*\\()", "$0_wall");
      }
      formulas.put(x + "_wallGradient'", atWall);
      definitions.add("#_F_w' = wallMetric'*#_wallGradient'".replace("#", x));
      definitions.add("#_mean = #'/area".replace("#", x));
    }
    for (String amplitude : Amplitudes.of(problem, field)) {
      String column = nameOf(amplitude, x);
      String sum = Balances.nameOf(amplitude, x);
      parts.add(
          amplitude.equals("T_m") && !field.fixedAtWall()
              ? new Part(
                  column,
                  x + "'",
                  "areaOfD",
                  ("#_peclet'*#'_t + Dz(" + sum + ") = #_F_s' + #_F_w'").replace("#", x))
              : new Part(column, column, "1", sum + " = 0"));
    }
  }

  private static Node unknown(Part part) {
    return Node.variable(part.unknown, Node.Role.UNKNOWN, false);
  }
}
