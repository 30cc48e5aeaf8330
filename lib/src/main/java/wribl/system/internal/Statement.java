package wribl.system.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wribl.formula.Formula;
import wribl.formula.Formula.Symbol;
import wribl.support.InputException;

/**
 * One line of a model: an equation, or the definition of a name.
 *
 * @param label how a message names it, such as "equation 2"
 */
public record Statement(String label, String text, Formula left, Formula right) {
  private static final Pattern DERIVATIVE = Pattern.compile("(.+)_([zt]+)");

  /** Parses {@code left = right}. */
  public static Statement parse(String label, String typed) {
    String text =
        typed
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u00A0', ' ')
            .replace("==", " =");
    int sign = text.indexOf('=');
    if (sign < 0 || sign != text.lastIndexOf('=')) {
      int place = sign < 0 ? text.length() : text.lastIndexOf('=');
      throw new InputException(label + ": " + Formula.pointAt(text, place, "it needs just one ="));
    }
    if (text.contains(")_")) {
      throw new InputException(
          label
              + ": "
              + Formula.pointAt(
                  text, text.indexOf(")_") + 1, "the derivative of a bracket is written Dz(...)"));
    }
    try {
      // As one formula first, so that an error quotes the whole line.
      Formula.parse(text.replace('=', '\u2212'));
      return new Statement(
          label,
          text,
          Formula.parse(text.substring(0, sign)),
          Formula.parse(" ".repeat(sign + 1) + text.substring(sign + 1)));
    } catch (InputException e) {
      throw new InputException(
          label + ": " + String.valueOf(e.getMessage()).replace('\u2212', '='));
    }
  }

  /** The definition of a name by a formula that has been parsed. */
  public static Statement defining(String name, Formula value) {
    return new Statement("the model's " + name, "", new Symbol(name, 0), value);
  }

  /** A name less the ending that makes it a derivative: d for d_zz. */
  public static String stem(String name) {
    Matcher parts = DERIVATIVE.matcher(name);
    return parts.matches() ? stem(parts.group(1)) : name;
  }

  /** The variables by which a name is differentiated: zzt for d_zzt. */
  public static String ending(String name) {
    return name.substring(stem(name).length()).replace("_", "");
  }

  /** The name that stands alone on its left; "" if there is none. */
  public String subject() {
    return left instanceof Symbol symbol && ending(symbol.name()).isEmpty() ? symbol.name() : "";
  }

  /** Its names, from left to right. */
  public List<Symbol> symbols() {
    List<Symbol> found = symbols(left);
    found.addAll(symbols(right));
    return found;
  }

  static List<Symbol> symbols(Formula formula) {
    List<Symbol> found = new ArrayList<>();
    if (formula instanceof Symbol symbol) {
      found.add(symbol);
    }
    for (Formula part : formula.parts()) {
      found.addAll(symbols(part));
    }
    return found;
  }

  /** The error that marks a place in it. */
  public InputException refusal(int position, String cause) {
    return new InputException(
        label + ": " + (text.isEmpty() ? cause : Formula.pointAt(text, position, cause)));
  }
}
