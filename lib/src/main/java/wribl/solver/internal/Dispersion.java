package wribl.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.complex.Complex;
import wribl.support.internal.Relation;
import wribl.system.internal.FieldSystem;
import wribl.system.internal.FieldSystem.Unknown;
import wribl.system.internal.Gradients.Edge;
import wribl.system.internal.Node;

/**
 * The relation det(s M - A(i k)) = 0 between the rate s and the wavenumber k of a small wave, as a
 * polynomial in both. Its coefficients give a slow rate to full precision beside a fast one.
 */
public final class Dispersion implements Relation {
  private static final PolynomialFunction NONE = new PolynomialFunction(0);

  /** For each power of s, a polynomial in i k. */
  private final List<PolynomialFunction> powers;

  /** About a flow in which the partial derivatives have these values. */
  public Dispersion(FieldSystem system, ToDoubleFunction<Node> partials) {
    this(system, partials, new double[] {1, 1, 1});
  }

  /** The same where differences give this share of a derivative of order 0, 1 and 2. */
  Dispersion(FieldSystem system, ToDoubleFunction<Node> partials, double[] shares) {
    List<Unknown> fields = system.fields();
    List<Map<Node, PolynomialFunction>> symbols =
        fields.stream().map(field -> symbols(system, field.variable(), partials, shares)).toList();
    // Laplace's expansion: the minor of each set of columns, in as many of the first rows.
    PolynomialFunction[][] minors = new PolynomialFunction[1 << fields.size()][fields.size() + 1];
    Arrays.stream(minors).forEach(minor -> Arrays.fill(minor, NONE));
    minors[0][0] = new PolynomialFunction(1);
    for (int set = 1; set < minors.length; set++) {
      int row = Integer.bitCount(set) - 1;
      for (int column = 0; column < fields.size(); column++) {
        PolynomialFunction[] smaller = minors[set & ~(1 << column)];
        PolynomialFunction sign =
            new PolynomialFunction(Integer.bitCount(set >> column) % 2 == 1 ? 1 : -1);
        PolynomialFunction entry =
            Objects.requireNonNull(symbols.get(column).get(fields.get(row).inFrame()));
        for (int power = 0; power <= row && (set >> column) % 2 == 1; power++) {
          PolynomialFunction part = sign.multiply(smaller[power]);
          minors[set][power] = minors[set][power].subtract(part.multiply(entry));
          if (row == column && fields.get(row).evolves()) {
            minors[set][power + 1] = minors[set][power + 1].add(part);
          }
        }
      }
    }
    powers = List.of(minors[minors.length - 1]);
  }

  /** The rates of all modes at a wavenumber. */
  @Override
  public List<Complex> rates(double k) {
    Complex[] coefficients = new Complex[powers.size()];
    Arrays.setAll(coefficients, power -> value(powers.get(power), new Complex(0, k)));
    return Roots.of(coefficients);
  }

  @Override
  public List<Complex> wavenumbers(Complex s) {
    int degree = powers.stream().mapToInt(PolynomialFunction::degree).max().orElseThrow();
    Complex[] coefficients = new Complex[degree + 1];
    Arrays.fill(coefficients, Complex.ZERO);
    for (int power = powers.size() - 1; power >= 0; power--) {
      double[] row = Arrays.copyOf(powers.get(power).getCoefficients(), degree + 1);
      Arrays.setAll(coefficients, i -> coefficients[i].multiply(s).add(row[i]));
    }
    return Roots.of(Arrays.copyOfRange(coefficients, idle(), degree + 1)).stream()
        .map(Complex::multiplyMinusI)
        .toList();
  }

  @Override
  public Jet at(Complex s, Complex k) {
    Complex x = k.multiplyPlusI();
    int idle = idle();
    // Horner's rule in both variables: entry [i][j] is the Taylor coefficient of ds^i dx^j.
    Complex[][] sum = new Complex[3][3];
    Arrays.stream(sum).forEach(row -> Arrays.fill(row, Complex.ZERO));
    for (int power = powers.size() - 1; power >= 0; power--) {
      double[] coefficients = powers.get(power).getCoefficients();
      Complex[] part = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
      for (int i = coefficients.length - 1; i >= idle; i--) {
        part[2] = part[2].multiply(x).add(part[1]);
        part[1] = part[1].multiply(x).add(part[0]);
        part[0] = part[0].multiply(x).add(coefficients[i]);
      }
      for (int i = 2; i >= 0; i--) {
        for (int j = 0; i + j <= 2; j++) {
          sum[i][j] = sum[i][j].multiply(s).add(i == 0 ? part[j] : sum[i - 1][j]);
        }
      }
    }
    return Jet.inIk(
        sum[0][0], sum[0][1], sum[1][0], sum[0][2].multiply(2), sum[1][1], sum[2][0].multiply(2));
  }

  /** The power of k that divides the whole relation, as a constraint like p_z = q brings. */
  private int idle() {
    int idle = Integer.MAX_VALUE;
    for (PolynomialFunction power : powers) {
      double[] coefficients = power.getCoefficients();
      for (int i = 0; i < Math.min(idle, coefficients.length); i++) {
        idle = coefficients[i] == 0 ? idle : i;
      }
    }
    return idle;
  }

  /**
   * Whether ever shorter waves grow ever faster.
   *
   * @param share a mode counts if its growth is at least this share of its rate's modulus
   */
  public boolean isIllPosed(double shortest, double share) {
    double[] growth = new double[2];
    for (int i = 0; i < growth.length; i++) {
      for (Complex rate : rates((i == 0 ? 1 : 100) / shortest)) {
        growth[i] =
            rate.getReal() > share * rate.norm() ? Math.max(growth[i], rate.getReal()) : growth[i];
      }
    }
    return growth[0] > 0 && growth[1] > 3 * growth[0];
  }

  /** What each stage does to a wave in one field. A mean or a number does not feel it. */
  private static Map<Node, PolynomialFunction> symbols(
      FieldSystem system, Node field, ToDoubleFunction<Node> partials, double[] shares) {
    Map<Node, PolynomialFunction> symbols = new HashMap<>();
    for (Node stage : system.gradients().stages()) {
      PolynomialFunction sum = new PolynomialFunction(stage.equals(field) ? 1 : 0);
      for (Edge edge :
          stage.isUniform() ? new ArrayList<Edge>() : system.gradients().edges(stage)) {
        double[] factor = new double[stage.isLocal() ? 1 : (int) stage.number() + 1];
        factor[factor.length - 1] =
            shares[factor.length - 1] * partials.applyAsDouble(edge.partial());
        sum =
            sum.add(
                new PolynomialFunction(factor).multiply(symbols.getOrDefault(edge.from(), NONE)));
      }
      symbols.put(stage, sum);
    }
    return symbols;
  }

  private static Complex value(PolynomialFunction polynomial, Complex x) {
    double[] coefficients = polynomial.getCoefficients();
    Complex value = Complex.ZERO;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = value.multiply(x).add(coefficients[i]);
    }
    return value;
  }
}
