package wribl.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import wribl.algebra.Sheet;
import wribl.formula.Formula;
import wribl.formula.internal.Latex;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.problem.SurfaceField;

/**
 * Typesets what a model of format 2 takes from its problem: stresses, fluxes and surface fields.
 */
final class Closures {
  private final Problem problem;
  private final String metric;
  private final List<String> blocks = new ArrayList<>();

  private Closures(Problem problem) {
    this.problem = problem;
    metric = problem.geometry() == Geometry.PLANAR ? "" : "d \\, ";
  }

  /** Each as the body of an {@code aligned}. */
  static List<String> of(Problem problem) {
    Closures closures = new Closures(problem);
    problem.surfaceFields().forEach(closures::add);
    problem.layerFields().forEach(closures::add);
    closures.addStresses();
    return closures.blocks;
  }

  private void add(SurfaceField field) {
    String name = latex(field.name());
    String diffusion =
        field.diffusivity().equals("0")
            ? ""
            : " - " + factor(field.diffusivity()) + metric + "\\partial_z " + name + "/s";
    line(
        "\\partial_t (" + metric + "s \\, " + name + ") =",
        "-\\partial_z \\left(" + metric + "s \\, " + name + " \\, U_s" + diffusion + "\\right)",
        field.source().equals("0") ? "" : factor(field.source()) + metric + "s");
  }

  /** All layer fields share the equations in T, so each says what those symbols are for it. */
  private void add(LayerField field) {
    String name = latex(field.name());
    String wall = problem.boundaryOf(Layer.A).position();
    line(
        "\\text{for } " + name + ": \\quad T_s =",
        name + ", \\quad \\mathit{Pe}_a = " + latex(field.peclet()));
    line("F_s =", factor(field.atInterface()) + metric + "s");
    if (field.fixedAtWall()) {
      line("T_w =", latex(field.atWall()));
      return;
    }
    boolean planar = problem.geometry() == Geometry.PLANAR;
    String gradient =
        planar || wall.equals("1") ? latex(field.atWall()) : factor(wall) + factor(field.atWall());
    line("F_w =", gradient + " \\quad \\text{at the wall}");
    String power = planar ? "" : "^2";
    String gap =
        problem.side() > 0 ? wall + power + " - d" + power : "d" + power + " - " + wall + power;
    String area = factor(planar ? gap : "(" + gap + ")/2");
    line(
        "\\mathit{Pe}_a \\, \\partial_t \\left(" + area + "T_m\\right) =",
        "-\\partial_z \\mathit{flux}",
        "F_s",
        "F_w");
  }

  private void addStresses() {
    String pressure = problem.interfacialPressure();
    line(
        "\\mathcal{J} =",
        (problem.side() > 0 ? "" : "-") + "\\sigma \\kappa",
        pressure.equals("0") ? "" : "-\\left(" + latex(pressure) + "\\right)");
    line("\\sigma =", latex(problem.tension()));
    if (problem.bearsShear()) {
      String shear = problem.interfacialShear();
      line(
          "\\tau_s =",
          "\\left("
              + (shear.equals("0") ? "" : latex(shear) + " + ")
              + "\\partial_z \\sigma/s\\right) \\left(1 + 2 (\\partial_z d)^2\\right)");
    }
    if (!problem.wallSpeed().equals("0")) {
      line("U_w =", latex(problem.wallSpeed()));
    }
    line("s =", "\\sqrt{1 + (\\partial_z d)^2}");
  }

  private void line(String label, String... terms) {
    blocks.add(Sheet.lines(label, Stream.of(terms).filter(term -> !term.isEmpty()).toList()));
  }

  private static String factor(String formula) {
    boolean sum = Formula.parse(formula) instanceof Formula.Sum;
    return (sum ? "\\left(" + latex(formula) + "\\right)" : latex(formula)) + " \\, ";
  }

  private static String latex(String formula) {
    return Latex.of(Formula.parse(formula));
  }
}
