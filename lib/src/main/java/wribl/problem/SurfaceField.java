package wribl.problem;

/**
 * An amount per unit area that the interface carries, and dilutes as it stretches.
 *
 * @param diffusivity along the interface: a formula in parameters
 * @param source what a unit of area gains in unit time: a formula in d, z, t and the fields
 */
public record SurfaceField(String name, String diffusivity, String source) {
  /** One that neither diffuses nor has a source. */
  public static SurfaceField of(String name) {
    return new SurfaceField(name, "0", "0");
  }

  /** This field with diffusion. */
  public SurfaceField diffusivity(String formula) {
    return new SurfaceField(name, formula, source);
  }

  /** This field with a source. */
  public SurfaceField source(String formula) {
    return new SurfaceField(name, diffusivity, formula);
  }
}
