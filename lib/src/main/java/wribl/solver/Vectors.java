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
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
