package wribl.algebra;

import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.matheclipse.core.convert.AST2Expr;
import org.matheclipse.parser.client.ParserConfig;

/**
 * Keeps Qa and qa apart, and gamma apart from Gamma. Symja ignores the case of longer names. It has
 * a switch for that, but one for the whole process, which makes a user's own ExprEvaluator give
 * wrong answers. So a name goes in with its capitals written after it: Qa is qa$$10.
 */
final class SymjaNames {
  private static final String MARK = "$$";

  /** Text, a named character and a number in another base are passed over. */
  private static final Pattern NAME =
      Pattern.compile(SymjaNumbers.STRING + "|\\\\\\[\\w+]|\\^\\^\\w+|([\\p{L}$][\\p{L}\\d$]*)");

  private static final Pattern MARKED = Pattern.compile("(\\p{L}[\\p{L}\\d$]*)\\$\\$([01]+)");

  private SymjaNames() {}

  static String toSymja(String command) {
    return ParserConfig.PARSER_USE_LOWERCASE_SYMBOLS
        ? NAME.matcher(command).replaceAll(found -> Matcher.quoteReplacement(marked(found)))
        : command;
  }

  static String fromSymja(String answer) {
    return MARKED.matcher(answer).replaceAll(found -> Matcher.quoteReplacement(restored(found)));
  }

  private static String marked(MatchResult found) {
    String name = found.group(1);
    if (name == null || name.length() == 1 || name.startsWith("$")) {
      return found.group();
    }
    String lower = name.toLowerCase(Locale.ROOT);
    if (name.equals(AST2Expr.PREDEFINED_SYMBOLS_MAP.get(lower))) {
      return lower;
    }
    StringBuilder marked = new StringBuilder(lower).append(MARK);
    name.chars().forEach(letter -> marked.append(Character.isUpperCase(letter) ? 1 : 0));
    return marked.toString();
  }

  private static String restored(MatchResult found) {
    char[] letters = found.group(1).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (found.group(2).startsWith("1", i)) {
        letters[i] = Character.toUpperCase(letters[i]);
      }
    }
    return new String(letters);
  }
}
