package wribl.cases;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import wribl.cases.internal.Inlet;
import wribl.cases.internal.Probes;
import wribl.cases.internal.Recipe;
import wribl.cases.internal.Start;
import wribl.formula.Formula;
import wribl.model.Model;
import wribl.notebook.Displayable;
import wribl.problem.Curvature;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.Problem;
import wribl.support.Entry;
import wribl.support.InputException;
import wribl.support.Resources;
import wribl.support.TextFiles;
import wribl.support.Toml;
import wribl.system.internal.Description;
import wribl.system.internal.FieldSystem;

/**
 * All that defines a simulation. It is immutable, and checked when it is made:
 *
 * <pre>{@code
 * Case.load("air-water").with("film.d0", 0.88).with("driving.body_force", t -> Math.cos(t))
 * }</pre>
 *
 * <p>docs/cases.md lists the keys. A default, such as the length, follows the keys that it depends
 * on.
 */
public final class Case implements Displayable {
  private static final Path HERE = Path.of("");
  private static final String TABLE_FILE = "initial.csv";
  private static final String MODEL_FOLDER = "model";
  private static final String LENGTH = "film.length";

  private final Given given;
  private final String source;
  private final Keys keys;
  private final Map<String, Object> used;
  private final @Nullable ProfileTable table;
  private final double d0;
  private final double length;
  private final Physics physics;
  private final Settings settings;
  private final Driving driving;
  private final Optional<Inlet> inlet;
  private final Probes probes;
  private final InitialState initial;
  private final List<String> warnings;
  private final Start start;
  private @Nullable FieldSystem system;

  private Case(Given given, String source) {
    this.given = given;
    this.source = source;
    Problem problem = given.variant().stated();
    keys = new Keys(problem, given.own(), given.entries().values());
    Values values = new Values(given.entries(), source);
    keys.formulas().evaluate(values);
    boolean open = values.hasSection("inlet");
    String shape = values.oneOf(Keys.SHAPES);
    table = !shape.isEmpty() && values.raw(shape) instanceof ProfileTable found ? found : null;
    d0 =
        values.number(
            "film.d0",
            table == null
                ? Physics.usualPosition(values, problem)
                : open ? table.column("d")[0] : table.meanPosition());
    Physics unsized = Physics.read(values, problem, given.own(), d0);
    given.variant().read(values, unsized.parameters(), d0);
    boolean planar = problem.geometry() == Geometry.PLANAR;
    double usual = planar ? Values.REQUIRED : 2 * Math.PI * Math.sqrt(2) * d0;
    // Linear stability needs no length, so its absence is refused only when it is asked for.
    boolean endless = planar && shape.isEmpty() && !values.has(LENGTH);
    length =
        endless
            ? Double.NaN
            : values.positive(LENGTH, table == null ? usual : table.period(usual, open));
    physics = unsized.on(values, d0, length);
    double wall = problem.boundaryOf(Layer.A).positionAt(parameters());
    if (physics.scales().isPresent() && values.has(LENGTH) && length < Math.abs(d0 - wall)) {
      values.warn(
          LENGTH,
          "is less than the film's thickness; it is in units of the length scale, not metres");
    }
    settings = Settings.read(values, Physics.hasAxis(problem));
    driving = Driving.read(values, problem, settings);
    inlet = OpenKeys.inlet(values, problem, driving, settings);
    probes = OpenKeys.probes(values, settings, inlet, length);
    Map<String, Double> constants = new HashMap<>(parameters());
    constants.putAll(Map.of("d0", d0, "length", endless ? 1 : length));
    List<String> fields = new ArrayList<>(List.of(Description.FLOW_RATE));
    fields.addAll(keys.furtherFields());
    initial = new InitialState(values, constants, fields, table);
    if (endless && !values.has("film.noise_modes")) {
      values.forget("film.noise_modes");
    }
    initial.check(
        values,
        problem.lowerLimit(parameters()),
        problem.upperLimit(parameters()),
        settings.points());
    if (table != null) {
      values.use("film.table", TABLE_FILE);
      table.warnings().forEach(warning -> values.warn(shape, warning));
    } else if (values.isLost(shape)) {
      values.use(shape, Values.FUNCTION);
    }
    var functions = initial.functions();
    int forcing = OwnChecks.check(this, given, values, functions.keySet());
    start = new Start(this, functions, initial.minimumPoints(), forcing);
    used = values.used();
    warnings = values.warnings();
  }

  /** A case file or, if there is none of this name, a shipped case such as "air-mucus". */
  public static Case load(String nameOrPath) {
    return load(nameOrPath, HERE);
  }

