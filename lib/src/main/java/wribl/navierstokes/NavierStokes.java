package wribl.navierstokes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.complex.Complex;
import wribl.cases.Case;
import wribl.cases.Driving;
import wribl.formula.Formula;
import wribl.problem.Boundary;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.Problem;
import wribl.support.ComputationException;
import wribl.support.InputException;
import wribl.support.Interrupts;
import wribl.support.internal.Response;
import wribl.support.internal.Survey;

/**
 * Linear stability of a flat interface under the full Navier-Stokes equations, by Chebyshev
 * collocation. It reads a problem and its parameters and nothing of the averaged model, so it is an
 * independent check of one.
 */
public final class NavierStokes {
  /** Points in each layer, tried in turn until two in a row agree. */
  static final List<Integer> RESOLUTIONS = List.of(10, 15, 22, 33, 50, 75, 112);

  private static final double RELATIVE_TOLERANCE = 1e-8;
  private static final double ABSOLUTE_TOLERANCE = 1e-13;

  private final List<Slab> slabs = new ArrayList<>();
  private final int curved;
  private final double tension;
  private final double longWaveStiffness;
  private final boolean flowRateImposed;
  private final double driving;
  private final Map<Integer, PolynomialPencil> pencils = new ConcurrentHashMap<>();

  NavierStokes(
      Problem problem,
      Map<String, Double> parameters,
      double d0,
      Formula interfacialPressure,
      boolean flowRateImposed,
      double driving) {
    this.flowRateImposed = flowRateImposed;
    this.driving = driving;
    Map<String, Double> values = complete(problem.validate(), parameters);
    if (!(d0 > problem.lowerLimit(values) && d0 < problem.upperLimit(values))) {
      throw new InputException("d0: the interface must lie between the boundaries, not at " + d0);
    }
    for (Layer layer : problem.layers()) {
      Boundary boundary = problem.boundaryOf(layer);
      slabs.add(
          new Slab(
              d0,
              boundary.positionAt(values),
              boundary.kind(),
              boundary.slipLengthAt(values),
              layer == Layer.C ? values.getOrDefault("mu", 1.0) : 1,
              values.getOrDefault("Re_" + layer.index(), 0.0),
              values.getOrDefault("B_" + layer.index(), 0.0),
              values.getOrDefault("G_" + layer.index(), 0.0)));
    }
    if (slabs.stream()
        .anyMatch(s -> s.viscosity() <= 0 || s.reynolds() < 0 || s.slipLength() < 0)) {
      throw new InputException("mu must be positive, and no Re or slip length negative");
    }
    curved = problem.geometry() == Geometry.CYLINDRICAL ? 1 : 0;
    tension = values.getOrDefault("Ca", 0.0);
    values.put("d", d0);
    longWaveStiffness =
        (curved == 0 ? 0 : -tension / (d0 * d0))
            - problem.side() * interfacialPressure.derivative("d").evaluate(values);
  }

  /**
   * The flat flow of a problem with its interface at d0, driven by body forces alone. It needs no
   * model. The parameters have the names of {@link Problem#parameters}; B and G default to 0.
   */
  public static NavierStokes of(Problem problem, Map<String, Double> parameters, double d0) {
    Formula pressure = Formula.parse(problem.interfacialPressure());
    return new NavierStokes(problem, parameters, d0, pressure, false, 0);
  }

  /** The flat flow of a case, with its driving and its interfacial pressure. */
  public static NavierStokes of(Case setup) {
    if (!setup.equations().isEmpty()) {
      throw new InputException(
          "no Navier-Stokes problem goes with equations or additions of one's own");
    }
    Driving driving = setup.driving();
    driving.requireSteady("linear stability");
    Map<String, Double> parameters = new HashMap<>(setup.parameters());
    double force = driving.bodyForce().at(0);
    parameters.replaceAll((name, value) -> name.matches("B_[ca]") ? force * value : value);
    boolean flowRate = driving.kind() == Driving.Kind.FLOW_RATE;
    return new NavierStokes(
        setup.problem(),
        parameters,
        setup.d0(),
        setup.interfacialPressure(),
        flowRate,
        driving.value().at(0));
  }

