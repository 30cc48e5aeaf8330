package wribl.support;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Turns TOML as people type it into strict TOML with the same lines. Every bare value is put in
 * quotes, so that one reader of numbers serves .86, "0.86" and 0.86 alike.
 */
final class TypedToml {
  private static final int MAX_DEPTH = 8;
  private static final int MAX_KEY_LENGTH = 200;

  private final String text;
  private final String source;
  private final StringBuilder strict = new StringBuilder();
  private final Deque<Character> brackets = new ArrayDeque<>();
  private int at;
  private int keyLength;
  private boolean inValue;
  private boolean spacedComma;
  private int tightComma = -1;

  TypedToml(String text, String source) {
    this.text = text;
    this.source = source;
  }

  String withValuesQuoted() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        at = find("\n", at);
      } else if (c != '\n' && (c == '\t' || c == '\u200B' || Character.isSpaceChar(c))) {
        strict.append(' ');
        at++;
      } else if ("\"'\u201C\u201E\u2018".indexOf(c) >= 0) {
        string(c);
      } else if (inValue && "\n[]{},".indexOf(c) < 0) {
        bareValue();
      } else {
        structure(c);
        strict.append(c);
        at++;
      }
    }
    return strict.append('\n').toString();
  }

  private void structure(char c) {
    if (c == '=') {
      inValue = true;
      keyLength = 0;
    } else if (c == '\n' && brackets.isEmpty()) {
      inValue = false;
      keyLength = 0;
    } else if (inValue && (c == '[' || c == '{')) {
      brackets.push(c);
      inValue = c == '[';
      spacedComma = false;
      tightComma = -1;
      if (brackets.size() > MAX_DEPTH) {
        throw error(at, "brackets are nested past the limit of " + MAX_DEPTH);
      }
    } else if ((c == ']' || c == '}') && !brackets.isEmpty()) {
      if (spacedComma && tightComma >= 0) {
        throw error(
            tightComma,
            "a comma between digits is ambiguous in this list; write decimals with a point,"
                + " and put a space after each comma");
      }
      brackets.pop();
      inValue = true;
    } else if (c == ',' && !brackets.isEmpty()) {
      inValue = brackets.peek() == '[';
    } else if (!inValue && ++keyLength > MAX_KEY_LENGTH) {
      throw error(at, "expected key = value");
    }
  }

  private void bareValue() {
    int end = find(brackets.isEmpty() ? "#\n" : "#\n,]}", at);
    String value = text.substring(at, end).strip();
    if (text.startsWith(",", end) && end + 1 < text.length()) {
      char next = text.charAt(end + 1);
      spacedComma |= Character.isWhitespace(next);
      boolean wholeNumbers =
          Character.isDigit(next)
              && value.indexOf('.') < 0
              && text.substring(end + 1, find("#\n,]}", end + 1)).indexOf('.') < 0;
      tightComma = wholeNumbers ? end : tightComma;
    }
    strict.append(Toml.literal(value));
    at = end;
  }

  private void string(char quote) {
    int start = at;
    if (quote != '"' && quote != '\'') {
      at = closed(start, find("\u201C\u201D\u2019\"\n", start + 1)) + 1;
      strict.append(Toml.literal(text.substring(start + 1, at - 1)));
      return;
    }
    String triple = String.valueOf(quote).repeat(3);
    String mark = text.startsWith(triple, at) ? triple : String.valueOf(quote);
    at += mark.length();
    while (at < text.length() && !text.startsWith(mark, at)) {
      if (mark.length() == 1) {
        closed(start, at);
      }
      at += quote == '"' && text.charAt(at) == '\\' ? 2 : 1;
    }
    at = closed(start, at) + mark.length();
    strict.append(text, start, at);
  }

  private int closed(int start, int end) {
    if (end >= text.length() || text.charAt(end) == '\n') {
      throw error(start, "a quotation mark is never closed");
    }
    return end;
  }

  private int find(String characters, int from) {
    int end = from;
    while (end < text.length() && characters.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private InputException error(int position, String cause) {
    long line = text.substring(0, position).chars().filter(c -> c == '\n').count() + 1;
    return new InputException(source + ", line " + line + ": " + cause);
  }
}
