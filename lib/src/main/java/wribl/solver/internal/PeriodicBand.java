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
    half = (2 * reach + 1) * fields / 2 * 2;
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
    for (int j = 1; j <= half; j += 2) {
      double first = flushed(a[pivot + j] * inverse);
      double second = flushed(a[pivot + j + 1] * inverse);
      a[pivot + j] = first;
      a[pivot + j + 1] = second;
      for (int i = 1, at = pivot + width - 1; i <= half; i++, at += width - 1) {
        double multiplier = a[at];
        a[at + j] -= multiplier * first;
        a[at + j + 1] -= multiplier * second;
      }
    }
    for (int i = 1, at = pivot + width - 1; i <= half; i++, at += width - 1) {
      a[at] = flushed(a[at]);
    }
  }

  /** Replaces a right-hand side for each field by the solution. */
  void solve(double[][] x) {
    double[] a = band;
    double[] y = work;
    for (int field = 0; field < x.length; field++) {
      for (int i = 0; i < points; i++) {
        y[half + field + folded[i + reach]] = x[field][i];
      }
    }
    for (int row = 0; row < size; row++) {
      int at = row * width;
      double even = y[half + row];
      double odd = 0;
      for (int j = 0; j < half; j += 2) {
        even -= a[at + j] * y[row + j];
        odd += a[at + j + 1] * y[row + j + 1];
      }
      y[half + row] = (even - odd) * a[at + half];
    }
    for (int row = size - 1; row >= 0; row--) {
      int at = row * width + half;
      double even = y[half + row];
      double odd = 0;
      for (int j = half; j > 0; j -= 2) {
        even -= a[at + j] * y[half + row + j];
        odd += a[at + j - 1] * y[half + row + j - 1];
      }
      y[half + row] = even - odd;
    }
    for (int field = 0; field < x.length; field++) {
      for (int i = 0; i < points; i++) {
        x[field][i] = y[half + field + folded[i + reach]];
      }
    }
  }

  private static double flushed(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : value;
  }
}
