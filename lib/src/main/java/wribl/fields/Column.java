package wribl.fields;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A velocity or a carried field across one layer, at one z. The Laplacian of its Laplacian is a
 * constant, so five numbers at the interface fix it.
 *
 * @param level its value at the interface
 * @param slope its derivative there
 * @param forcing its Laplacian there
 * @param third the derivative of that Laplacian; like the next, zero with fewer than four modes
 * @param fourth the Laplacian of that Laplacian
 */
record Column(
    boolean curved,
    boolean onAxis,
    double d,
    double level,
    double slope,
    double forcing,
    double third,
    double fourth) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(20, 0, 1);

  double value(double r) {
    double x = r - d;
    if (!curved) {
      return level + x * (slope + x * (forcing / 2 + x * (third / 6 + x * fourth / 24)));
    }
    double ofLog = onAxis ? 0 : logWeight() * Math.log1p(x / d);
    return level + forcing * x * (r + d) / 4 + ofLog + higher(r, gap -> gap);
  }

  /** The derivative across the flow. */
  double derivative(double r) {
    double x = r - d;
    return curved
        ? forcing * r / 2 + (onAxis ? 0 : (logWeight() + higher(r, gap -> 1)) / r)
        : slope + x * (forcing + x * (third / 2 + x * fourth / 6));
  }

  /** The integral over the cross-section from the interface to r. */
  double integral(double r) {
    double x = r - d;
    if (!curved) {
      return x
          * (level + x * (slope / 2 + x * (forcing / 6 + x * (third / 24 + x * fourth / 120))));
    }
    double ring = x * (r + d) / 2;
    double ofLog = onAxis ? 0 : logWeight() * (r * r * Math.log1p(x / d) - ring) / 2;
    return ring * (level + forcing * ring / 4)
        + ofLog
        + r * r * higher(r, gap -> gap / 2 + Math.expm1(-2 * gap) / 4);
  }

  private double logWeight() {
    return d * (slope - forcing * d / 2);
  }

  /**
   * What the third and fourth modes add on a cylinder, from a Green's function of the distance in
   * ln r. Their closed forms cancel to the fourth power of a film's thickness, and this does not.
   */
  private double higher(double r, DoubleUnaryOperator green) {
    if (third == 0 && fourth == 0) {
      return 0;
    }
    double span = Math.log1p((r - d) / d);
    return span
        * RULE.integrate(
            share -> {
              double s = share * span;
              double laplacian = third * d * s + fourth * d * d * (Math.expm1(2 * s) - 2 * s) / 4;
              return green.applyAsDouble(span - s) * laplacian * d * d * Math.exp(2 * s);
            });
  }
}
