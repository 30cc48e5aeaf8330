package wribl.solver;

/** Loops over whole arrays, in the plain form that the JIT vectorises. */
public final class Vectors {
  private Vectors() {}

  /** Adds factor x to the sum. */
  public static void add(double[] sum, double factor, double[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** Sets the result to factor x. */
  public static void set(double[] result, double factor, double[] x) {
    for (int i = 0; i < result.length; i++) {
      result[i] = factor * x[i];
    }
  }

  /** The inner product, over the length of x. */
  public static double dot(double[] x, double[] y) {
    // Four at a time, since each addition to the sum waits for the last.
    int odd = x.length % 4;
    double sum = 0;
    for (int i = 0; i < odd; i++) {
      sum += x[i] * y[i];
    }
    for (int i = odd; i < x.length; i += 4) {
      sum += (x[i] * y[i] + x[i + 1] * y[i + 1]) + (x[i + 2] * y[i + 2] + x[i + 3] * y[i + 3]);
    }
    return sum;
  }
}
