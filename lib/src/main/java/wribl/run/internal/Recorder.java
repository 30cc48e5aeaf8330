package wribl.run.internal;

import java.util.function.Consumer;
import wribl.run.Snapshot;

/** What takes a run's outputs, and the rows of its probes too. */
public interface Recorder extends Consumer<Snapshot> {
  /** Takes a row for each probe, at one time. */
  void probed(double[][] rows);
}
