package wribl.cases;

import static wribl.cases.Values.REQUIRED;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import wribl.cases.internal.Further;
import wribl.cases.internal.Recipe;
import wribl.formula.Formula;
import wribl.notebook.Digits;
import wribl.problem.Layer;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.support.Entry;
import wribl.support.InputException;
import wribl.support.Words;

/**
 * The physics that a case's keys add to its problem. In the model each value is a symbol named
 * after its key, so that one derivation serves them all.
 *
 * @param derived the problem that the model must have
 * @param stated the same with the case's formulas in place of their symbols
 */
record Variant(Problem derived, Problem stated) {
  /** The least Marangoni number at which a level layer forms cells. */
  private static final double PEARSON = 79.607;

  static final String MODES = "velocity_modes";
  private static final String PRESSURE = "interface.pressure";
  private static final String SHEAR = "interface.shear";
  private static final String SLIP = "wall.slip";
  private static final String SPEED = "wall.speed";
  private static final String PECLET = "surfactant.peclet";
  private static final String TEMPERATURE = "heat.wall_temperature";
  private static final String DIFFUSIVITY = "surfactant_diffusivity";

  /** The keys that may hold formulas in d, z and t. */
  static final List<String> FORMULAS = List.of(PRESSURE, SHEAR, SPEED, TEMPERATURE);

  static final List<String> KEYS =
      List.of(
          PRESSURE,
          SHEAR,
          SLIP,
          SPEED,
          "surfactant.elasticity",
          PECLET,
          "heat.marangoni",
          "heat.biot",
          "heat.peclet",
          TEMPERATURE);

  /** Of two entries for one key, the later counts. */
  static Variant of(Problem base, Collection<Entry> entries) {
    Problem problem = base;
    // In an order of their own, so that like cases get the same model.
    for (Entry entry :
        entries.stream()
            .sorted(Comparator.comparing(Entry::key, String.CASE_INSENSITIVE_ORDER))
            .toList()) {
      problem = explained(entry, problem, old -> extended(old, entry));
    }
    Optional<Entry> modes = last(MODES, entries);
    if (modes.isPresent()) {
      int count = (int) new Values(Map.of(MODES, modes.get()), "").whole(MODES, REQUIRED, 1, 4);
      problem = explained(modes.get(), problem, old -> old.velocityModes(count).validate());
    }
    Problem stated = problem.velocityModes(problem.velocityModes());
    Map<String, BiFunction<Problem, String, Problem>> setters =
        Map.of(
            PRESSURE,
            (old, text) -> old.interfacialPressure(old.interfacialPressure() + " + (" + text + ")"),
            SHEAR,
            Problem::interfacialShear,
            SPEED,
            Problem::wallSpeed,
            TEMPERATURE,
            (old, text) -> old.carrying(temperature(old).wallValue(text)));
    for (String key : FORMULAS) {
      for (Entry entry : last(key, entries).stream().toList()) {
        String text = text(entry);
        stated =
            explained(
                entry,
                stated,
                old -> setters.getOrDefault(key, (same, any) -> same).apply(old, text).validate());
      }
    }
    for (String name : Further.columns(stated)) {
      if (Recipe.NAMES.contains(name) || Recipe.HOOKS.contains(name)) {
        throw new InputException(
            base.name() + ": the solver uses the name " + name + "; give the field another");
      }
    }
    return new Variant(problem, stated.equals(problem) ? problem : stated);
  }

  /** The key that gives a symbol its value, if that is one of these. */
  static Optional<String> keyOf(String symbol) {
    return symbol.equals(DIFFUSIVITY)
        ? Optional.of(PECLET)
        : KEYS.stream().filter(key -> symbolOf(key).equals(symbol)).findFirst();
  }

  static double parameter(Values values, String key) {
    if (key.equals(PECLET)) {
      return values.has(key) ? 1 / values.positive(key, REQUIRED) : 0;
    }
    return key.equals("heat.marangoni") || FORMULAS.contains(key)
        ? values.number(key, REQUIRED)
        : values.notNegative(key, REQUIRED);
  }

