package wribl.solver;

/**
 * The local quantities of which an equation's terms are made. An array of jets is indexed by {@link
 * #ordinal()}. The z-derivatives of Qc are minus those of Qa.
 *
 * @deprecated It knows two fields alone. {@code Stability} linearises any model.
 */
@Deprecated
public enum Jet {
  /** The position of the interface. */
  D,
  /** Its slope. */
  D_Z,
  /** Its second derivative. */
  D_ZZ,
  /** The flow rate of layer c. */
  QC,
  /** The flow rate of layer a. */
  QA,
  /** The gradient of Qa. */
  QA_Z,
  /** The second derivative of Qa. */
  QA_ZZ,
  /** The rate of change of Qc at a fixed place. */
  QC_T,
  /** The rate of change of Qa at a fixed place. */
  QA_T,
  /** The gradient of the jump in pressure across the interface. */
  JUMP_Z,
  /** The gradient of the pressure on the side of the interface that faces away from layer a. */
  P_Z,
  /** The body force on layer c. */
  B_C,
  /** The body force on layer a. */
  B_A
}
