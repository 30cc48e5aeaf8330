package wribl.support;

/** The user pressed Stop, or the thread was otherwise interrupted. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Has no stack trace: where the work stood is of no interest. */
  public StoppedException() {
    super("stopped", null, false, false);
  }
}