  /** Notes the values that a saved case needs, and what is doubtful. */
  void read(Values values, Map<String, Double> parameters, double d0) {
    // The core's two amplitudes would then have three rates of change between them.
    if (stated.velocityModes() == 2
        && parameters.getOrDefault("Re_a", 0.0) == 0
        && parameters.getOrDefault("Re_c", 0.0) > 0
        && !values.has("driving.flow_rate")) {
      throw values.refusal(
          "flow.Re_a",
          "= 0 cannot stand beside inertia in layer c with velocity_modes = 2; give it a small value, or set Re_c = 0");
    }
    if (values.has(MODES)) {
      values.number(MODES, REQUIRED);
    }
    for (String key : FORMULAS) {
      if (values.has(key) && values.isNumber(key)) {
        values.number(key, REQUIRED);
      } else if (values.has(key)) {
        values.use(key, values.raw(key).toString().strip());
      }
    }
    warnOfCells(values, parameters, d0);
    if (stated.velocityModes() == 1 && stated.bearsShear()) {
      values.warn(
          MODES,
          "= 1 has no shear at the interface, so under a stress there its velocity is wrong at leading order; use 2");
    }
  }

  private void warnOfCells(Values values, Map<String, Double> parameters, double d0) {
    double thickness = Math.abs(d0 - stated.boundaryOf(Layer.A).positionAt(parameters));
    double biot = parameters.getOrDefault("heat_biot", 0.0) * thickness;
    double wall =
        values.has(TEMPERATURE) && values.isNumber(TEMPERATURE)
            ? values.number(TEMPERATURE, REQUIRED)
            : 1;
    double number =
        parameters.getOrDefault("heat_marangoni", 0.0)
            * parameters.getOrDefault("heat_peclet", 0.0)
            * thickness
            * wall
            * biot
            / (1 + biot);
    if (number > PEARSON && values.has("heat.marangoni")) {
      values.warn(
          "heat.marangoni",
          "and heat.peclet give Pearson's Marangoni number as "
              + Digits.of(number, 3)
              + ". Past 80 a layer can break into cells as short as it is thick, which a long-wave model gets wrong and on which a run crawls");
    }
  }

  private static Problem extended(Problem problem, Entry entry) {
    String key = entry.key().toLowerCase(Locale.ROOT);
    String section = key.replaceFirst("\\..*", "");
    List<String> parameters = problem.parameters();
    if (section.equals("surfactant") && !parameters.contains("surfactant_elasticity")) {
      return without("Gamma", problem).withSurfactant();
    } else if (section.equals("heat") && !parameters.contains("heat_marangoni")) {
      return without("T", problem).withHeat();
    } else if (key.equals(SHEAR) && problem.interfacialShear().equals("0")) {
      return problem.interfacialShear(symbolOf(key));
    } else if (key.equals(SPEED) && problem.wallSpeed().equals("0")) {
      return problem.wallSpeed(symbolOf(key));
    } else if (key.equals(SLIP)) {
      var wall = problem.boundaryOf(Layer.A).slip(symbolOf(key));
      return problem.side() > 0 ? problem.outer(wall) : problem.inner(wall);
    }
    return problem;
  }

  private static Problem without(String field, Problem problem) {
    if (Further.columns(problem).contains(field) || problem.parameters().contains(field)) {
      throw new InputException(problem.name() + " has a " + field + " of its own");
    }
    return problem;
  }

  private static LayerField temperature(Problem problem) {
    return problem.layerFields().stream()
        .filter(field -> field.name().equals("T"))
        .findFirst()
        .orElseThrow();
  }

  private static String text(Entry entry) {
    Values values = new Values(Map.of(entry.key(), entry), "");
    if (!(entry.value() instanceof String text) || values.isNumber(entry.key())) {
      return Words.of(values.number(entry.key(), REQUIRED));
    }
    List<String> symbols = new ArrayList<>();
    if (text.length() <= Values.MAX_FORMULA_LENGTH) {
      symbols.addAll(Sources.explained(entry, () -> Formula.parse(text).symbols()));
    }
    values.formula(entry.key(), symbols);
    return text;
  }

  private static Problem explained(Entry entry, Problem problem, UnaryOperator<Problem> change) {
    return Sources.explained(entry, () -> change.apply(problem));
  }

  private static String symbolOf(String key) {
    return key.replace('.', '_');
  }

  private static Optional<Entry> last(String key, Collection<Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.key().equalsIgnoreCase(key))
        .reduce((earlier, later) -> later)
        .map(entry -> new Entry(key, entry.value(), entry.place()));
  }
}
