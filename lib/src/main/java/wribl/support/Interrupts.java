package wribl.support;

/** A notebook's stop button only sets the thread's interrupt flag, so long loops poll it. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link StoppedException}, and clears the flag, if the thread was interrupted. */
  public static void check() {
    if (Thread.interrupted()) {
      throw new StoppedException();
    }
  }
}
