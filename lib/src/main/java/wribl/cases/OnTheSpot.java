package wribl.cases;

import java.util.LinkedHashMap;
import java.util.Map;
import wribl.derive.Comparison;
import wribl.derive.Derivation;
import wribl.model.Model;
import wribl.problem.Problem;
import wribl.support.InputException;

/**
 * Derives the model of a case that states more than its own has. No other case loads the algebra.
 */
final class OnTheSpot {
  private static final int KEPT = 16;

  /** A model follows from its problem alone, so the runs of a sweep share one. */
  private static final Map<Problem, Model> RECENT = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

  private OnTheSpot() {}

  static Model model(Model base, Problem wanted) {
    if (!Sources.isShipped(base)
        && !Comparison.differences(base, derived(base.problem())).isEmpty()) {
      throw new InputException(
          "the model of "
              + base.problem().name()
              + " is not the one that its problem gives, and deriving it again with more physics would lose the difference");
    }
    return derived(wanted);
  }

  private static synchronized Model derived(Problem problem) {
    Model model = RECENT.computeIfAbsent(problem, Derivation::derive);
    if (RECENT.size() > KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return model;
  }
}
