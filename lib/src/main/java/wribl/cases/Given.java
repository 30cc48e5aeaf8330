package wribl.cases;

import static wribl.problem.Boundary.passive;
import static wribl.problem.Boundary.wall;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wribl.cases.internal.OwnEquations;
import wribl.model.Model;
import wribl.problem.Problem;
import wribl.support.Entry;

/**
 * What a user has given for a case: a model or equations, and entries under their proper keys.
 *
 * @param base the model as it was given
 * @param model that with the physics that the entries add
 */
record Given(
    Model base, Model model, Variant variant, OwnEquations own, Map<String, Entry> entries) {
  /** What stands in for the model of typed equations: a film on a plane, with no terms. */
  private static final Model TYPED =
      new Model(
          Problem.planar("equations").layers(1).inner(wall(0)).outer(passive()),
          Map.of(),
          List.of(),
          Map.of());

  /** A model with no entries yet. */
  static Given of(Model model) {
    return new Given(
        model, model, new Variant(model.problem(), model.problem()), OwnEquations.NONE, Map.of());
  }

  /** This with just these entries. */
  Given keeping(Map<String, Entry> kept) {
    return of(new Given(base, model, variant, own, kept), List.of(), Path.of(""));
  }

  /** An earlier case's, if there is one, with changes. Relative paths are taken from a folder. */
  static Given of(@Nullable Given earlier, List<Entry> changes, Path folder) {
    List<Entry> kept = earlier == null ? List.of() : List.copyOf(earlier.entries.values());
    Optional<Entry> problem = find("problem", changes);
    Optional<Entry> typed =
        find(Keys.EQUATIONS, changes)
            .or(() -> problem.isPresent() ? Optional.empty() : find(Keys.EQUATIONS, kept));
    Model base =
        typed.isPresent()
            ? TYPED
            : problem
                .map(entry -> Sources.model(entry, folder))
                .orElseGet(() -> earlier == null ? Model.named("core-annular") : earlier.base);
    List<Entry> all = Stream.concat(kept.stream(), changes.stream()).toList();
    Variant variant = Variant.of(base.problem(), typed.isPresent() ? List.of() : all);
    Optional<Entry> lines =
        typed.or(() -> find(Keys.ADDITIONS, changes)).or(() -> find(Keys.ADDITIONS, kept));
    OwnEquations own =
        lines.map(entry -> own(entry, variant.stated(), all.stream())).orElse(OwnEquations.NONE);
    Keys keys = new Keys(variant.stated(), own, all);
    Map<String, Entry> entries = new HashMap<>();
    for (Entry change : changes) {
      for (Entry entry : keys.spell(change)) {
        if (entries.put(entry.key(), Sources.withTable(entry, folder, keys.furtherFields()))
            != null) {
          throw entry.refusal("is given twice");
        }
      }
    }
    List<String> changed = new ArrayList<>(entries.keySet());
    for (Entry entry : kept) {
      // On a change of problem, the keys of a fluid that is now passive go.
      if (Collections.disjoint(Keys.rivals(entry.key()), changed)
          && keys.names().contains(entry.key())) {
        entries.put(entry.key(), entry);
      }
    }
    Model model = base;
    if (!variant.derived().equals(base.problem())) {
      boolean same =
          earlier != null
              && earlier.base.equals(base)
              && earlier.variant.derived().equals(variant.derived());
      model = earlier != null && same ? earlier.model : OnTheSpot.model(base, variant.derived());
    }
    return new Given(base, model, variant, own, Map.copyOf(entries));
  }

  /** The key that holds the user's equations, if there are any. */
  String ownKey() {
    return own.isWhole() ? Keys.EQUATIONS : Keys.ADDITIONS;
  }

  /** A name without a value is refused first, since a slip in it makes a key look unused. */
  private static OwnEquations own(Entry entry, Problem problem, Stream<Entry> all) {
    OwnEquations own = Sources.equations(entry, problem);
    List<String> flow =
        all.map(Entry::key)
            .filter(key -> key.regionMatches(true, 0, "flow.", 0, 5))
            .map(key -> key.substring(5))
            .toList();
    return Sources.explained(
        entry,
        () -> {
          own.requireValues(flow);
          return own;
        });
  }

  private static Optional<Entry> find(String key, List<Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.key().equalsIgnoreCase(key))
        .findFirst()
        .map(entry -> new Entry(key, entry.value(), entry.place()));
  }
}
