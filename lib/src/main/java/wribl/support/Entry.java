package wribl.support;

/**
 * A key and its value, as a user gave them.
 *
 * @param key with its sections, as in {@code film.d0}
 * @param value from a file: text, a list of values, or an empty map for an empty section
 * @param place the file and line, or "" if it came from code
 */
public record Entry(String key, Object value, String place) {
  /** The error that says what is wrong with it; the cause continues a sentence after the key. */
  public InputException refusal(String cause) {
    return new InputException((place.isEmpty() ? "" : place + ": ") + key + " " + cause);
  }
}
