package wribl.notebook;

import java.util.Map;
import wribl.support.ComputationException;

/** Assertions for a notebook. Each gives a line to show; all but an exercise throw when false. */
public final class Check implements Displayable {
  private static final int DIGITS = 8;

  private final String line;

  private Check(String line) {
    this.line = line;
  }

  /** Asserts a fact. */
  public static Check that(String what, boolean holds) {
    if (!holds) {
      throw new ComputationException("check failed: " + what);
    }
    return new Check("✓ " + what);
  }

  /** Asserts that a value lies within an absolute tolerance of the expected one. NaN never does. */
  public static Check close(String what, double actual, double expected, double tolerance) {
    return that(
        what
            + ": "
            + Digits.of(actual, DIGITS)
            + " (expected "
            + Digits.of(expected, DIGITS)
            + " ± "
            + Digits.of(tolerance, 2)
            + ")",
        within(actual, expected, tolerance));
  }

  /** Marks a student's answer without stopping the notebook. */
  public static Check exercise(String what, boolean solved) {
    return new Check(solved ? "✓ " + what : "○ " + what + ": not yet");
  }

  /** Marks a numerical answer, NaN while there is none, without giving the right one away. */
  public static Check exercise(String what, double answer, double expected, double tolerance) {
    if (Double.isNaN(answer)) {
      return exercise(what, false);
    }
    String given = Digits.of(answer, DIGITS);
    return within(answer, expected, tolerance)
        ? exercise(what + ": " + given, true)
        : new Check("✗ " + what + ": " + given + " is not it yet");
  }

  private static boolean within(double actual, double expected, double tolerance) {
    return Math.abs(actual - expected) <= tolerance;
  }

  @Override
  public Map<String, Object> mimeBundle() {
    return Map.of("text/plain", line);
  }

  @Override
  public String toString() {
    return line;
  }
}
