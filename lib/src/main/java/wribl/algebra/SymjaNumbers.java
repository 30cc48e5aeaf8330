package wribl.algebra;

import java.util.regex.Pattern;

/** Translates numbers between Java's notation, 9.9E-4, and Symja's, 9.9`*^-4. */
final class SymjaNumbers {
  static final String STRING = "\"(?:[^\"\\\\]|\\\\.)*+\"";

  /** Not the end of a name, of a slot or of a number in another base. */
  private static final Pattern WITH_EXPONENT =
      Pattern.compile(
          STRING + "|(?<![\\p{L}\\d$#.`]|\\^\\^)((?:\\d+\\.?\\d*|\\.\\d+)[eE][-+]?\\d+)");

  /** The digits, a mark that may give their precision, and any power of ten. */
  private static final Pattern MARKED =
      Pattern.compile(STRING + "|([\\d.]+)`[\\d.]*(?:\\*\\^([-+]?\\d+))?");

  private SymjaNumbers() {}

  /**
   * With exact fractions for such as 9.9E-4, which Symja would read as 9.9 e - 4. They are exact
   * because it takes a floating-point number below about 1e-15 for zero.
   */
  static String toSymja(String command) {
    return WITH_EXPONENT
        .matcher(command)
        .replaceAll(
            found -> found.group(1) == null ? "$0" : "(" + Expression.parse(found.group(1)) + ")");
  }

  /** With numbers that Java, a formula and {@link #toSymja} can read. */
  static String fromSymja(String answer) {
    return MARKED
        .matcher(answer)
        .replaceAll(
            found -> found.group(1) == null ? "$0" : found.group(2) == null ? "$1" : "$1E$2");
  }
}
