package wribl.cases;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import wribl.formula.Formula;
import wribl.problem.Problem;
import wribl.support.ComputationException;
import wribl.support.InputException;

/**
 * What drives the flow: the {@code [driving]} section.
 *
 * @param kind which quantity {@code value} imposes
 * @param bodyForce multiplies B_c and B_a
 */
public record Driving(Kind kind, Signal value, Signal bodyForce) {
  private static final String GRADIENT = "driving.pressure_gradient";
  private static final String FLOW_RATE = "driving.flow_rate";
  private static final String PERIOD = "driving.period";
  private static final String AMPLITUDE = "driving.amplitude";

  /** The quantities that can be imposed. */
  public enum Kind {
    /** The mean of dp/dz, in units of mu_a U / R^2. */
    PRESSURE_GRADIENT,
    /** The total flow rate Q_t. */
    FLOW_RATE
  }

  /** Refuses driving that changes in time, for a question that needs a steady flow. */
  public void requireSteady(String question) {
    if (!value.steady() || !bodyForce.steady()) {
      throw new InputException("driving: " + question + " needs driving that is constant in time");
    }
  }

  static Driving read(Values values, Problem problem, Settings settings) {
    boolean flowRate = values.oneOf(Keys.IMPOSED).equals(FLOW_RATE);
    if (flowRate && problem.layers().size() == 1) {
      values.warn(
          FLOW_RATE,
          "adds the pressure gradient that gives the film this flow rate at a fixed volume; it is not an experiment's fixed flow rate, which sets the thickness instead");
    }
    Map<String, Double> constants = new HashMap<>();
    if (values.has(PERIOD)) {
      constants.put("period", values.positive(PERIOD, Values.REQUIRED));
    }
    if (values.has(AMPLITUDE)) {
      constants.put("amplitude", values.number(AMPLITUDE, Values.REQUIRED));
    }
    double timeScale = constants.getOrDefault("period", settings.outputInterval());
    return new Driving(
        flowRate ? Kind.FLOW_RATE : Kind.PRESSURE_GRADIENT,
        signal(values, flowRate ? FLOW_RATE : GRADIENT, 0, constants, timeScale),
        signal(values, "driving.body_force", 1, constants, timeScale));
  }

  private static Signal signal(
      Values values, String key, double fallback, Map<String, Double> constants, double timeScale) {
    if (!values.has(key) || values.isNumber(key)) {
      return Signal.constant(key, values.number(key, fallback));
    }
    DoubleUnaryOperator function = values.function(key);
    Signal signal;
    if (function != null) {
      signal = Signal.of(key, function, timeScale);
    } else {
      Formula formula = values.formula(key, List.of("t", "period", "amplitude"));
      for (String symbol : formula.symbols()) {
        if (!symbol.equals("t") && !constants.containsKey(symbol)) {
          throw values.refusal(key, "uses " + symbol + ", but driving." + symbol + " is missing");
        }
      }
      signal = Signal.of(key, formula.substitute(constants), timeScale);
    }
    try {
      if (!values.isLost(key)) {
        signal.at(0);
      }
    } catch (ComputationException e) {
      throw values.refusal(key, "cannot start a run: " + e.getMessage());
    }
    return signal;
  }
}
