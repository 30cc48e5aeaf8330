package wribl.waves;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import wribl.cases.Case;
import wribl.cases.Profile;
import wribl.notebook.Digits;
import wribl.notebook.Displayable;
import wribl.run.Snapshot;
import wribl.run.internal.Truncation;
import wribl.solver.internal.Gauge;
import wribl.support.ComputationException;

/**
 * A wave that travels without changing its shape or, at speed zero, a static collar. It has the
 * period and the volume of its case. As {@code film.from_run} it starts a simulation.
 */
public final class Wave implements Displayable, Profile.History {
  /** A growth rate below this fraction of the flow's own rate is not told from zero. */
  private static final double NEUTRAL = 1e-7;

  private final Case setup;
  private final double[] point;
  private final Snapshot profile;
  private final double spatialError;
  private final String note;
  private @Nullable List<Complex> eigenvalues;

  Wave(Newton newton, double[] point) {
    Travelling equations = newton.equations(Newton.position(point), newton.points(point));
    setup = equations.setup();
    this.point = point.clone();
    this.point[point.length - 1] = 0;
    double[] state = equations.state(point);
    profile = Snapshot.of(equations.grid(), 0, state, 0);
    Gauge gauge = new Gauge(setup, equations.grid());
    gauge.measure(state);
    spatialError = gauge.spatialError();
    note = Truncation.caution(setup, gauge.steepest());
  }

  /** The wave towards which the case evolves: it is simulated until Newton's method takes hold. */
  public static Wave find(Case setup) {
    requireSteady(setup);
    return new Search(setup).run();
  }

  /** The wave of a case that Newton's method reaches from a guess, be it stable or not. */
  public static Wave near(Case setup, Profile guess) {
    requireSteady(setup);
    return attempt(setup, guess)
        .orElseThrow(
            () -> new ComputationException("Newton's method found no wave near this guess"));
  }

  static Optional<Wave> attempt(Case setup, Profile guess) {
    int fixed = setup.settings().points();
    int n = Newton.odd(fixed > 0 ? fixed : guess.d().length);
    Newton newton = new Newton(position -> setup);
    Travelling equations = newton.equations(0, n);
    double[] start = equations.point(equations.grid().state(0, guess));
    return newton.resolve(start, Newton.forwards(start)).map(found -> new Wave(newton, found));
  }

  /** The branch through this wave as a case key goes to a value, round any folds on the way. */
  public Branch follow(String key, double to) {
    return new Continuation(setup, setup.key(key), to).from(point);
  }

  /** The case whose wave it is. */
  public Case setup() {
    return setup;
  }

  /** Its speed along z. */
  public double speed() {
    return Travelling.speed(point);
  }

  /** Its shape and flow rates. */
  @Override
  public Snapshot last() {
    return profile;
  }

  /** An estimate of the grid's error in d, relative to the thinner layer at that place. */
  public double spatialError() {
    return spatialError;
  }

  /** What else its reader should know, such as that the curvature matters; often empty. */
  public String note() {
    return note;
  }

  /** The rates of its least damped disturbances of the same period and volume, in its own frame. */
  public synchronized List<Complex> eigenvalues() {
    if (eigenvalues == null) {
      Travelling equations = new Travelling(setup, profile.points());
      eigenvalues = Spectrum.leading(equations.grid(), equations.state(point), speed(), rate());
    }
    return eigenvalues;
  }

  /** The greatest real part of its eigenvalues. */
  public double growthRate() {
    return eigenvalues().get(0).getReal();
  }

  /** Whether no disturbance of the same period grows. */
  public boolean stable() {
    return growthRate() < NEUTRAL * rate();
  }

  @Override
  public Map<String, Object> mimeBundle() {
    return Map.of("text/plain", toString());
  }

  @Override
  public String toString() {
    double speed = Math.abs(speed()) < NEUTRAL * rate() ? 0 : speed();
    return (stable() ? "A stable" : "An unstable")
        + " wave of speed "
        + Digits.of(speed, 6)
        + ", with d from "
        + Digits.of(profile.dMin(), 6)
        + " to "
        + Digits.of(profile.dMax(), 6)
        + (note.isEmpty() ? "." : ". " + note);
  }

  private double rate() {
    return Pace.of(setup).at(speed());
  }

  private static void requireSteady(Case setup) {
    setup.driving().requireSteady("a travelling wave");
    setup.system().requireAutonomous("a travelling wave");
  }
}
