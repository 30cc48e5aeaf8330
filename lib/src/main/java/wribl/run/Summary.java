package wribl.run;

import wribl.notebook.Digits;

/**
 * How a run went.
 *
 * @param steps accepted steps in time
 * @param points the most that the grid had
 * @param spatialError the largest estimate of the grid's error in d, relative to the thinner layer
 *     at that place
 * @param message why it failed, or that it is unresolved or unreliable; empty if all is well
 * @param reliableUntil the time up to which the tolerance and round-off do not decide the result:
 *     the final time if that is the whole run, and NaN if the run did not find out
 * @param note what else its reader should know; often empty
 */
public record Summary(
    StopReason stopReason,
    double finalTime,
    long steps,
    double solveSeconds,
    int points,
    double spatialError,
    String message,
    double reliableUntil,
    String note) {
  /** Of a run that does not say how far it is reliable. */
  public Summary(
      StopReason stopReason,
      double finalTime,
      long steps,
      double solveSeconds,
      int points,
      double spatialError,
      String message) {
    this(stopReason, finalTime, steps, solveSeconds, points, spatialError, message, Double.NaN, "");
  }

  /** One line for a reader, without the timing. */
  @Override
  public String toString() {
    String how =
        switch (stopReason) {
          case END_TIME -> "reached";
          case PLUG -> "plugged at";
          case DRY_OUT -> "dried out at";
          case INTERRUPTED -> "was interrupted at";
          case FAILED -> "failed at";
        };
    return "The run "
        + how
        + " t = "
        + Digits.of(finalTime, 6)
        + " after "
        + steps
        + " steps on up to "
        + points
        + " points; estimated spatial error "
        + Digits.of(spatialError, 1)
        + "."
        + (message.isEmpty() ? "" : " " + message)
        + (note.isEmpty() ? "" : " " + note);
  }
}
