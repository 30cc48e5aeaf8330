package wribl.cases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import wribl.support.InputException;
import wribl.system.internal.Description;
import wribl.system.internal.FieldSystem;
import wribl.system.internal.Node;
import wribl.system.internal.Node.Kind;
import wribl.system.internal.Node.Role;
import wribl.system.internal.Nodes;

/** Looks at how a user's equations depend on z and t. */
final class Forcing {
  private static final int SAMPLES = 2048;

  private Forcing() {}

  /** The points that resolve what they hold of z. It must be periodic. */
  static int points(FieldSystem system, double d0, double length) {
    List<Node> parts = new ArrayList<>(system.description().equations());
    nodes(system).stream()
        .filter(node -> !node.isLocal())
        .forEach(node -> parts.add(node.operand()));
    int points = 0;
    for (Node part : parts) {
      // Any values will do that hide no term.
      Node profile =
          Nodes.rewrite(
              part,
              (node, walk) ->
                  node.equals(Node.Z) || (node.isLocal() && node.kind() != Kind.VARIABLE)
                      ? null
                      : Node.of(node.equals(system.lead().variable()) ? lead(system, d0) : 0.3719));
      if (profile.holds(Role.PLACE)) {
        DoubleUnaryOperator shape =
            x -> Nodes.replace(profile, Map.of(Node.Z, Node.of(x * length))).number();
        double[] samples = Harmonics.sample(shape, SAMPLES);
        if (Harmonics.gapAtEnds(shape, samples) > 0) {
          throw new InputException(
              "what they hold of z is not periodic: a term differs between z = 0 and z = length");
        }
        points = Math.max(points, Harmonics.pointsFor(samples));
      }
    }
    return points;
  }

  /** The arguments of their sines, cosines and tangents that are given functions of t. */
  static List<DoubleUnaryOperator> phases(FieldSystem system) {
    List<DoubleUnaryOperator> phases = new ArrayList<>();
    for (Node node : nodes(system)) {
      if (node.kind() == Kind.FUNCTION
          && Driving.PERIODIC.contains(node.name())
          && node.holds(Role.TIME)) {
        Map<Node, Node> place = new HashMap<>(Map.of(Node.Z, Node.ZERO));
        phases.add(
            t -> {
              place.put(Node.T, Node.of(t));
              return Nodes.replace(node.operand(), place).number();
            });
      }
    }
    return phases;
  }

  private static double lead(FieldSystem system, double d0) {
    return Nodes.replace(
            system.entry(system.lead()), Map.of(Description.column(Description.D), Node.of(d0)))
        .number();
  }

  private static List<Node> nodes(FieldSystem system) {
    return List.copyOf(Nodes.under(system.description().equations(), node -> false));
  }
}
