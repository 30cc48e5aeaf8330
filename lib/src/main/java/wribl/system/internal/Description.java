package wribl.system.internal;

import java.util.List;
import java.util.Map;

/**
 * A model with a case's numbers put in.
 *
 * @param unknowns fields and numbers; the first field says where the interface is
 * @param equations one for each unknown, as what is zero
 * @param columns what is reported, by name: d, Q_a, the further fields, Q_t, pressure_gradient and
 *     volume, which is per unit length
 * @param entry each unknown in terms of the columns, which are variables made by {@link #column}
 * @param lower the least d that there can be
 * @param upper the greatest
 * @param timeScale the time over which the equations change; infinite if they never do
 */
public record Description(
    List<Node> unknowns,
    List<Node> equations,
    Map<String, Node> columns,
    Map<Node, Node> entry,
    double lower,
    double upper,
    double timeScale) {
  /** The position of the interface. */
  public static final String D = "d";

  /** The flux of the first field; NaN if its equation is no conservation law. */
  public static final String FLOW_RATE = "Q_a";

  /** The flow rate of all layers, or the mean flow rate of one. */
  public static final String TOTAL_FLOW_RATE = "Q_t";

  /** The mean of dp/dz. */
  public static final String PRESSURE_GRADIENT = "pressure_gradient";

  /** That of layer a. */
  public static final String VOLUME = "volume";

  /** The variable that stands for a column's given values. */
  public static Node column(String name) {
    return Node.variable(name, Node.Role.GIVEN, name.equals(TOTAL_FLOW_RATE));
  }

  /** F, if an equation reads u_t + Dz(F) = 0 for this field u; otherwise a constant NaN. */
  public static Node flux(Node field, Node equation) {
    Node flux = Node.ZERO;
    double weight = 0;
    for (Node.Product term : equation.terms()) {
      Node only = term.factors().size() == 1 ? term.factors().get(0) : Node.ZERO;
      if (only.equals(Scope.rateOf(field))) {
        weight = term.weight();
      } else if (only.kind() == Node.Kind.DZ) {
        flux = flux.plus(term.weight(), only.operand());
      } else {
        return Node.of(Double.NaN);
      }
    }
    return weight == 0 ? Node.of(Double.NaN) : Node.product(1 / weight, flux);
  }
}
