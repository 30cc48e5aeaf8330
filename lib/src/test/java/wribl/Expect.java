package wribl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import wribl.support.InputException;

/** Assertions that several tests share. */
public final class Expect {
  private Expect() {}

  /** The call is refused as bad input, in one line that holds these words. */
  public static void assertRefused(String words, Executable call) {
    String message = String.valueOf(assertThrows(InputException.class, call, words).getMessage());
    assertTrue(message.contains(words) && !message.contains("\n"), message);
  }

  /** Equal to a relative tolerance. */
  public static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }
}
