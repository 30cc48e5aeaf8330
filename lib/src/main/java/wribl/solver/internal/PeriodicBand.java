package wribl.solver.internal;

import java.util.Arrays;

/**
 * Solves with a matrix of periodic bands, one for each pair of fields. With the fields interleaved,
 * and the points ordered 0, n-1, 1, n-2, ..., it is one plain band. That is factored without
 * pivoting: a step whose matrix needs a pivot is too long, and fails the error test.
 */
final class PeriodicBand {
  /** The coupling between the two halves decays along the band, and subnormal numbers are slow. */
  private static final double NEGLIGIBLE = 1e-100;

  /** Loops this short are slow unless they are unrolled. */
  private static final int BLOCK = 6;

  private final int points;
  private final int size;
  private final int reach;
  private final int half;
  private final int width;
  private final int[] folded;
  private final double[] band;
  private final double[] work;

  PeriodicBand(int points, int fields, int reach) {
    this.points = points;
    this.reach = reach;
    size = points * fields;
    half = ((2 * reach + 1) * fields + BLOCK - 2) / BLOCK * BLOCK;
    width = 2 * half + 1;
    folded = new int[points + 2 * reach];
    for (int j = 0; j < folded.length; j++) {
      int i = Math.floorMod(j - reach, points);
      folded[j] = fields * (2 * i < points ? 2 * i : 2 * (points - i) - 1);
    }
    // Padding lets every loop keep its full length.
    band = new double[(size + half) * width];
    work = new double[size + 2 * half];
  }

  void clear() {
    Arrays.fill(band, 0);
  }

  /** Adds the band that takes one field to another's equation. */
  void add(int equation, int field, Band block) {
    int corner = equation * (width - 1) + half + field;
    for (int k = -block.reach(); k <= block.reach(); k++) {
      double[] diagonal = block.diagonal(k);
      for (int i = 0; i < points; i++) {
        band[corner + folded[i + reach] * (width - 1) + folded[i + reach + k]] += diagonal[i];
      }
    }
  }

  void factor() {
    for (int row = 0; row < size; row++) {
      eliminate(row * width + half);
    }
  }

  /** Leaves the pivot's inverse, its row divided by it, and its column as it was. */
  private void eliminate(int pivot) {
    double[] a = band;
    double inverse = 1 / a[pivot];
    a[pivot] = inverse;
    for (int j = 1; j <= half; j++) {
      a[pivot + j] = flushed(a[pivot + j] * inverse);
    }
    for (int j = 1; j <= half; j += BLOCK) {
      double u0 = a[pivot + j];
      double u1 = a[pivot + j + 1];
      double u2 = a[pivot + j + 2];
      double u3 = a[pivot + j + 3];
      double u4 = a[pivot + j + 4];
      double u5 = a[pivot + j + 5];
      for (int i = 1, at = pivot + width - 1; i <= half; i++, at += width - 1) {
        double multiplier = a[at];
        int k = at + j;
        a[k] -= multiplier * u0;
        a[k + 1] -= multiplier * u1;
        a[k + 2] -= multiplier * u2;
        a[k + 3] -= multiplier * u3;
        a[k + 4] -= multiplier * u4;
        a[k + 5] -= multiplier * u5;
      }
    }
    for (int i = 1, at = pivot + width - 1; i <= half; i++, at += width - 1) {
      a[at] = flushed(a[at]);
    }
  }

  /** Replaces a right-hand side for each field by the solution. */
  void solve(double[][] x) {
    double[] y = work;
    for (int field = 0; field < x.length; field++) {
      for (int i = 0; i < points; i++) {
        y[half + field + folded[i + reach]] = x[field][i];
      }
    }
    for (int row = 0; row < size; row++) {
      int at = row * width;
      y[half + row] = (y[half + row] - dot(at, row)) * band[at + half];
    }
    for (int row = size - 1; row >= 0; row--) {
      y[half + row] -= dotBackwards(row * width + half + 1, half + row + 1);
    }
    for (int field = 0; field < x.length; field++) {
      for (int i = 0; i < points; i++) {
        x[field][i] = y[half + field + folded[i + reach]];
      }
    }
  }

  /** Half a row times the values before it; the newest comes last, since it is waited for. */
  private double dot(int at, int from) {
    double[] a = band;
    double[] y = work;
    double sum = 0;
    for (int j = 0; j < half; j += BLOCK) {
      int i = at + j;
      int k = from + j;
      sum =
          sum
              + (a[i] * y[k] + a[i + 1] * y[k + 1] + (a[i + 2] * y[k + 2] + a[i + 3] * y[k + 3]))
              + a[i + 4] * y[k + 4]
              + a[i + 5] * y[k + 5];
    }
    return sum;
  }

  private double dotBackwards(int at, int from) {
    double[] a = band;
    double[] y = work;
    double sum = 0;
    for (int j = half - BLOCK; j >= 0; j -= BLOCK) {
      int i = at + j;
      int k = from + j;
      sum =
          sum
              + (a[i + 5] * y[k + 5]
                  + a[i + 4] * y[k + 4]
                  + (a[i + 3] * y[k + 3] + a[i + 2] * y[k + 2]))
              + a[i + 1] * y[k + 1]
              + a[i] * y[k];
    }
    return sum;
  }

  private static double flushed(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : value;
  }
}
