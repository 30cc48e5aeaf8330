package wribl.run.internal;

import wribl.cases.Case;
import wribl.notebook.Digits;
import wribl.problem.Curvature;

/** Whether the paper's truncated curvature matters to a result. */
public final class Truncation {
  /** Below this slope the two curvatures agree to about 1%: see docs/accuracy.md. */
  private static final double STEEP = 0.2;

  private Truncation() {}

  /** One line for a result whose interface gets this steep; empty if there is nothing to say. */
  public static String caution(Case setup, double steepest) {
    if (setup.curvature() == Curvature.FULL
        || !(steepest > STEEP)
        || setup.number("flow.Ca") == 0) {
      return "";
    }
    return "The slope reaches "
        + Digits.of(steepest, 2)
        + ", where the paper's truncated curvature changes the result: set curvature = \"full\".";
  }
}
