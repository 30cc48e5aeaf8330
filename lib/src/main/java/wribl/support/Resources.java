package wribl.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The files of {@code data/}, which travel inside the library's jar. */
public final class Resources {
  private static final String ROOT = "/wribl/data/";

  private Resources() {}

  /** Whether a file such as {@code cases/air-mucus.toml} is shipped. */
  public static boolean exists(String name) {
    return Resources.class.getResource(ROOT + name) != null;
  }

  /** The text of a shipped file. */
  public static String text(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(ROOT + name)) {
      if (in == null) {
        throw new InputException("the library ships no file " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
