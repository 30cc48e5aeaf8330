package wribl.solver.internal;

import java.util.List;
import wribl.system.internal.Node;

/** Some expressions, evaluated for any state of a grid. It has arrays of its own. */
public final class Reading {
  private final Layout layout;
  private final Tape tape;
  private final Runnable program;

  Reading(Mesh mesh, Layout layout, List<Node> expressions) {
    this.layout = layout;
    tape = new Tape(mesh);
    program = tape.compile(expressions);
  }

  /** Evaluates them. */
  public Reading at(double time, double[] state) {
    layout.load(tape, time, state);
    program.run();
    return this;
  }

  /** Its own array for one of them, which has a single value if that is uniform. */
  public double[] values(Node expression) {
    return tape.values(expression);
  }

  /** A new array with a value at each point. */
  public double[] profile(Node expression) {
    double[] profile = new double[layout.points()];
    tape.copy(expression, profile, 0);
    return profile;
  }

  Tape tape() {
    return tape;
  }
}
