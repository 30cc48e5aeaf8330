package wribl.algebra;

import edu.jas.arith.BigRational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import wribl.support.InputException;
import wribl.support.Interrupts;
import wribl.support.internal.FixedPoint;

/** Numerical values, with as many digits as the cancellation near a wall needs. */
final class Decimals {
  static final MathContext DOUBLE = new MathContext(20);
  private static final int FIRST_DIGITS = 60;
  private static final int MAX_DIGITS = 2000;

  private final Map<String, Double> values;
  private final MathContext context;
  private final Map<String, BigDecimal> known = new HashMap<>();
  private int digitsLost;

  private Decimals(Map<String, Double> values, int digits) {
    this.values = values;
    this.context = new MathContext(digits);
  }

  /** Doubles the digits until enough are left; what cancels in all of the last attempt is zero. */
  static BigDecimal value(Expression expression, Map<String, Double> values, MathContext wanted) {
    for (int digits = FIRST_DIGITS; ; digits *= 2) {
      Decimals attempt = new Decimals(values, digits);
      BigDecimal value = attempt.value(expression, 2 * digits > MAX_DIGITS);
      if (attempt.digitsLost + wanted.getPrecision() < digits || 2 * digits > MAX_DIGITS) {
        return value.round(wanted);
      }
    }
  }

  private BigDecimal value(Expression expression, boolean last) {
    Sum sum = new Sum();
    for (Map.Entry<Monomial, Fraction> term : expression.terms().entrySet()) {
      Fraction fraction = term.getValue();
      BigDecimal above = number(fraction.scale()).multiply(value(fraction.numerator()), context);
      BigDecimal below = BigDecimal.ONE;
      for (Map.Entry<Polynomial, Integer> factor : fraction.denominator().entrySet()) {
        below = below.multiply(value(factor.getKey()).pow(factor.getValue(), context), context);
      }
      for (Map.Entry<String, Integer> factor : term.getKey().powers().entrySet()) {
        BigDecimal power = variable(factor.getKey()).pow(Math.abs(factor.getValue()), context);
        above = factor.getValue() > 0 ? above.multiply(power, context) : above;
        below = factor.getValue() < 0 ? below.multiply(power, context) : below;
      }
      if (below.signum() != 0) {
        sum.add(above.divide(below, context));
      } else if (last || digitsLost == 0) {
        throw new InputException("division by zero at " + new TreeMap<>(values));
      }
    }
    int lostInCoefficients = digitsLost;
    digitsLost = 0;
    BigDecimal total = sum.total();
    digitsLost += lostInCoefficients;
    return total;
  }

  private BigDecimal value(Polynomial polynomial) {
    Interrupts.check();
    List<String> names = polynomial.variables();
    Sum sum = new Sum();
    polynomial
        .jas()
        .getMap()
        .forEach(
            (powers, coefficient) -> {
              BigDecimal term = new BigDecimal(coefficient.getVal());
              for (int i = 0; i < names.size(); i++) {
                term = term.multiply(power(names.get(i), (int) powers.getVal(i)), context);
              }
              sum.add(term);
            });
    return sum.total();
  }

  private BigDecimal power(String name, int exponent) {
    BigDecimal base = variable(name);
    return known.computeIfAbsent(name + "^" + exponent, k -> base.pow(exponent, context));
  }

  private BigDecimal variable(String name) {
    return known.computeIfAbsent(name, k -> Symbols.isLog(k) ? logarithm(k) : given(k));
  }

  private BigDecimal logarithm(String name) {
    BigDecimal x =
        Symbols.isLogOfNumber(name)
            ? number(Logarithms.argument(name))
            : given(Symbols.withoutLog(name));
    if (x.signum() <= 0) {
      throw new InputException(name + " needs a positive value, not " + x);
    }
    // Spare digits for a logarithm that is small, and for an argument that is.
    int digits = context.getPrecision() + 2 * DOUBLE.getPrecision() + Math.max(0, x.scale());
    int bits = 10 * digits / 3;
    BigDecimal one = new BigDecimal(BigInteger.ONE.shiftLeft(bits));
    return new BigDecimal(FixedPoint.log(x.multiply(one).toBigInteger(), bits))
        .divide(one, context);
  }

  private BigDecimal given(String name) {
    Double value = values.get(name);
    if (value == null || !Double.isFinite(value)) {
      throw new InputException("the symbol " + name + " needs a finite value");
    }
    return BigDecimal.valueOf(value);
  }

  private BigDecimal number(BigRational x) {
    return new BigDecimal(x.numerator()).divide(new BigDecimal(x.denominator()), context);
  }

  /** Notes how many digits cancel. */
  private final class Sum {
    private BigDecimal total = BigDecimal.ZERO;
    private BigDecimal largest = BigDecimal.ZERO;

    void add(BigDecimal term) {
      total = total.add(term, context);
      largest = largest.max(term.abs());
    }

    BigDecimal total() {
      if (largest.signum() != 0) {
        int lost = total.signum() == 0 ? context.getPrecision() : order(largest) - order(total);
        digitsLost = Math.max(digitsLost, lost);
        return lost > context.getPrecision() - 5 ? BigDecimal.ZERO : total;
      }
      return total;
    }

    private int order(BigDecimal x) {
      return x.precision() - x.scale();
    }
  }
}
