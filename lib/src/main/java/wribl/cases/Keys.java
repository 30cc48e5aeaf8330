package wribl.cases;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import wribl.cases.internal.Further;
import wribl.cases.internal.OwnEquations;
import wribl.problem.Problem;
import wribl.support.Entry;
import wribl.support.Words;

/** The keys that a case can have. */
final class Keys {
  static final String EQUATIONS = "equations";
  static final String ADDITIONS = "additions";
  static final List<String> IMPOSED = List.of("driving.pressure_gradient", "driving.flow_rate");
  static final List<String> SHAPES = List.of("film.shape", "film.table", "film.from_run");

  private static final Map<String, Double> SWITCHED_ON_BY_SECTION =
      Map.of(
          "plug.radius",
          Physics.PLUG_RADIUS,
          "precursor.h0",
          Physics.PRECURSOR_H0,
          OpenKeys.NOISE,
          0.0);
  private static final List<String> OF_DERIVED_MODELS =
      Stream.of(
              IMPOSED,
              section("driving", "body_force amplitude period"),
              section("precursor", "h0 a b"),
              section("plug", "radius exponent"))
          .flatMap(List::stream)
          .toList();
  private static final List<String> OF_OTHER_PROBLEMS =
      section("flow", "viscosity_ratio Re_c B_c G_c G_a");

  private final Problem problem;
  private final OwnEquations own;
  private final List<String> names = new ArrayList<>();
  private final FlowFormulas formulas;

  /** The entries matter for the names that their formulas bring. */
  Keys(Problem problem, OwnEquations own, Collection<Entry> entries) {
    this.problem = problem;
    this.own = own;
    boolean derived = !own.isWhole();
    names.addAll(
        derived ? List.of("problem", "curvature", Variant.MODES, ADDITIONS) : List.of(EQUATIONS));
    List<String> flow = new ArrayList<>();
    for (String parameter : derived ? problem.parameters() : List.<String>of()) {
      flow.add(ofParameter(parameter));
    }
    flow.removeAll(Variant.KEYS);
    List<String> forces = flow.stream().filter(key -> key.matches("flow.[BG]_[ca]")).toList();
    own.parameters().forEach(parameter -> flow.add("flow." + parameter));
    formulas = new FlowFormulas(flow, forces, entries);
    names.addAll(formulas.helpers());
    names.addAll(flow);
    names.addAll(derived ? Variant.KEYS : List.of());
    names.addAll(derived ? SiValues.keys(problem) : List.of());
    names.addAll(section("film", "d0 length amplitude modes noise noise_modes seed"));
    names.addAll(SHAPES);
    names.addAll(derived ? List.of("start.Q_a") : List.of());
    furtherFields().forEach(field -> names.add("start." + field));
    names.addAll(derived ? OF_DERIVED_MODELS : List.of("driving.period"));
    names.addAll(section("inlet", "amplitude period flow_rate noise noise_period seed"));
    names.addAll(
        section(
            "run",
            "end_time output_interval min_output_interval stop_radius stop_thickness points order tolerance probes probe_interval"));
  }

  static String ofParameter(String symbol) {
    return Variant.keyOf(symbol)
        .orElse("flow." + (symbol.equals("mu") ? "viscosity_ratio" : symbol));
  }

  /** The key itself, and those that cannot stand beside it. */
  static List<String> rivals(String key) {
    return Stream.of(IMPOSED, SHAPES, SiValues.FILM_SIZES)
        .filter(keys -> keys.contains(key))
        .findAny()
        .orElse(List.of(key));
  }

  /** All keys, in the order of a case file. */
  List<String> names() {
    return names;
  }

  /** The columns of a state beside d and the flow rates. */
  List<String> furtherFields() {
    return Stream.concat(Further.columns(problem).stream(), own.furtherFields().stream()).toList();
  }

  FlowFormulas formulas() {
    return formulas;
  }

