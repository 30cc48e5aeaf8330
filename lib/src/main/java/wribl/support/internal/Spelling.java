package wribl.support.internal;

import java.util.Collection;
import java.util.regex.Pattern;

/** A flow rate is Qa in formulas and Q_a in tables, and users may write either anywhere. */
public final class Spelling {
  private static final Pattern FLOW_RATE = Pattern.compile("\\bQ_(?=[ac](_[zt]+)?\\b)");

  private Spelling() {}

  /** A name or a formula, with Qa for Q_a and Qc_z for Q_c_z. */
  public static String inFormula(String text) {
    return text.contains("Q_") ? FLOW_RATE.matcher(text).replaceAll("Q") : text;
  }

  /** The name, or Q_a for Qa and the reverse if only that is among these. */
  public static String among(Collection<String> names, String name) {
    String other =
        name.matches("Q_?[act]")
            ? (name.length() == 2 ? "Q_" : "Q") + name.replaceAll("Q_?", "")
            : name;
    return !names.contains(name) && names.contains(other) ? other : name;
  }
}
