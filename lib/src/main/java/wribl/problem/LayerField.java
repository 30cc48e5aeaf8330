package wribl.problem;

/**
 * A field X that layer a carries: peclet DX/Dt = Lap X. A gradient is along the normal that points
 * out of the layer, and is 0 unless it is stated.
 *
 * @param peclet a formula in parameters
 * @param fixedAtWall whether {@code atWall} is its value there, and not its gradient
 * @param atWall a formula in d, z and t; a gradient may also hold layer fields, as at the wall
 * @param atInterface its gradient there: a formula in d, z, t and the fields, as at the interface
 */
public record LayerField(
    String name, String peclet, boolean fixedAtWall, String atWall, String atInterface) {
  /** One that passes through neither the wall nor the interface. */
  public static LayerField of(String name, String peclet) {
    return new LayerField(name, peclet, false, "0", "0");
  }

  /** This field with a given value at the wall. */
  public LayerField wallValue(String formula) {
    return new LayerField(name, peclet, true, formula, atInterface);
  }

  /** This field with a given gradient at the wall. */
  public LayerField wallGradient(String formula) {
    return new LayerField(name, peclet, false, formula, atInterface);
  }

  /** This field with a given gradient at the interface, such as "-biot*T". */
  public LayerField interfaceGradient(String formula) {
    return new LayerField(name, peclet, fixedAtWall, atWall, formula);
  }
}
