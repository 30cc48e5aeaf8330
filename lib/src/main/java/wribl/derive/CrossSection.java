package wribl.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import wribl.algebra.Expression;
import wribl.formula.Formula;
import wribl.problem.Boundary;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.Problem;

/** All that the derivation needs to know of a problem's geometry and boundaries. */
record CrossSection(Problem problem) {
  static Expression atInterface(Expression profile) {
    return profile.with("r", Expression.symbol("d"));
  }

  /** In units of that of layer a. */
  static Expression viscosity(Layer layer) {
    return layer == Layer.C ? Expression.symbol("mu") : Expression.of(1);
  }

  List<Layer> layers() {
    return problem.layers();
  }

  Expression metric() {
    return problem.geometry() == Geometry.CYLINDRICAL ? Expression.symbol("r") : Expression.of(1);
  }

  Expression divergence(Expression flux) {
    return flux.times(metric()).derivative("r").over(metric());
  }

  /** The general flux that has this divergence. */
  Expression fluxFor(Expression divergence, Expression constant) {
    return divergence.times(metric()).integral().plus(constant).over(metric());
  }

  Expression integral(Layer layer, Expression integrand) {
    return integrand.times(metric()).integral(from(layer), to(layer));
  }

  Expression from(Layer layer) {
    return Expression.parse(isOutside(layer) ? "d" : problem.inner().position());
  }

  Expression to(Layer layer) {
    return Expression.parse(isOutside(layer) ? problem.outer().position() : "d");
  }

  /** The symbols in the positions and slip lengths of the walls. */
  SortedSet<String> wallParameters() {
    SortedSet<String> names = new TreeSet<>();
    for (Boundary boundary : List.of(problem.inner(), problem.outer())) {
      names.addAll(Formula.parse(boundary.position()).symbols());
      names.addAll(Formula.parse(boundary.slipLength()).symbols());
    }
    return names;
  }

  /**
   * What a velocity along the wall must meet at leading order, from the inside out.
   *
   * @param drag what is added to it at layer a's wall, with its sign
   * @param balanced whether its own shear stress is to balance at the interface
   */
  List<String> conditions(String name, String drag, boolean balanced) {
    List<String> conditions = new ArrayList<>();
    for (Layer layer : layers()) {
      Boundary boundary = problem.boundaryOf(layer);
      String f = name + "_" + layer.index();
      String slip = (isOutside(layer) ? "-" : "") + boundary.slipLength() + "*Dr(" + f + ")";
      String equation =
          boundary.kind() == Boundary.Kind.AXIS
              ? "Dr(" + f + ") = 0"
              : f + " = " + (boundary.slipLength().equals("0") ? "0" : slip);
      conditions.add(equation + (layer == Layer.A ? drag : "") + " at r = " + boundary.position());
    }
    boolean two = layers().size() == 2;
    if (balanced) {
      conditions.add("Dr(" + name + "_a) = " + (two ? "mu*Dr(" + name + "_c)" : "0") + " at r = d");
    }
    if (two) {
      conditions.add(name + "_a = " + name + "_c at r = d");
    }
    return conditions;
  }

  private boolean isOutside(Layer layer) {
    return layer == Layer.A && problem.side() > 0;
  }
}
