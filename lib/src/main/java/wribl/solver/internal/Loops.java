package wribl.solver.internal;

import java.util.Arrays;
import wribl.solver.Vectors;
import wribl.system.internal.Node;

/** Arithmetic at every point, in loops that the JIT vectorises. */
final class Loops {
  /** Up to this, a whole or half-integer power is taken by multiplying. */
  private static final int MOST_MULTIPLICATIONS = 16;

  private Loops() {}

  /** A term of a sum: a weight, times the one value of each of some arrays, times others. */
  record Term(double weight, double[][] uniform, double[][] varying) {
    /** For a sum of this length. */
    static Term of(double weight, double[][] factors, int length) {
      double[][] sorted = new double[factors.length][];
      int varying = 0;
      int rest = factors.length;
      for (double[] factor : factors) {
        sorted[factor.length == length ? varying++ : --rest] = factor;
      }
      return new Term(
          weight,
          Arrays.copyOfRange(sorted, varying, sorted.length),
          Arrays.copyOf(sorted, varying));
    }
  }

  static void sum(Term[] terms, double[] sum) {
    if (terms[0].varying.length > 0) {
      Arrays.fill(sum, 0);
    }
    for (int i = 0; i < terms.length; i++) {
      double[][] x = terms[i].varying;
      double scale = scale(terms[i]);
      switch (x.length) {
        case 1 -> Vectors.add(sum, scale, x[0]);
        case 2 -> add(sum, scale, x[0], x[1]);
        case 3 -> add(sum, scale, x[0], x[1], x[2]);
        case Node.MOST_FACTORS -> add(sum, scale, x[0], x[1], x[2], x[3]);
        default -> {
          if (i == 0) {
            Arrays.fill(sum, scale);
          } else {
            addToEach(sum, scale);
          }
        }
      }
    }
  }

  static void power(double[] x, double exponent, double[] result) {
    double size = Math.abs(exponent);
    if (2 * size != Math.rint(2 * size) || size > MOST_MULTIPLICATIONS) {
      for (int i = 0; i < x.length; i++) {
        result[i] = Math.pow(x[i], exponent);
      }
      return;
    } else if (size == Math.rint(size)) {
      System.arraycopy(x, 0, result, 0, x.length);
    } else {
      roots(x, result);
    }
    for (int done = 1; done < size; done++) {
      multiply(result, x);
    }
    if (exponent < 0) {
      invert(result);
    }
  }

  /** Adds factor x y to the sum. An x of one value stands for all points. */
  static void addWeighted(double[] sum, double factor, double[] x, double[] y) {
    if (x.length < sum.length) {
      Vectors.add(sum, factor * x[0], y);
    } else {
      add(sum, factor, x, y);
    }
  }

  static double total(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  static void addToEach(double[] sum, double value) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += value;
    }
  }

  private static double scale(Term term) {
    double scale = term.weight;
    for (double[] factor : term.uniform) {
      scale *= factor[0];
    }
    return scale;
  }

  private static void add(double[] sum, double factor, double[] a, double[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * b[i];
    }
  }

  private static void add(double[] sum, double factor, double[] a, double[] b, double[] c) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * (b[i] * c[i]);
    }
  }

  private static void add(
      double[] sum, double factor, double[] a, double[] b, double[] c, double[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * b[i] * (c[i] * d[i]);
    }
  }

  private static void roots(double[] x, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.sqrt(x[i]);
    }
  }

  static void multiply(double[] product, double[] x) {
    for (int i = 0; i < x.length; i++) {
      product[i] *= x[i];
    }
  }

  private static void invert(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = 1 / x[i];
    }
  }
}
