package wribl.navierstokes;

import org.hipparchus.complex.Complex;
import wribl.support.InputException;

/** A small disturbance, exp(growthRate t) cos(k (z - phaseSpeed t)). */
public record Mode(double k, double growthRate, double phaseSpeed) {
  /** The mode exp(i k z + rate t). */
  public static Mode of(double k, Complex rate) {
    // Adding zero turns -0.0 into 0.0.
    return new Mode(k, rate.getReal() + 0.0, -rate.getImaginary() / k + 0.0);
  }

  /** Refuses what cannot be a wavenumber. Zero stands for the limit of long waves. */
  public static void checkWavenumber(double k) {
    if (!(k >= 0 && Double.isFinite(k))) {
      throw new InputException("k: a wavenumber must be finite and not negative, not " + k);
    }
  }
}
