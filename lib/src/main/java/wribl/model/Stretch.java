package wribl.model;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Maps the positions that an interface can take to x between 0 and infinity. Near a wall or the
 * axis a coefficient behaves like a power of x, so each octave of x is equally easy to fit.
 */
record Stretch(double lower, double upper) {
  double x(double d) {
    if (upper == Double.POSITIVE_INFINITY) {
      return d - lower;
    }
    return lower == Double.NEGATIVE_INFINITY ? upper - d : (upper - d) / (d - lower);
  }

  double slope(double d) {
    if (upper == Double.POSITIVE_INFINITY) {
      return 1;
    }
    return lower == Double.NEGATIVE_INFINITY ? -1 : (lower - upper) / ((d - lower) * (d - lower));
  }

  /** More digits than a double has, which would blur the thickness of a thin layer. */
  BigDecimal position(double x) {
    BigDecimal exact = new BigDecimal(x);
    if (upper == Double.POSITIVE_INFINITY) {
      return BigDecimal.valueOf(lower).add(exact);
    } else if (lower == Double.NEGATIVE_INFINITY) {
      return BigDecimal.valueOf(upper).subtract(exact);
    }
    BigDecimal sum = BigDecimal.valueOf(lower).multiply(exact).add(BigDecimal.valueOf(upper));
    return sum.divide(exact.add(BigDecimal.ONE), MathContext.DECIMAL128);
  }
}
