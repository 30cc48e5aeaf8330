package wribl.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import wribl.support.internal.FixedPoint;

/**
 * A fixed-point number that knows how wrong it may be: the true value lies within {@code 2^error}
 * of {@code middle}, both in units of {@code 2^-bits}.
 */
record Ball(BigInteger middle, int error, int bits) {
  /** The error of a result that says nothing, such as the inverse of a ball that holds zero. */
  private static final int USELESS = 1 << 24;

  /** A number whose error is below this is as good as exact, even if it is zero. */
  private static final int NEGLIGIBLE = -500;

  Ball {
    error = Math.min(error, USELESS);
  }

  static Ball of(BigDecimal value, int bits) {
    BigDecimal scaled = value.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(bits)));
    return new Ball(scaled.toBigInteger(), 0, bits);
  }

  /** The sum of the weighted parts, over a divisor. */
  static Ball sum(BigInteger[] weights, Ball[] parts, BigInteger divisor, int bits) {
    BigInteger total = BigInteger.ZERO;
    int error = 0;
    for (int i = 0; i < parts.length; i++) {
      total = total.add(parts[i].middle.multiply(weights[i]));
      error = Math.max(error, parts[i].error + weights[i].bitLength() + 1);
    }
    error += Integer.SIZE - Integer.numberOfLeadingZeros(parts.length) - divisor.bitLength() + 1;
    return new Ball(
        divisor.equals(BigInteger.ONE) ? total : total.divide(divisor),
        Math.max(error, 0) + 1,
        bits);
  }

  Ball times(Ball other) {
    int worst = Math.max(error + other.size(), other.error + size()) - bits;
    return new Ball(middle.multiply(other.middle).shiftRight(bits), Math.max(worst, 0) + 2, bits);
  }

  Ball inverse() {
    if (middle.bitLength() < error + 4) {
      return new Ball(BigInteger.ZERO, USELESS, bits);
    }
    int worst = error + 2 * (bits - middle.bitLength()) + 3;
    return new Ball(
        BigInteger.ONE.shiftLeft(2 * bits).divide(middle), Math.max(worst, 0) + 1, bits);
  }

  Ball log() {
    if (middle.signum() <= 0 || middle.bitLength() < error + 4) {
      return new Ball(BigInteger.ZERO, USELESS, bits);
    }
    BigInteger log = FixedPoint.log(middle, bits);
    return new Ball(log, Math.max(error + bits - middle.bitLength() + 2, 28) + 1, bits);
  }

  /** How many more bits the arithmetic needs before this many are right; 0 or less if none. */
  int shortfall(int wanted) {
    if (error - bits < NEGLIGIBLE) {
      return 0;
    }
    int right = middle.bitLength() - error;
    return right > 2 ? wanted - right : Math.max(wanted, bits / 2);
  }

  double toDouble() {
    int dropped = Math.max(middle.bitLength() - 62, 0);
    return Math.scalb((double) middle.shiftRight(dropped).longValue(), dropped - bits);
  }

  BigDecimal toDecimal(int digits) {
    BigDecimal unit = new BigDecimal(BigInteger.ONE.shiftLeft(bits));
    return middle.bitLength() <= error
        ? BigDecimal.ZERO
        : new BigDecimal(middle).divide(unit, new MathContext(digits));
  }

  private int size() {
    return Math.max(middle.bitLength(), error) + 1;
  }
}
