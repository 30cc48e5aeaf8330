package wribl.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlInvalidTypeException;
import org.tomlj.TomlTable;
import wribl.problem.Boundary;
import wribl.problem.Geometry;
import wribl.problem.Problem;
import wribl.support.InputException;
import wribl.support.Toml;

/** The format of a model folder, as docs/models.md describes it. */
final class ModelFiles {
  private static final long FORMAT_VERSION = 1;
  private static final String INDEX = "model.toml";

  private ModelFiles() {}

  /** A name becomes a file's name, so it must not be able to leave the folder. */
  static void checkName(String name) {
    boolean plain = !name.isEmpty() && Character.isLetter(name.charAt(0));
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      plain &= c < 128 && (Character.isLetterOrDigit(c) || c == '_');
    }
    if (!plain) {
      throw new InputException("a coefficient's name is letters, digits and _, not " + name);
    }
  }

  static SortedMap<String, String> write(Model model) {
    Problem problem = model.problem();
    StringBuilder index = new StringBuilder("format_version = " + FORMAT_VERSION + "\n");
    entry(index, "name", problem.name());
    entry(index, "geometry", lower(problem.geometry()));
    index.append("layers = ").append(problem.layers().size()).append('\n');
    entry(index, "interfacial_pressure", problem.interfacialPressure());
    entry(index, "parameters", String.join(" ", problem.parameters()));
    entry(index, "coefficients", String.join(" ", model.coefficients().keySet()));
    boundary(index, "inner", problem.inner());
    boundary(index, "outer", problem.outer());
    index.append("\n# Each term is factor | coefficient | monomial. An equation's terms sum to 0.");
    index.append("\n[terms]\n");
    for (Equation equation : Equation.values()) {
      index.append(lower(equation)).append(" = [\n");
      for (Term term : model.terms()) {
        if (term.equation() == equation) {
          String monomial = String.join(" ", term.monomial());
          String line = String.join(" | ", term.factor(), term.coefficient(), monomial);
          index.append("  ").append(quoted(line)).append(",\n");
        }
      }
      index.append("]\n");
    }
    index.append("\n[profiles]\n");
    model.profiles().forEach((name, text) -> entry(index, name, text));
    SortedMap<String, String> files = new TreeMap<>(Map.of(INDEX, index.toString()));
    model.coefficients().forEach((name, text) -> files.put(name + ".txt", text.strip() + "\n"));
    return files;
  }

  static Model read(UnaryOperator<String> files, String folder) {
    TomlTable index = Toml.parse(files.apply(INDEX), folder + INDEX);
    try {
      long version = required(index.getLong("format_version"), "format_version");
      if (version != FORMAT_VERSION) {
        throw new InputException("format_version " + version + " needs a later release");
      }
      Map<String, String> coefficients = new TreeMap<>();
      for (String name : words(text(index, "coefficients"))) {
        checkName(name);
        coefficients.put(name, files.apply(name + ".txt").strip());
      }
      Map<String, String> profiles = new TreeMap<>();
      TomlTable profileTable = required(index.getTable("profiles"), "profiles");
      for (String name : profileTable.keySet()) {
        profiles.put(name, required(profileTable.getString(List.of(name)), name));
      }
      return new Model(problem(index), coefficients, terms(index), profiles);
    } catch (InputException | TomlInvalidTypeException e) {
      throw new InputException(folder + INDEX + ": " + e.getMessage());
    }
  }

  private static Problem problem(TomlTable index) {
    String name = text(index, "name");
    boolean planar = choice(index, "geometry", Geometry.values()) == Geometry.PLANAR;
    long layers = required(index.getLong("layers"), "layers");
    return (planar ? Problem.planar(name) : Problem.cylindrical(name))
        .layers((int) Math.max(0, Math.min(layers, Integer.MAX_VALUE)))
        .inner(boundary(required(index.getTable(List.of("inner")), "inner")))
        .outer(boundary(required(index.getTable(List.of("outer")), "outer")))
        .interfacialPressure(text(index, "interfacial_pressure"));
  }

  private static List<Term> terms(TomlTable index) {
    List<Term> terms = new ArrayList<>();
    for (Equation equation : Equation.values()) {
      List<String> key = List.of("terms", lower(equation));
      TomlArray lines = required(index.getArray(key), String.join(".", key));
      for (int i = 0; i < lines.size(); i++) {
        String[] parts = lines.getString(i).split("\\|", -1);
        if (parts.length != 3) {
          throw new InputException("not factor | coefficient | monomial: " + lines.getString(i));
        }
        terms.add(new Term(equation, parts[0].strip(), parts[1].strip(), words(parts[2])));
      }
    }
    return terms;
  }

  private static Boundary boundary(TomlTable table) {
    Boundary.Kind kind = choice(table, "kind", Boundary.Kind.values());
    return new Boundary(kind, text(table, "position"), text(table, "slip_length"));
  }

  private static void boundary(StringBuilder index, String side, Boundary boundary) {
    index.append("\n[").append(side).append("]\n");
    entry(index, "kind", lower(boundary.kind()));
    entry(index, "position", boundary.position());
    entry(index, "slip_length", boundary.slipLength());
  }

  private static <T extends Enum<T>> T choice(TomlTable table, String key, T[] options) {
    for (T option : options) {
      if (lower(option).equals(text(table, key))) {
        return option;
      }
    }
    throw new InputException(key + " cannot be '" + text(table, key) + "'");
  }

  private static String text(TomlTable table, String key) {
    return required(table.getString(List.of(key)), key);
  }

  private static <T> T required(@Nullable T value, String key) {
    if (value == null) {
      throw new InputException(key + " is missing");
    }
    return value;
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>(List.of(text.split(" ", -1)));
    words.removeAll(List.of(""));
    return words;
  }

  private static void entry(StringBuilder index, String key, String value) {
    index.append(key).append(" = ").append(quoted(value)).append('\n');
  }

  private static String quoted(String text) {
    return "\"" + org.tomlj.Toml.tomlEscape(text) + "\"";
  }

  private static String lower(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
