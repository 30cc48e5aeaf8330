package wribl.solver;

import java.util.Arrays;

/**
 * Central differences on a periodic grid. It holds a copy of the values for each shift, because the
 * JIT vectorises a loop only if all its arrays share one index.
 */
final class Stencil {
  private final int points;
  private final int reach;
  private final double[] first;
  private final double[] second;
  private final double[][] shifted;

  Stencil(int order, int points, double length) {
    this.points = points;
    reach = order / 2;
    first = new double[order + 1];
    second = new double[order + 1];
    shifted = new double[order + 1][points];
    double spacing = length / points;
    double ratio = -1;
    for (int j = 1; j <= reach; j++) {
      ratio *= -(reach - j + 1.0) / (reach + j);
      first[reach + j] = ratio / (j * spacing);
      first[reach - j] = -first[reach + j];
      second[reach + j] = 2 * ratio / (j * j * spacing * spacing);
      second[reach - j] = second[reach + j];
      second[reach] -= 2 * second[reach + j];
    }
  }

  /** How many neighbours it takes on each side. */
  int reach() {
    return reach;
  }

  double firstWeight(int offset) {
    return first[reach + offset];
  }

  double secondWeight(int offset) {
    return second[reach + offset];
  }

  /** Sets {@code to[i]} to the value that lies {@code offset} points after point i. */
  static void shift(double[] from, int start, int offset, double[] to) {
    int cut =
        Math.abs(offset) > to.length
            ? Math.floorMod(offset, to.length)
            : offset < 0 ? offset + to.length : offset;
    System.arraycopy(from, start + cut, to, 0, to.length - cut);
    System.arraycopy(from, start, to, to.length - cut, cut);
  }

  /** Takes the values to differentiate from this place in an array. */
  void load(double[] values, int start) {
    for (int j = -reach; j <= reach; j++) {
      shift(values, start, j, shifted[reach + j]);
    }
  }

  void first(double[] result) {
    Arrays.fill(result, 0);
    for (int j = 1; j <= reach; j++) {
      double[] left = shifted[reach - j];
      double[] right = shifted[reach + j];
      double weight = first[reach + j];
      for (int i = 0; i < points; i++) {
        result[i] += weight * (right[i] - left[i]);
      }
    }
  }

  void second(double[] result) {
    Arrays.fill(result, 0);
    double[] here = shifted[reach];
    for (int j = 1; j <= reach; j++) {
      double[] left = shifted[reach - j];
      double[] right = shifted[reach + j];
      double weight = second[reach + j];
      for (int i = 0; i < points; i++) {
        result[i] += weight * ((right[i] - here[i]) + (left[i] - here[i]));
      }
    }
  }
}
