package wribl.algebra;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wribl.model.internal.Amplitudes;

/** What a name means: whether it varies, with what, and how its derivatives are named. */
final class Symbols {
  static final String R = "r";
  static final String LOG_R = "log(r)";

  /** A function of z and t, or of r too, and then the derivatives taken of it: Qa_zz, u_a_rz. */
  private static final Pattern FIELD =
      Pattern.compile(
          "(d|Q[ca]|p|jump|kappa|" + Amplitudes.PATTERN + "|([uvwp]'*_[ca]))(?:_(r*)(z*)(t*))?");

  private static final Pattern MULTIPLIER =
      Pattern.compile("r|log\\(r\\)|Ca|(Re|Pe|B|G|A'*|C'*)_[ca]|C\\d+");

  private Symbols() {}

  static String log(String name) {
    return "log(" + name + ")";
  }

  /** What a name of the form log(x) is the logarithm of; any other name itself. */
  static String withoutLog(String name) {
    return isLog(name) ? name.substring(4, name.length() - 1) : name;
  }

  static boolean isLog(String name) {
    return name.startsWith("log(");
  }

  static boolean isLogOfNumber(String name) {
    return isLog(name) && Character.isDigit(name.charAt(4));
  }

  /** Whether terms are collected by this symbol. The rest, d among them, make the coefficients. */
  static boolean isCollected(String name) {
    return !name.equals("d") && (isField(name) || MULTIPLIER.matcher(name).matches());
  }

  static boolean isField(String name) {
    return FIELD.matcher(name).matches();
  }

  /** Whether it is a function of r, z and t that is not known yet. */
  static boolean variesAcross(String name) {
    Matcher field = FIELD.matcher(name);
    return field.matches() && field.group(2) != null;
  }

  /** The function of which this may be a derivative. */
  static String base(String name) {
    Matcher field = FIELD.matcher(name);
    return field.matches() ? field.group(1) : name;
  }

  /** The derivatives in a name, such as "rzz". */
  static String derivatives(String name) {
    return name.substring(Math.min(name.length(), base(name).length() + 1));
  }

  /** The name of the derivative of a field. */
  static String differentiated(String name, String coordinate) {
    String all = derivatives(name) + coordinate;
    StringBuilder result = new StringBuilder(base(name)).append('_');
    for (char letter : "rzt".toCharArray()) {
      all.chars().filter(c -> c == letter).forEach(result::appendCodePoint);
    }
    return result.toString();
  }
}
