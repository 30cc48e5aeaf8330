package wribl.waves;

import wribl.cases.Case;
import wribl.solver.internal.Dispersion;

/**
 * A rate at which things happen: a wave passing, and the flat film growing or decaying.
 *
 * @param growth the flat film's fastest rate at the wavenumber k; NaN if it has none
 */
record Pace(double k, double growth, double ofFlatFilm) {
  static Pace of(Case setup) {
    double k = 2 * Math.PI / setup.length();
    return setup
        .start()
        .steadyFlow()
        .map(flow -> new Dispersion(setup.system(), flow::valueOf))
        .map(
            flat ->
                new Pace(
                    k, growth(flat, k), Math.abs(growth(flat, k)) + Math.abs(growth(flat, k / 2))))
        .orElse(new Pace(k, Double.NaN, k));
  }

  /** For a wave of this speed. */
  double at(double speed) {
    return 4 * k * Math.abs(speed) + ofFlatFilm;
  }

  private static double growth(Dispersion flat, double k) {
    return flat.rates(k).stream().mapToDouble(rate -> rate.getReal()).max().orElse(Double.NaN);
  }
}
