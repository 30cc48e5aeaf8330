package wribl.cases;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wribl.formula.Formula;
import wribl.notebook.Digits;
import wribl.support.Entry;
import wribl.support.InputException;
import wribl.support.Words;

/** The values in {@code [flow]} that are formulas in the others, and the helpers that they name. */
final class FlowFormulas {
  private static final String FLOW = "flow.";
  private static final int MOST_HELPERS = 100;

  /** A formula, and the key that each of its names stands for. */
  private record Definition(Entry entry, Formula formula, Map<String, String> keys) {}

  private final List<String> names;
  private final List<String> helpers = new ArrayList<>();
  private final List<String> zeroByDefault;
  private final List<Entry> entries;

  /** Each comes after those that it needs. */
  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  /**
   * Refuses a formula that cannot be read, names what has no value, or needs itself.
   *
   * @param parameters the keys that the equations need
   * @param entries as they were typed; of two for one key, the later counts
   */
  FlowFormulas(List<String> parameters, List<String> zeroByDefault, Collection<Entry> entries) {
    names = new ArrayList<>(parameters);
    this.entries = List.copyOf(entries);
    boolean si = entries.stream().anyMatch(entry -> entry.key().matches("(?i)physical\\..*"));
    this.zeroByDefault = si ? List.of() : zeroByDefault;
    parameters.forEach(key -> visit(key, new ArrayList<>()));
  }

  /** The keys that only formulas use. */
  List<String> helpers() {
    return helpers;
  }

  /** Works out every formula, so that it is then read and checked as a number is. */
  void evaluate(Values values) {
    definitions.forEach(
        (key, definition) -> {
          Map<String, Double> numbers = new HashMap<>();
          definition.keys.forEach((name, other) -> numbers.put(name, values.number(other, 0)));
          double value = definition.formula.evaluate(numbers);
          if (!Double.isFinite(value)) {
            throw definition.entry.refusal(
                "= "
                    + Words.quoted(definition.entry.value())
                    + " must be a finite number, but comes to "
                    + value);
          }
          values.compute(key, value);
        });
  }

  /** What a saved case holds for a key with this value. */
  Object saved(String key, Object value) {
    Definition definition = definitions.get(key);
    return definition == null ? value : definition.entry.value().toString().strip();
  }

  /** What the formulas come to, in a sentence; absent if there are none. */
  Optional<String> describe(Case setup) {
    return definitions.keySet().stream()
        .map(key -> key.substring(FLOW.length()) + " = " + Digits.of(setup.number(key), 5))
        .reduce((some, next) -> some + ", " + next)
        .map(all -> "The formulas give " + all + ".");
  }

  private void visit(String key, List<String> path) {
    Entry entry = find(key).orElse(null);
    if (entry == null
        || definitions.containsKey(key)
        || !(entry.value() instanceof String text)
        || Values.looksLikeNumber(text)) {
      return;
    } else if (path.contains(key)) {
      List<String> circle = new ArrayList<>(path.subList(path.indexOf(key), path.size()));
      circle.add(key);
      throw entry.refusal("is circular: " + String.join(" needs ", circle).replace(FLOW, ""));
    }
    Formula formula = parse(entry, text);
    Map<String, String> keys = new LinkedHashMap<>();
    formula.symbols().forEach(name -> keys.put(name, keyOf(name, entry)));
    path.add(key);
    keys.values().forEach(other -> visit(other, path));
    path.remove(key);
    definitions.put(key, new Definition(entry, formula, keys));
  }

  private static Formula parse(Entry entry, String text) {
    try {
      if (text.length() > Values.MAX_FORMULA_LENGTH) {
        throw new InputException(
            "it is past the limit of " + Values.MAX_FORMULA_LENGTH + " characters");
      }
      Formula formula = Formula.parse(text);
      // A trial finds the functions that do not exist.
      Map<String, Double> trial = new HashMap<>();
      formula.symbols().forEach(name -> trial.put(name, 1.0));
      formula.evaluate(trial);
      return formula;
    } catch (InputException e) {
      throw unusable(entry, String.valueOf(e.getMessage()));
    }
  }

  /** The key that a name in a formula stands for. A new one becomes a helper. */
  private String keyOf(String name, Entry user) {
    String key = Words.match(FLOW + name, names).orElse(FLOW + name);
    if (!names.contains(key)) {
      names.add(key);
      helpers.add(key);
    }
    if (helpers.size() > MOST_HELPERS) {
      throw unusable(user, "the formulas are past the limit of " + MOST_HELPERS + " names");
    } else if (find(key).isEmpty() && !zeroByDefault.contains(key)) {
      List<String> given =
          entries.stream()
              .map(Entry::key)
              .filter(other -> other.regionMatches(true, 0, FLOW, 0, FLOW.length()))
              .filter(other -> !other.equalsIgnoreCase(user.key()))
              .map(other -> other.substring(FLOW.length()))
              .toList();
      String hint = Words.meant(name, given).map(one -> "; did you mean " + one + "?").orElse("");
      throw unusable(user, "[flow] gives no " + Words.quoted(name) + hint);
    }
    return key;
  }

  private Optional<Entry> find(String key) {
    return entries.stream()
        .filter(entry -> Words.match(entry.key(), names).orElse("").equals(key))
        .reduce((earlier, later) -> later)
        .map(entry -> new Entry(key, entry.value(), entry.place()));
  }

  private static InputException unusable(Entry entry, String cause) {
    return entry.refusal(
        "must be a finite number or a formula in the rest of [flow], not "
            + Words.quoted(entry.value())
            + ": "
            + cause);
  }
}
