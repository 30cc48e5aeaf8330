package wribl.support.internal;

import java.util.List;
import org.hipparchus.complex.Complex;

/** A dispersion relation D(s, k) = 0 for the waves exp(i k z + s t) of real equations. */
public interface Relation {
  /** D and its partial derivatives. */
  record Jet(Complex value, Complex k, Complex s, Complex kk, Complex ks, Complex ss) {
    /** From derivatives with respect to x = i k. */
    public static Jet inIk(
        Complex value, Complex x, Complex s, Complex xx, Complex xs, Complex ss) {
      return new Jet(value, x.multiplyPlusI(), s, xx.negate(), xs.multiplyPlusI(), ss);
    }

    /** The second derivative of D along a direction. */
    Complex second(Complex ds, Complex dk) {
      return kk.multiply(dk)
          .add(ks.multiply(ds).multiply(2))
          .multiply(dk)
          .add(ss.multiply(ds.square()));
    }
  }

  Jet at(Complex s, Complex k);

  /** The roots s at a real wavenumber, or at least the leading ones. */
  List<Complex> rates(double k);

  /** The roots k at a rate, or at least those that are resolved. */
  List<Complex> wavenumbers(Complex s);
}