  /** The entry under its key's proper spelling, or none if it is an idle empty section. */
  List<Entry> spell(Entry entry) {
    if (entry.value().equals(Map.of())) {
      String prefix = entry.key().toLowerCase(Locale.ROOT) + ".";
      for (var key : SWITCHED_ON_BY_SECTION.entrySet()) {
        if (key.getKey().startsWith(prefix)) {
          return List.of(new Entry(key.getKey(), key.getValue(), entry.place()));
        }
      }
      if (names.stream().anyMatch(name -> name.startsWith(prefix))) {
        return List.of();
      }
    }
    return List.of(new Entry(name(entry), entry.value(), entry.place()));
  }

  String name(Entry entry) {
    String name =
        Words.match(entry.key(), names)
            .or(() -> Words.match(entry.key().replaceFirst("(?i)^start.Qa$", "start.Q_a"), names))
            .orElse("");
    if (!name.isEmpty()) {
      return name;
    } else if (entry.key().equalsIgnoreCase("start.d")) {
      throw entry.refusal("is not a key; film.shape gives d at the start");
    } else if (sectionOf(entry.key()).equalsIgnoreCase("start") && !own.lines().isEmpty()) {
      throw entry.refusal(
          "is not a key; [start] takes the fields, which are the names that appear with _t: "
              + own.furtherFields());
    } else if (own.isWhole()) {
      boolean usual =
          Words.match(entry.key(), OF_DERIVED_MODELS).isPresent()
              || entry
                  .key()
                  .toLowerCase(Locale.ROOT)
                  .matches(
                      "problem|curvature|velocity_modes|additions|(physical|interface|wall|surfactant|heat)(\\..*)?");
      if (usual) {
        throw entry.refusal(
            "does not apply to equations of one's own, which state all of the physics");
      } else if (sectionOf(entry.key()).equalsIgnoreCase("flow")) {
        throw entry.refusal("is not a key: no equation uses it as a parameter");
      }
    } else if (Words.match(entry.key(), OF_OTHER_PROBLEMS).isPresent()) {
      boolean across = entry.key().toLowerCase(Locale.ROOT).startsWith("flow.g_");
      throw entry.refusal(
          "does not apply to "
              + problem.name()
              + (across && !names.contains("flow.G_a")
                  ? ", which has no force across the flow"
                  : ", whose other fluid is passive"));
    } else if (Problem.shipped().stream()
        .anyMatch(other -> Words.match(entry.key(), SiValues.keys(other)).isPresent())) {
      String own = String.join(", ", SiValues.keys(problem)).replace("physical.", "");
      throw entry.refusal("does not apply to " + problem.name() + ", whose [physical] has " + own);
    }
    throw entry.refusal("is not a key; " + hint(entry.key()));
  }

  /** The key that was probably meant, or else those to choose from. */
  private String hint(String typed) {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    for (String name : names) {
      sections
          .computeIfAbsent(sectionOf(name), section -> new ArrayList<>())
          .add(withinSection(name));
    }
    String word = withinSection(typed);
    String section = Words.meant(sectionOf(typed), sections.keySet()).orElse("");
    List<String> choices = sections.getOrDefault(section, List.of());
    Optional<String> meant =
        Words.meant(word, choices).map(key -> section.isEmpty() ? key : section + "." + key);
    if (meant.isEmpty() && word.length() > 1) {
      // The right word in the wrong section.
      List<String> homes =
          names.stream().filter(name -> withinSection(name).equalsIgnoreCase(word)).toList();
      meant = homes.isEmpty() ? meant : Optional.of(String.join(" or ", homes));
    }
    if (meant.isPresent()) {
      return "did you mean " + meant.get() + "?";
    } else if (!section.isEmpty()) {
      return "[" + section + "] has " + String.join(", ", choices);
    }
    sections.remove("");
    return "a case has "
        + String.join(", ", choices)
        + " and the sections ["
        + String.join("], [", sections.keySet())
        + "]";
  }

  private static String sectionOf(String key) {
    return key.substring(0, Math.max(0, key.indexOf('.')));
  }

  private static String withinSection(String key) {
    return key.substring(key.indexOf('.') + 1);
  }

  static List<String> section(String name, String keys) {
    return List.of((name + "." + keys.replace(" ", " " + name + ".")).split(" "));
  }
}
