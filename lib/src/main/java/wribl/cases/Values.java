package wribl.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import wribl.formula.Formula;
import wribl.support.Entry;
import wribl.support.InputException;
import wribl.support.Words;

/** Gives a case's entries their types, and remembers every value used, defaults included. */
final class Values {
  /** In place of a default. */
  static final double REQUIRED = Double.NaN;

  /** What a saved case holds in place of a function, which cannot be written down. */
  static final String FUNCTION = "<function from a notebook>";

  static final int MAX_FORMULA_LENGTH = 2000;

  private final Map<String, Entry> given;
  private final String source;
  private final Map<String, Object> used = new HashMap<>();
  private final Map<String, Object> computed = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  Values(Map<String, Entry> given, String source) {
    this.given = given;
    this.source = source;
  }

  Map<String, Object> used() {
    return Map.copyOf(used);
  }

  void use(String key, Object value) {
    used.put(key, value);
  }

  /** From now on the key, which holds a formula, reads as this number. */
  void compute(String key, double value) {
    computed.put(key, value);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Notes what is accepted but probably not meant; the cause continues a sentence after the key.
   */
  void warn(String key, String cause) {
    warnings.add(key + " " + cause + ".");
  }

  /** Leaves a key out of the saved case. */
  void forget(String key) {
    used.remove(key);
  }

  boolean has(String key) {
    return given.containsKey(key);
  }

  boolean hasSection(String name) {
    for (String key : given.keySet()) {
      if (key.startsWith(name + ".")) {
        return true;
      }
    }
    return false;
  }

  /** Which of these rival keys is given; "" if none is. */
  String oneOf(List<String> keys) {
    String found = "";
    for (String key : keys) {
      if (has(key) && !found.isEmpty()) {
        throw refusal(key, "and " + found + " exclude each other; keep one");
      }
      found = has(key) ? key : found;
    }
    return found;
  }

  Object raw(String key) {
    Entry entry = given.get(key);
    if (entry == null) {
      throw refusal(key, "is missing");
    }
    return entry.value();
  }

  boolean isNumber(String key) {
    return raw(key) instanceof Number || looksLikeNumber(raw(key).toString());
  }

  static boolean looksLikeNumber(String text) {
    return Words.number(text).isPresent() || hasDecimalComma(text);
  }

  /** Whether the key is this word, which is also its default. */
  boolean isWord(String key, String word) {
    use(key, word);
    return !has(key) || raw(key).toString().strip().equalsIgnoreCase(word);
  }

  double number(String key, double fallback) {
    double value =
        has(key) || Double.isNaN(fallback)
            ? finite(key, computed.getOrDefault(key, raw(key)))
            : fallback;
    use(key, value);
    return value;
  }

  double positive(String key, double fallback) {
    double value = number(key, fallback);
    require(key, value > 0, "positive");
    return value;
  }

  double notNegative(String key, double fallback) {
    double value = number(key, fallback);
    require(key, value >= 0, "zero or positive");
    return value;
  }

  long whole(String key, double fallback, long least, long most) {
    double value = number(key, fallback);
    require(key, value == Math.rint(value), "a whole number");
    require(key, value >= least && value <= most, "within the limits " + least + " and " + most);
    return (long) value;
  }

  /** A list of lists of numbers; none if the key is absent. */
  List<List<Double>> rows(String key) {
    List<List<Double>> rows = new ArrayList<>();
    if (has(key)) {
      for (Object row : list(key, raw(key))) {
        rows.add(list(key, row).stream().map(cell -> finite(key, cell)).toList());
      }
      use(key, List.copyOf(rows));
    }
    return rows;
  }

  /** A list of numbers, or one alone; none if the key is absent. */
  List<Double> numbers(String key) {
    if (!has(key)) {
      return List.of();
    }
    boolean single = raw(key) instanceof Number || raw(key) instanceof String;
    List<Double> numbers =
        (single ? List.of(raw(key)) : list(key, raw(key)))
            .stream().map(cell -> finite(key, cell)).toList();
    use(key, numbers);
    return numbers;
  }

  /** Whether the key held a function when the case was saved. */
  boolean isLost(String key) {
    return has(key) && raw(key).equals(FUNCTION);
  }

  InputException lost(String key) {
    return refusal(key, "was a function from a notebook; give it again there, with Case.with");
  }

  /** The notebook's function that the key holds, if it holds one. */
  @Nullable DoubleUnaryOperator function(String key) {
    if (isLost(key)) {
      use(key, FUNCTION);
      return x -> {
        throw lost(key);
      };
    } else if (raw(key) instanceof DoubleUnaryOperator function) {
      use(key, FUNCTION);
      return function;
    }
    return null;
  }

  Formula formula(String key, List<String> symbols) {
    String text = raw(key).toString();
    try {
      if (text.length() > MAX_FORMULA_LENGTH) {
        throw new InputException("it is past the limit of " + MAX_FORMULA_LENGTH + " characters");
      }
      Formula formula = Formula.parse(text);
      Map<String, Double> trial = new HashMap<>();
      symbols.forEach(symbol -> trial.put(symbol, 1.0));
      formula.evaluate(trial);
      use(key, text);
      return formula;
    } catch (InputException e) {
      throw refusal(
          key,
          "must be a number or a formula in " + String.join(", ", symbols) + ": " + e.getMessage());
    }
  }

  /** Refuses the number just read, unless a condition holds. */
  void require(String key, boolean condition, String what) {
    if (!condition) {
      double value = (Double) used.getOrDefault(key, Double.NaN);
      throw refusal(key, "must be " + what + ", not " + Words.of(value));
    }
  }

  InputException refusal(String key, String cause) {
    return given.getOrDefault(key, new Entry(key, "", source)).refusal(cause);
  }

  private double finite(String key, Object value) {
    String text = value.toString();
    double number =
        value instanceof Number boxed ? boxed.doubleValue() : Words.number(text).orElse(Double.NaN);
    if (hasDecimalComma(text)) {
      throw refusal(
          key,
          "= "
              + Words.quoted(text)
              + " is ambiguous: write a decimal point, and no separator of thousands");
    } else if (!Double.isFinite(number)) {
      String shown = value instanceof DoubleUnaryOperator ? "a function" : Words.quoted(text);
      throw refusal(key, "must be a finite number, not " + shown);
    }
    // Adding zero turns -0 into 0, as saving the case would.
    return number + 0.0;
  }

  private static boolean hasDecimalComma(String text) {
    return text.indexOf(',') >= 0 && Words.number(text.replaceAll("[,. ]", "")).isPresent();
  }

  private List<?> list(String key, Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    } else if (value instanceof int[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    } else if (value instanceof Object[] array) {
      return List.of(array);
    } else if (value instanceof List<?> list) {
      return list;
    }
    throw refusal(
        key,
        key.equals("film.modes")
            ? "must be a list of lists, such as [[1, 0.01], [3, 0.002]]"
            : "must be a list of numbers");
  }
}
