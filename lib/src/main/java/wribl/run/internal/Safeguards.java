package wribl.run.internal;

/** Whether a run watches for hidden growth and amplified errors. Only the benchmark says no. */
public enum Safeguards {
  /** As every user's run has them. */
  ON,
  /** To measure what they cost. */
  OFF
}
