package wribl.support;

import org.tomlj.TomlParseResult;

/** Parses TOML, turning the first syntax error into a one-line message. */
public final class Toml {
  private Toml() {}

  /** Parses a text; {@code source} names it in messages. */
  public static TomlParseResult parse(String text, String source) {
    TomlParseResult result = org.tomlj.Toml.parse(text);
    if (result.hasErrors()) {
      var error = result.errors().get(0);
      throw new InputException(
          source + ", line " + error.position().line() + ": " + error.getMessage());
    }
    return result;
  }
}