  /** The same, with a relative path taken from a folder. */
  public static Case load(String nameOrPath, Path folder) {
    Path file = TextFiles.resolve(folder, nameOrPath);
    String shipped = "cases/" + nameOrPath + ".toml";
    if (!Files.isRegularFile(file) && nameOrPath.matches("[a-z-]+") && Resources.exists(shipped)) {
      return read(Toml.entries(Resources.text(shipped), nameOrPath), HERE, nameOrPath);
    } else if (!Files.exists(file) && !nameOrPath.contains("/")) {
      throw new InputException(
          file
              + " is neither a file nor a shipped case; those are "
              + String.join(", ", Sources.shippedCases()));
    }
    return load(file);
  }

  /** Reads a case file. */
  public static Case load(Path file) {
    return read(Toml.entries(file), file.resolveSibling(""), file.toString());
  }

  /** A case for a model, from keys such as "flow.Ca" and "film.d0". */
  public static Case of(Model model, Map<String, ?> values) {
    return new Case(Given.of(Given.of(model), entries(values), HERE), "");
  }

  /** A case from keys alone, among them "problem" or "equations". */
  public static Case of(Map<String, ?> values) {
    return read(entries(values), HERE, "");
  }

  /** This case with one key changed: to a number, a text, a list, a path, a run or a snapshot. */
  public Case with(String key, Object value) {
    return with(Map.of(key, value));
  }

  /** This case with a function of z as "film.shape", or with one of t in "driving". */
  public Case with(String key, DoubleUnaryOperator function) {
    return with(Map.of(key, function));
  }

  /** This case with several keys changed, which need only be valid together. */
  public Case with(Map<String, ?> values) {
    return with(values, HERE);
  }

  /** The same, with relative paths taken from a folder. */
  public Case with(Map<String, ?> values, Path folder) {
    return new Case(Given.of(given, entries(values), folder), "");
  }

  /** This case with a key back at its default, or without a whole section such as "inlet". */
  public Case without(String keyOrSection) {
    String prefix = keyOrSection.toLowerCase(Locale.ROOT) + ".";
    String gone =
        keys.names().stream().anyMatch(name -> name.startsWith(prefix))
            ? prefix
            : key(keyOrSection);
    Map<String, Entry> kept = new HashMap<>(given.entries());
    kept.keySet().removeIf(name -> gone.endsWith(".") ? name.startsWith(gone) : name.equals(gone));
    return new Case(given.keeping(kept), "");
  }

  /** The value of a numeric key, be it given, a default, or worked out from SI values. */
  public double number(String key) {
    String name = key(key);
    for (var parameter : parameters().entrySet()) {
      if (name.startsWith("flow.") && Keys.ofParameter(parameter.getKey()).equals(name)) {
        return parameter.getValue();
      }
    }
    if (used.get(name) instanceof Double number) {
      return number;
    }
    throw new InputException(name + " is not a number in this case");
  }

  /** Whether a key was given, and not left to its default. */
  public boolean isGiven(String key) {
    return given.entries().containsKey(key(key));
  }

  /** The proper spelling of a key. What is no key of this problem is refused. */
  public String key(String typed) {
    return keys.name(new Entry(typed, "", ""));
  }

  /** The averaged model. With equations of one's own it has no terms. */
  public Model model() {
    return given.model();
  }

  /** The model that a value of the key "problem" stands for: a shipped one, or a folder's. */
  public static Model model(String nameOrPath, Path folder) {
    return Sources.model(new Entry("problem", nameOrPath, ""), folder);
  }

  /** The problem that the model was derived from, with the formulas of the case's keys. */
  public Problem problem() {
    return given.variant().stated();
  }

  /**
   * The lines of its key "equations" or "additions"; none if its model is a derived one as it is.
   */
  public List<String> equations() {
    return given.own().lines();
  }

  /** Its equations as the solver reads them; not offered. */
  public synchronized FieldSystem system() {
    if (system == null) {
      boolean timed = OwnChecks.holds(given, "t");
      double timeScale =
          timed
              ? Driving.timeScale(new Values(given.entries(), source), settings)
              : Double.POSITIVE_INFINITY;
      system =
          new FieldSystem(
              given.own().isWhole()
                  ? given.own().describe(this, timeScale)
                  : recipe().describe(timeScale));
    }
    return system;
  }

