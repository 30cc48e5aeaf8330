package wribl.cases;

import static wribl.cases.Values.REQUIRED;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import wribl.cases.internal.OwnEquations;
import wribl.formula.Formula;
import wribl.problem.Boundary;
import wribl.problem.Curvature;
import wribl.problem.Geometry;
import wribl.problem.Problem;
import wribl.support.Words;

/** The parameters of a case's equations, and what acts on its interface. */
record Physics(
    Map<String, Double> parameters,
    Optional<Scales> scales,
    Curvature curvature,
    Formula interfacialPressure) {
  static final double PLUG_RADIUS = 0.02;
  static final double PRECURSOR_H0 = 1e-4;
  private static final int MAX_EXPONENT = 30;

  /** These parameters are the film's own, unless [flow] gives them. They are NaN until then. */
  private static final List<String> OF_FILM = List.of("d0", "length");

  /** The default of film.d0, which only SI values can bring. */
  static double usualPosition(Values values, Problem problem) {
    return values.hasSection("physical") ? new SiValues(values, problem).usualPosition() : REQUIRED;
  }

  static Physics read(Values values, Problem problem, OwnEquations own, double d0) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    Map<String, Double> added = new LinkedHashMap<>();
    own.parameters().forEach(name -> added.put(name, values.number("flow." + name, REQUIRED)));
    Optional<Scales> scales = Optional.empty();
    if (own.isWhole()) {
      values.require("film.d0", d0 > 0, "above 0, since d is a thickness");
      return new Physics(Collections.unmodifiableMap(added), scales, Curvature.FULL, Formula.of(0));
    } else if (values.hasSection("physical")) {
      SiValues si = new SiValues(values, problem);
      checkPosition(values, problem, d0, si.parameters());
      scales = Optional.of(si.scales(d0));
      problem.parameters().forEach(symbol -> parameters.put(symbol, si.parameters().get(symbol)));
    } else {
      for (String symbol : problem.parameters()) {
        parameters.put(symbol, parameter(values, problem, symbol));
      }
      checkPosition(values, problem, d0, parameters);
    }
    parameters.putAll(added);
    double lower = problem.lowerLimit(parameters);
    double upper = problem.upperLimit(parameters);

    List<Formula> pressures = new ArrayList<>();
    pressures.add(Formula.parse(problem.interfacialPressure()));
    if (values.hasSection("precursor")) {
      pressures.add(precursor(values, problem, lower, upper));
    }
    if (values.hasSection("plug")) {
      pressures.add(plug(values, problem, d0));
    }
    Formula pressure = pressures.size() == 1 ? pressures.get(0) : new Formula.Sum(pressures);
    return new Physics(
        Collections.unmodifiableMap(parameters), scales, curvature(values), pressure);
  }

  /** With the film's size in the formulas that name it. */
  Physics on(Values values, double d0, double length) {
    Map<String, Double> all = new LinkedHashMap<>(parameters);
    all.replaceAll((name, value) -> !value.isNaN() ? value : name.equals("d0") ? d0 : length);
    if (all.containsValue(Double.NaN)) {
      throw values.refusal("film.length", "is missing");
    }
    return new Physics(
        Collections.unmodifiableMap(all), scales, curvature, interfacialPressure.substitute(all));
  }

  /** Whether the interface can close on an axis or on a plane of symmetry. */
  static boolean hasAxis(Problem problem) {
    Boundary.Kind inner = problem.inner().kind();
    return inner == Boundary.Kind.AXIS
        || (inner == Boundary.Kind.PASSIVE && problem.geometry() == Geometry.CYLINDRICAL);
  }

  private static void checkPosition(
      Values values, Problem problem, double d0, Map<String, Double> parameters) {
    double lower = problem.lowerLimit(parameters);
    double upper = problem.upperLimit(parameters);
    String range = Double.isFinite(upper) ? "below " + Words.of(upper) : "";
    if (Double.isFinite(lower)) {
      range = "above " + Words.of(lower) + (range.isEmpty() ? "" : " and " + range);
    }
    values.require("film.d0", d0 > lower && d0 < upper, range + " for " + problem.name());
  }

  static double parameter(Values values, Problem problem, String symbol) {
    String key = Keys.ofParameter(symbol);
    if (Variant.KEYS.contains(key)) {
      return Variant.parameter(values, key);
    } else if (OF_FILM.contains(symbol) && !values.has(key) && !isOfWall(problem, symbol)) {
      return Double.NaN;
    }
    return switch (symbol) {
      case "mu" -> viscosity(values, key, problem);
      case "Ca", "Re_c", "Re_a" -> values.notNegative(key, REQUIRED);
      case "B_c", "B_a", "G_c", "G_a" -> values.number(key, 0);
      default ->
          isOfWall(problem, symbol)
              ? values.notNegative(key, REQUIRED)
              : values.number(key, REQUIRED);
    };
  }

  private static boolean isOfWall(Problem problem, String symbol) {
    return Stream.of(problem.inner(), problem.outer())
        .anyMatch(wall -> symbol.equals(wall.slipLength()) || symbol.equals(wall.position()));
  }

  static double viscosity(Values values, String key, Problem problem) {
    if (values.number(key, REQUIRED) == 0) {
      String passive = problem.geometry() == Geometry.PLANAR ? "falling-film" : "tube-film";
      throw values.refusal(
          key,
          "= 0 leaves the total flow rate open; for a passive fluid use problem = \""
              + passive
              + "\"");
    }
    return values.positive(key, REQUIRED);
  }

  private static Curvature curvature(Values values) {
    boolean plug = values.hasSection("plug");
    if (!plug && values.isWord("curvature", "truncated")) {
      return Curvature.TRUNCATED;
    } else if (values.isWord("curvature", "full")) {
      return Curvature.FULL;
    }
    String allowed = plug ? "\"full\" for a pseudo-plug" : "\"truncated\" or \"full\"";
    throw values.refusal(
        "curvature", "must be " + allowed + ", not " + Words.quoted(values.raw("curvature")));
  }

  /** Lowers the pressure of each layer that lies on a wall, the more the thinner it is. */
  private static Formula precursor(Values values, Problem problem, double lower, double upper) {
    double h0 = values.positive("precursor.h0", PRECURSOR_H0);
    double strength = Math.pow(h0, exponent(values, "precursor.a", 6));
    values.require("precursor.h0", h0 < 1 && strength > 0, "below 1, with h0^a above 0");
    double b = exponent(values, "precursor.b", 9);
    String outer = "(" + upper + " - d)^(-" + b + ")";
    String inner = "(d - " + lower + ")^(-" + b + ")";
    String sum = "-" + (problem.side() > 0 ? outer : inner);
    if (problem.layers().size() == 2 && problem.inner().kind() == Boundary.Kind.WALL) {
      sum += " + " + inner;
    }
    return Formula.parse(strength + "*(" + sum + ")");
  }

  /** Balances the capillary pressure Ca / d of a thread of the core when d is the radius. */
  private static Formula plug(Values values, Problem problem, double d0) {
    if (!hasAxis(problem)) {
      throw values.refusal("[plug]", "does not apply to " + problem.name() + ", which has no axis");
    }
    double radius = values.positive("plug.radius", PLUG_RADIUS);
    values.require("plug.radius", radius < d0, "below film.d0");
    double exponent = exponent(values, "plug.exponent", 6);
    values.require("plug.exponent", exponent > 1, "above 1, to outgrow surface tension");
    return Formula.parse("Ca*(" + radius + "/d)^" + exponent + "/" + radius);
  }

  private static double exponent(Values values, String key, double fallback) {
    double value = values.positive(key, fallback);
    values.require(key, value <= MAX_EXPONENT, "within the limit of " + MAX_EXPONENT);
    return value;
  }
}
