package wribl.system.internal;

import java.util.List;
import wribl.system.internal.Node.Kind;

/**
 * Chooses the differences that stand for derivatives. A central first difference cannot see a
 * sawtooth, so the derivative of a term in a slope takes second differences, which damp one.
 */
public final class Differences {
  private Differences() {}

  /** The expression as a grid computes it. */
  public static Node of(Node expression) {
    return Nodes.rewrite(
        expression,
        (node, walk) -> node.kind() == Kind.DZ ? first(walk.apply(node.operand())) : null);
  }

  private static Node first(Node flux) {
    for (Node slope : Nodes.under(List.of(flux), node -> !node.isLocal())) {
      if (slope.kind() != Kind.DZ || slope.number() != 1 || slope.order() < flux.order()) {
        continue;
      }
      Node a =
          Nodes.derivative(
              flux, node -> node.equals(slope) ? Node.ONE : node.isLocal() ? null : Node.ZERO);
      Node rest =
          Nodes.rewrite(
              flux, (node, walk) -> node.equals(slope) ? Node.ZERO : node.isLocal() ? null : node);
      if (isLinear(flux, slope) && a.order() < slope.order()) {
        // 2 (a x')' = (a x)'' + a x'' - x a'', whose sum over the points is still zero.
        Node x = slope.operand();
        Node whole = a.isUniform() ? Node.product(1, a, x.dz(2)) : Node.product(1, a, x).dz(2);
        return first(rest).plus(0.5, whole).plus(0.5, a, x.dz(2)).plus(-0.5, x, a.dz(2));
      }
    }
    return flux.dz(1);
  }

  /** A function that switches has no derivative to show that it is not linear. */
  private static boolean isLinear(Node flux, Node slope) {
    return Nodes.under(List.of(flux), node -> !node.isLocal()).stream()
        .noneMatch(node -> node.kind() == Kind.FUNCTION && Nodes.occurs(slope, node));
  }
}