  /** How its derived model is stated; not offered. Typed equations have none. */
  public Recipe recipe() {
    if (given.own().isWhole()) {
      throw new InputException(
          "equations of one's own say nothing of velocities, pressures or curvature: this needs a derived model");
    }
    return new Recipe(this, given.own());
  }

  /** Its uniform flow and first state; not offered. */
  public Start start() {
    return start;
  }

  /** A value for each of {@link Problem#parameters()}, and for each that its equations name. */
  public Map<String, Double> parameters() {
    return physics.parameters();
  }

  /** How the interface's curvature is written. */
  public Curvature curvature() {
    return physics.curvature();
  }

  /** What is added to layer a's pressure: the problem's own, a precursor's, a plug's. */
  public Formula interfacialPressure() {
    return physics.interfacialPressure();
  }

  /** The SI units of its results. Only a case with a {@code [physical]} section has them. */
  public Scales scales() {
    Optional<Scales> scales = physics.scales();
    return scales.orElseThrow(
        () -> new InputException("results in SI need a case with a [physical] section"));
  }

  /** The groups and scales that follow from its SI values, in a line; absent if it has none. */
  public Optional<String> groups() {
    return physics.scales().map(scales -> SiValues.describe(problem(), parameters(), scales));
  }

  /** The position of the flat interface. */
  public double d0() {
    return d0;
  }

  /**
   * The period in z, or the distance between open ends. A planar case that gives none is good for
   * linear stability alone.
   */
  public double length() {
    requireLength();
    return length;
  }

  /** What drives the flow. */
  public Driving driving() {
    return driving;
  }

  /** What enters it, if its ends are open; not offered. */
  public Optional<Inlet> inlet() {
    return inlet;
  }

  /** Where a run records time series; not offered. */
  public Probes probes() {
    return probes;
  }

  /** The state at t = 0. A saved case that has lost a notebook's function has none. */
  public InitialState initial() {
    requireLength();
    Values values = new Values(given.entries(), source);
    for (String key : keys.names()) {
      if (values.isLost(key)) {
        throw values.lost(key);
      }
    }
    return initial;
  }

  /** When a run stops, what it records and how accurate it is. */
  public Settings settings() {
    return settings;
  }

  /** A one-line sentence for each input that is accepted, but is probably not what was meant. */
  public List<String> warnings() {
    return warnings;
  }

  /** Whether {@link #files()} say everything: they cannot hold a function from a notebook. */
  public boolean reproducible() {
    return !used.containsValue(Values.FUNCTION);
  }

  /** By relative path: case.toml with every default, its table, and its model unless shipped. */
  public SortedMap<String, String> files() {
    SortedMap<String, String> files = new TreeMap<>();
    boolean shipped = given.own().isWhole() || Sources.isShipped(model());
    files.put("case.toml", CaseText.toml(values(shipped ? problem().name() : MODEL_FOLDER)));
    if (table != null) {
      files.put(TABLE_FILE, table.csv());
    }
    if (!shipped) {
      model().files().forEach((name, text) -> files.put(MODEL_FOLDER + "/" + name, text));
    }
    return Collections.unmodifiableSortedMap(files);
  }

  @Override
  public Map<String, Object> mimeBundle() {
    List<String> notes = new ArrayList<>(groups().stream().toList());
    keys.formulas().describe(this).ifPresent(notes::add);
    warnings.forEach(warning -> notes.add("Warning: " + warning));
    Map<String, Object> values = values(problem().name());
    return Map.of(
        "text/plain",
        CaseText.plain(values, notes),
        "text/html",
        CaseText.html(values, notes, given.own().latex()));
  }

  /** The case as TOML, with every default filled in. */
  @Override
  public String toString() {
    return CaseText.toml(values(problem().name()));
  }

  private void requireLength() {
    if (Double.isNaN(length)) {
      throw new Values(given.entries(), source).refusal(LENGTH, "is missing");
    }
  }

  private Map<String, Object> values(String problem) {
    Map<String, Object> values =
        new LinkedHashMap<>(given.own().isWhole() ? Map.of() : Map.of("problem", problem));
    for (String key : keys.names()) {
      if (used.containsKey(key)) {
        values.put(key, keys.formulas().saved(key, used.get(key)));
      }
    }
    return values;
  }

  private static Case read(List<Entry> entries, Path folder, String source) {
    return new Case(Given.of(null, entries, folder), source);
  }

  private static List<Entry> entries(Map<String, ?> values) {
    List<Entry> entries = new ArrayList<>();
    new TreeMap<>(values).forEach((key, value) -> entries.add(new Entry(key, value, "")));
    return entries;
  }
}
