package wribl.waves;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wribl.cases.Case;
import wribl.notebook.Digits;
import wribl.notebook.Progress;
import wribl.run.Simulation;
import wribl.run.Snapshot;
import wribl.run.StopReason;
import wribl.run.Summary;
import wribl.support.ComputationException;
import wribl.support.StoppedException;

/** Simulates a case, and tries Newton's method on it at ever longer intervals. */
final class Search {
  /** The simulation gives up after this many of the flat film's growth times. */
  private static final double PATIENCE = 400;

  private static final int OUTPUTS = 2000;

  private final Case setup;
  private @Nullable Snapshot latest;

  Search(Case setup) {
    this.setup = setup;
  }

  Wave run() {
    double growth = Pace.of(setup).growth();
    double end = Math.max(setup.settings().endTime(), growth > 0 ? PATIENCE / growth : 0);
    Simulation simulation =
        new Simulation(
            setup.with(Map.of("run.end_time", end, "run.output_interval", end / OUTPUTS)));
    Optional<Wave> found = Optional.empty();
    double due = end / 100;
    try (Progress progress = Progress.start("seeking a wave")) {
      for (boolean going = true; going; simulation.report(progress)) {
        going = simulation.step(snapshot -> latest = snapshot);
        Snapshot guess = latest;
        if (!going && simulation.summary().stopReason() != StopReason.END_TIME) {
          break;
        } else if (guess != null && (guess.time() >= due || !going)) {
          due = 1.4 * guess.time();
          Optional<Wave> wave = Wave.attempt(setup, guess);
          if (wave.isPresent() && isNear(wave.get().last(), guess) && wave.get().stable()) {
            return wave.get();
          }
          found = wave.isPresent() ? wave : found;
        }
      }
    }
    Summary summary = simulation.summary();
    if (summary.stopReason() == StopReason.INTERRUPTED) {
      throw new StoppedException();
    }
    return found.orElseThrow(
        () -> new ComputationException("no travelling wave was found: " + cause(summary, growth)));
  }

  /** Newton's method may leap to a wave that this simulation would never reach. */
  private static boolean isNear(Snapshot wave, Snapshot guess) {
    double miss = Math.abs(wave.dMin() - guess.dMin()) + Math.abs(wave.dMax() - guess.dMax());
    return miss < 0.05 * (wave.dMax() - wave.dMin());
  }

  private static String cause(Summary summary, double growth) {
    String when = " at t = " + Digits.of(summary.finalTime(), 4);
    return switch (summary.stopReason()) {
      case PLUG -> "the film plugs" + when;
      case DRY_OUT -> "the film dries out" + when + "; a [precursor] would prevent that";
      case END_TIME ->
          !(growth <= 0)
              ? "the film has not settled" + when
              : "the flat film is stable at this film.length";
      default -> "the simulation failed" + when + ". " + summary.message();
    };
  }
}
