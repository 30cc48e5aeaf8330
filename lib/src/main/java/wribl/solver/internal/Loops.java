package wribl.solver.internal;

import wribl.solver.Vectors;

/** Arithmetic at every point, in loops that the JIT vectorises. */
final class Loops {
  /** Whether the processor multiplies and adds in one instruction. */
  static final boolean HAS_FMA = hasFastFma();

  private Loops() {}

  /** The value of c - a b. */
  static double less(double c, double a, double b) {
    return HAS_FMA ? Math.fma(-a, b, c) : c - a * b;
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

  private static void add(double[] sum, double factor, double[] a, double[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * b[i];
    }
  }

  static void multiply(double[] product, double[] x) {
    for (int i = 0; i < x.length; i++) {
      product[i] *= x[i];
    }
  }

  /**
   * Without the processor's help, Math.fma takes decimal arithmetic and a hundred times as long.
   */
  private static boolean hasFastFma() {
    long least = Long.MAX_VALUE;
    double x = 0.1;
    for (int trial = 0; trial < 10; trial++) {
      long start = System.nanoTime();
      for (int i = 0; i < 50; i++) {
        x = Math.fma(x, 0.3, 0.7);
      }
      least = Math.min(least, System.nanoTime() - start);
    }
    return least < 15_000 && x > 0;
  }
}
