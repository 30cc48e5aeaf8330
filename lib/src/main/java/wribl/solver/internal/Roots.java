package wribl.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The roots of a polynomial with complex coefficients, which Hipparchus does not offer. Laguerre's
 * method from zero finds the small ones first, so that dividing them out loses nothing.
 */
final class Roots {
  private static final int MOST_ITERATIONS = 200;

  private Roots() {}

  /** The coefficients start with the constant one. */
  static List<Complex> of(Complex[] coefficients) {
    int count = coefficients.length;
    while (count > 1 && coefficients[count - 1].norm() == 0) {
      count--;
    }
    Complex[] rest = Arrays.copyOf(coefficients, count);
    List<Complex> roots = new ArrayList<>();
    while (rest.length > 1) {
      Complex root = nearZero(rest);
      roots.add(root);
      for (int i = rest.length - 2; i > 0; i--) {
        rest[i] = rest[i].add(root.multiply(rest[i + 1]));
      }
      rest = Arrays.copyOfRange(rest, 1, rest.length);
    }
    return roots;
  }

  private static Complex nearZero(Complex[] coefficients) {
    int degree = coefficients.length - 1;
    Complex x = Complex.ZERO;
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      Complex value = Complex.ZERO;
      Complex slope = Complex.ZERO;
      Complex halfBend = Complex.ZERO;
      double noise = 0;
      for (int i = degree; i >= 0; i--) {
        halfBend = halfBend.multiply(x).add(slope);
        slope = slope.multiply(x).add(value);
        value = value.multiply(x).add(coefficients[i]);
        noise = noise * x.norm() + value.norm();
      }
      if (value.norm() <= 4e-16 * noise && Double.isFinite(noise)) {
        return x;
      }
      Complex spread =
          slope
              .multiply(slope)
              .multiply(degree - 1)
              .subtract(value.multiply(halfBend).multiply(2 * degree))
              .multiply(degree - 1)
              .sqrt();
      Complex larger =
          slope.add(
              slope.add(spread).norm() < slope.subtract(spread).norm() ? spread.negate() : spread);
      Complex step =
          larger.norm() == 0 ? new Complex(0.6, 0.8) : value.multiply(degree).divide(larger);
      // A shorter step now and then breaks a cycle.
      x = x.subtract(iteration % 10 == 0 ? step.multiply(0.37) : step);
    }
    return x;
  }
}
