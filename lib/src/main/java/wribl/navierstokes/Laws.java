package wribl.navierstokes;

import java.util.List;
import java.util.Map;
import wribl.formula.Formula;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.problem.SurfaceField;
import wribl.support.InputException;

/**
 * What a problem states beside its cross-section.
 *
 * @param pressure is added to layer a's
 */
record Laws(
    Law pressure,
    Law shear,
    Law tension,
    Law wallSpeed,
    List<Laws.OnSurface> onSurface,
    List<Laws.InLayer> inLayer) {
  /** A {@link SurfaceField} with its numbers. */
  record OnSurface(String name, double diffusivity, Law source) {}

  /** A {@link LayerField} with its numbers. */
  record InLayer(String name, double peclet, boolean fixedAtWall, Law atWall, Law atInterface) {}

  static Laws of(Problem problem, Formula pressure, Map<String, Double> parameters) {
    return new Laws(
        new Law("interfacial pressure", pressure),
        new Law("interfacial shear", problem.interfacialShear()),
        new Law("surface tension", problem.tension()),
        new Law("wall speed", problem.wallSpeed()),
        problem.surfaceFields().stream().map(field -> of(field, parameters)).toList(),
        problem.layerFields().stream().map(field -> of(field, parameters)).toList());
  }

  private static OnSurface of(SurfaceField field, Map<String, Double> parameters) {
    return new OnSurface(
        field.name(),
        notNegative(new Law("diffusivity of " + field.name(), field.diffusivity()), parameters),
        new Law("source of " + field.name(), field.source()));
  }

  private static InLayer of(LayerField field, Map<String, Double> parameters) {
    String wall = field.fixedAtWall() ? "wall value of " : "wall gradient of ";
    return new InLayer(
        field.name(),
        notNegative(new Law("Peclet number of " + field.name(), field.peclet()), parameters),
        field.fixedAtWall(),
        new Law(wall + field.name(), field.atWall()),
        new Law("interface gradient of " + field.name(), field.atInterface()));
  }

  boolean hasFields() {
    return !onSurface.isEmpty() || !inLayer.isEmpty();
  }

  private static double notNegative(Law law, Map<String, Double> parameters) {
    double value = law.steady(parameters);
    if (value < 0) {
      throw new InputException("the " + law.words() + " must not be negative, but is " + value);
    }
    return value;
  }
}
