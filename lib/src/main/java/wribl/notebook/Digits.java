package wribl.notebook;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for reading, the same in every locale and JDK. */
public final class Digits {
  private Digits() {}

  /** A value rounded to this many significant digits. */
  public static String of(double value, int significant) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(significant)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 7
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
