package wribl.fields;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import wribl.cases.internal.Further;
import wribl.formula.Formula;
import wribl.model.CoefficientTable;
import wribl.model.internal.Amplitudes;
import wribl.problem.Boundary;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.LayerField;
import wribl.problem.Problem;

/**
 * The cross-section of a flow at one z.
 *
 * @param values z, t, d, Qa, Qc, each further column and each parameter
 */
record Station(Problem problem, CoefficientTable profiles, Map<String, Double> values) {
  double get(String name) {
    return Objects.requireNonNull(values.get(name));
  }

  /** One of the problem's formulas. */
  double evaluate(String formula) {
    return Formula.parse(formula).evaluate(values);
  }

  Column velocity(Layer layer) {
    Map<String, Double> amplitudes = new LinkedHashMap<>();
    problem.layers().forEach(each -> amplitudes.put("Q" + each.index(), get("Q" + each.index())));
    Amplitudes.ofVelocity(problem).forEach(mode -> amplitudes.put(mode, get(mode)));
    if (!problem.wallSpeed().equals("0")) {
      amplitudes.put("U_w", evaluate(problem.wallSpeed()));
    }
    return column(layer, layer.index(), sum("U", amplitudes), amplitudes);
  }

  double streamfunction(Column velocity, double r) {
    double atInterface = problem.layers().size() == 2 ? get("Qc") : -problem.side() * get("Qa");
    return atInterface + velocity.integral(r);
  }

  Column carried(LayerField field) {
    Map<String, Double> amplitudes = new HashMap<>();
    for (String amplitude : Amplitudes.of(problem, field)) {
      amplitudes.put(amplitude, get(Further.nameOf(amplitude, field.name())));
    }
    if (field.fixedAtWall()) {
      amplitudes.put("T_w", evaluate(field.atWall()));
    }
    return column(Layer.A, "T", get(field.name()), amplitudes);
  }

  private Column column(Layer layer, String index, double level, Map<String, Double> amplitudes) {
    boolean four = problem.velocityModes() == 4;
    return new Column(
        problem.geometry() == Geometry.CYLINDRICAL,
        problem.boundaryOf(layer).kind() == Boundary.Kind.AXIS,
        get("d"),
        level,
        sum("T" + index, amplitudes),
        sum("A" + index, amplitudes),
        four ? sum("D" + index, amplitudes) : 0,
        four ? sum("E" + index, amplitudes) : 0);
  }

  /** A profile's name ends in the last letter of its amplitude. */
  private double sum(String prefix, Map<String, Double> amplitudes) {
    double sum = 0;
    for (Map.Entry<String, Double> amplitude : amplitudes.entrySet()) {
      String name = amplitude.getKey();
      sum +=
          profiles.value(prefix + name.charAt(name.length() - 1), get("d")) * amplitude.getValue();
    }
    return sum;
  }
}
