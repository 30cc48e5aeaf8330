package wribl.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import wribl.cases.Case;
import wribl.notebook.Digits;
import wribl.solver.Periodic;
import wribl.solver.internal.Dispersion;
import wribl.solver.internal.Domain;
import wribl.solver.internal.Lines;
import wribl.support.ComputationException;
import wribl.system.internal.Description;
import wribl.system.internal.FieldSystem.Unknown;

/** Tells the two ways in which a user's equations go wrong: they are ill-posed, or they blow up. */
final class Breakdown {
  private static final String ILL_POSED = "the equations are ill-posed at short waves";
  private static final String REMEDY =
      ": the shorter a wave, the faster it grows. Check the sign of the highest derivative, or add one such as surface tension's";

  /** Short waves are this share of the film's thickness. */
  private static final double SHORT = 1e-3;

  /** Where the film is not flat, freezing the coefficients gives weak growth that is not real. */
  private static final double CLEAR_GROWTH = 0.01;

  private static final double ANY_GROWTH = 1e-7;

  /** What has grown by this factor when a run fails is taken to be the cause. */
  private static final double BLOWN_UP = 3;

  private Breakdown() {}

  static void checkFlatFilm(Case setup) {
    if (!setup.equations().isEmpty()
        && setup
            .start()
            .steadyFlow()
            .filter(
                flow ->
                    new Dispersion(setup.system(), flow::valueOf)
                        .isIllPosed(shortWave(setup), ANY_GROWTH))
            .isPresent()) {
      throw new ComputationException(ILL_POSED + REMEDY);
    }
  }

  /** Looks at the places where a field or its slope is least or greatest. */
  static void checkShortWaves(Case setup, Lines grid, double time, double[] state) {
    if (setup.equations().isEmpty()) {
      return;
    }
    int[] places =
        grid.system().fields().stream()
            .map(field -> grid.layout().part(field, state))
            .flatMapToInt(
                values ->
                    IntStream.concat(extremes(values), extremes(Periodic.derivative(values, 1, 1))))
            .toArray();
    List<Dispersion> frozen = grid.dispersion(time, state, places);
    for (int i = 0; i < places.length; i++) {
      if (frozen.get(i).isIllPosed(shortWave(setup), CLEAR_GROWTH)) {
        double d = grid.column(Description.D, time, state)[places[i]];
        throw new ComputationException(ILL_POSED + " where d = " + Digits.of(d, 4) + REMEDY);
      }
    }
  }

  static String explain(Case setup, Domain domain, Lines grid, double[] state, String cause) {
    if (setup.equations().isEmpty() || cause.startsWith(ILL_POSED)) {
      return cause;
    }
    double[] first = domain.firstState(grid);
    double[] rates = new double[state.length];
    grid.rates(0, first, rates);
    if (!Arrays.stream(rates).allMatch(Double::isFinite)) {
      return "the equations have no finite value for the state at t = 0";
    }
    for (int order = 0; order < 2; order++) {
      for (Unknown field : grid.system().fields()) {
        double now =
            largest(Periodic.derivative(grid.layout().part(field, state), setup.length(), order));
        double before =
            largest(Periodic.derivative(grid.layout().part(field, first), setup.length(), order));
        if (now > BLOWN_UP * Math.max(before, 1)) {
          String name = (order == 0 ? "" : "the slope of ") + field.variable().name();
          return "the solution blows up: "
              + name
              + " has reached "
              + Digits.of(now, 3)
              + ", and "
              + cause;
        }
      }
    }
    return cause;
  }

  private static double shortWave(Case setup) {
    return SHORT * Math.min(Math.abs(setup.d0()), setup.length());
  }

  private static IntStream extremes(double[] values) {
    Comparator<Integer> byValue = Comparator.comparingDouble(i -> values[i]);
    List<Integer> places = IntStream.range(0, values.length).boxed().toList();
    return IntStream.of(
        places.stream().min(byValue).orElseThrow(), places.stream().max(byValue).orElseThrow());
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
