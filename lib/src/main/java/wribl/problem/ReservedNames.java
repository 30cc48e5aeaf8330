package wribl.problem;

import java.util.List;
import java.util.Optional;

/** The names that the derivation, the model and case files use for themselves. */
final class ReservedNames {
  private record Use(String pattern, String meaning) {}

  private static final List<Use> USES =
      List.of(
          new Use("d", "the position of the interface"),
          new Use("[ry]", "the coordinate across the flow"),
          new Use("z", "the coordinate along the flow"),
          new Use("t", "time"),
          new Use("[uv](_?[ca])?", "a velocity"),
          new Use("w(_?[ca])?", "a weight function"),
          new Use("p(_?[ca])?", "a pressure"),
          new Use("Q[cat]?", "a flow rate"),
          new Use("I", "the model's coefficient of the pressure and body forces"),
          new Use("E", "Euler's number in computer algebra"),
          new Use("mu|PI_mu|viscosity_ratio", "the viscosity ratio"),
          new Use("Ca", "the surface tension"),
          new Use("Re_[ca]", "a layer's Reynolds number"),
          new Use("B_[ca]", "a layer's body force along the flow"),
          new Use("G_[ca]", "a layer's body force across the flow"),
          new Use("log", "the logarithm"),
          new Use("jump", "the jump in pressure across the interface"),
          new Use("kappa", "the curvature of the interface"),
          new Use("[AC]_?[ca]|C\\d+", "a constant that the derivation solves for"),
          new Use(".*_(z+|t|r+)", "a derivative, by its ending"));

  private ReservedNames() {}

  /** What a name already stands for, if anything. */
  static Optional<String> meaning(String name) {
    return USES.stream().filter(use -> name.matches(use.pattern)).map(Use::meaning).findFirst();
  }
}
