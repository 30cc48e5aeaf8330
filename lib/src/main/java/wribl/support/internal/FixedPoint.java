package wribl.support.internal;

import java.math.BigInteger;

/** Numbers in units of 2^-bits. At a hundred digits, Apfloat's logarithm is far slower. */
public final class FixedPoint {
  private FixedPoint() {}

  /** The natural logarithm of a positive number. */
  public static BigInteger log(BigInteger x, int bits) {
    // Powers of two bring the argument between 2/3 and 4/3, where the series is quick.
    int octaves = x.add(x.shiftRight(1)).bitLength() - 1 - bits;
    BigInteger log = logNearOne(x.shiftRight(octaves), bits);
    if (octaves != 0) {
      BigInteger log2 = logNearOne(BigInteger.TWO.shiftLeft(bits), bits);
      log = log.add(log2.multiply(BigInteger.valueOf(octaves)));
    }
    return log;
  }

  /** 2 artanh((x - 1) / (x + 1)). */
  private static BigInteger logNearOne(BigInteger x, int bits) {
    BigInteger one = BigInteger.ONE.shiftLeft(bits);
    BigInteger power = x.subtract(one).abs().shiftLeft(bits).divide(x.add(one));
    BigInteger square = power.multiply(power).shiftRight(bits);
    BigInteger sum = BigInteger.ZERO;
    for (long k = 1; power.signum() > 0; k += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(k)));
      power = power.multiply(square).shiftRight(bits);
    }
    return x.compareTo(one) < 0 ? sum.shiftLeft(1).negate() : sum.shiftLeft(1);
  }
}