  /** The mode that grows fastest at this wavenumber; an error if it cannot be resolved. */
  public Mode mode(double k) {
    Mode.checkWavenumber(k);
    if (k == 0) {
      return longWave();
    }
    List<Complex> coarse = List.of();
    Complex previous = Complex.NaN;
    for (int points : RESOLUTIONS) {
      Interrupts.check();
      ComplexPencil pencil = collocated(points).inRate(k);
      List<Complex> spectrum = pencil.spectrum();
      Complex leading = leading(spectrum, coarse).map(pencil::polish).orElse(Complex.NaN);
      double change = leading.subtract(previous).norm();
      if (change <= RELATIVE_TOLERANCE * leading.norm() + ABSOLUTE_TOLERANCE) {
        return Mode.of(k, leading);
      }
      coarse = spectrum;
      previous = leading;
    }
    throw unresolved(k);
  }

  /** Its response to a source; not offered. */
  public Response response() {
    return new ResolvedResponse(this, survey());
  }

  /** The wavenumbers at which it is searched; not offered. */
  public Survey survey() {
    var thickness = slabs.stream().mapToDouble(Slab::thickness).summaryStatistics();
    double longest = Math.max(thickness.getMax(), curved * slabs.get(0).surface());
    return new Survey(1e-5 / longest, 10 / thickness.getMin(), 8);
  }

  PolynomialPencil collocated(int points) {
    return pencils.computeIfAbsent(
        points,
        n -> OrrSommerfeld.collocate(slabs, curved, flatFlow(n), longWaveStiffness, tension, n));
  }

  /** The limit as k goes to 0, where the interface neither grows nor decays. */
  private Mode longWave() {
    double previous = Double.NaN;
    for (int points : RESOLUTIONS) {
      FlatFlow flow = flatFlow(points);
      double speed = flow.kinematicSpeed();
      double scale = Math.abs(speed) + Math.abs(flow.velocity(0, 0)[0]);
      if (Math.abs(speed - previous) <= RELATIVE_TOLERANCE * scale + ABSOLUTE_TOLERANCE) {
        return new Mode(0, 0, speed + 0.0);
      }
      previous = speed;
    }
    throw unresolved(0);
  }

  private FlatFlow flatFlow(int points) {
    return flowRateImposed
        ? FlatFlow.carrying(slabs, curved, driving, points)
        : new FlatFlow(slabs, curved, driving, points);
  }

  private static ComputationException unresolved(double k) {
    return new ComputationException(
        "the leading Navier-Stokes mode at k = "
            + k
            + " is not resolved by "
            + RESOLUTIONS.get(RESOLUTIONS.size() - 1)
            + " points in each layer");
  }

  /**
   * Passes over the artefacts of the grid, which grow with a power of its size and so have nothing
   * near them in the coarser spectrum. A mode that is merely ill resolved is not passed over.
   */
  private static Optional<Complex> leading(List<Complex> spectrum, List<Complex> coarse) {
    for (Complex rate : spectrum) {
      if (coarse.isEmpty() || persists(rate, coarse)) {
        return Optional.of(forward(rate, spectrum));
      }
    }
    return Optional.empty();
  }

  static boolean persists(Complex rate, List<Complex> coarse) {
    double reach = rate.norm() / 2 + RELATIVE_TOLERANCE;
    return coarse.stream().anyMatch(s -> s.subtract(rate).norm() <= reach);
  }

  /** In a fluid at rest waves come in mirror pairs: takes the one that travels forward. */
  private static Complex forward(Complex rate, List<Complex> spectrum) {
    Complex mirror = rate.conjugate();
    boolean paired =
        spectrum.stream().anyMatch(s -> s.subtract(mirror).norm() < 1e-7 * rate.getImaginary());
    return paired ? mirror : rate;
  }

  private static Map<String, Double> complete(Problem problem, Map<String, Double> parameters) {
    List<String> names = problem.parameters();
    parameters.forEach(
        (name, value) -> {
          if (!names.contains(name)) {
            throw new InputException(name + ": " + problem.name() + " has only " + names);
          } else if (!Double.isFinite(value)) {
            throw new InputException(name + ": must be finite, not " + value);
          }
        });
    Map<String, Double> values = new HashMap<>(parameters);
    for (String name : names) {
      if (!values.containsKey(name) && !name.matches("[BG]_[ca]")) {
        throw new InputException(name + ": " + problem.name() + " needs a value for it");
      }
      values.putIfAbsent(name, 0.0);
    }
    return values;
  }
}
