package wribl.model.internal;

/**
 * Where some values of d fall in a table of curves.
 *
 * @param polynomials for each value, the coefficients of each curve in turn, lowest power first
 * @param local the argument of those polynomials
 * @param chain its derivative by d; empty if that is not wanted
 */
public record Pieces(double[][] polynomials, double[] local, double[] chain) {
  /** The coefficients of a curve. */
  public static final int TERMS = 6;
}
