package wribl.model;

import java.util.List;

/**
 * factor x coefficient(d) x monomial. The terms of an equation sum to zero.
 *
 * @param factor a formula in the parameters, such as {@code -mu*Re_c}
 * @param coefficient the name of a coefficient, or "1"
 * @param monomial symbols from Qc, Qa, their derivatives (_z, _zz, _t), d_z, d_zz, jump_z, p_z, B_c
 *     and B_a; a square is a repeat
 */
public record Term(Equation equation, String factor, String coefficient, List<String> monomial) {
  /** Copies the list. */
  public Term {
    monomial = List.copyOf(monomial);
  }
}
