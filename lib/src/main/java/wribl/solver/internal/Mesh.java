package wribl.solver.internal;

import java.util.Arrays;
import wribl.solver.Periodic;
import wribl.solver.Vectors;

/**
 * Even points on a period, and central differences on them. It knows no equation. It holds a copy
 * of the values for each shift, because the JIT vectorises a loop only if its arrays share an
 * index.
 */
public final class Mesh {
  private final int points;
  private final double length;
  private final int reach;
  private final double[][] weights;
  private final double[][] shifted;

  /** With differences of an even order. */
  public Mesh(int order, int points, double length) {
    this.points = points;
    this.length = length;
    reach = order / 2;
    double[] first = new double[order + 1];
    double[] second = new double[order + 1];
    weights = new double[][] {first, second};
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

  public int points() {
    return points;
  }

  public double length() {
    return length;
  }

  /** That of its differences. */
  public int order() {
    return 2 * reach;
  }

  /** Where a point lies. */
  public double z(int point) {
    return point * length / points;
  }

  /** The mean along z. */
  public double mean(double[] values) {
    return Periodic.mean(values);
  }

  /** Takes the values to differentiate from this place in an array. */
  public void load(double[] values, int start) {
    for (int j = -reach; j <= reach; j++) {
      shift(values, start, j, shifted[reach + j]);
    }
  }

  /** The first or second derivative of the values that were loaded. */
  public void differentiate(int times, double[] result) {
    Arrays.fill(result, 0);
    for (int j = 1; j <= reach; j++) {
      if (times == 1) {
        addOdd(result, weight(1, j), shifted[reach - j], shifted[reach + j]);
      } else {
        addEven(result, weight(2, j), shifted[reach - j], shifted[reach], shifted[reach + j]);
      }
    }
  }

  /** The same with the transpose of the derivative's matrix. */
  void differentiateTransposed(int times, double[] result) {
    differentiate(times, result);
    Vectors.set(result, times == 1 ? -1 : 1, result);
  }

  /** How many neighbours a difference takes on each side. */
  int reach() {
    return reach;
  }

  /** That of a neighbour in the first or second derivative. */
  double weight(int times, int offset) {
    return weights[times - 1][reach + offset];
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

  private static void addOdd(double[] sum, double weight, double[] left, double[] right) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * (right[i] - left[i]);
    }
  }

  private static void addEven(
      double[] sum, double weight, double[] left, double[] here, double[] right) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * ((right[i] - here[i]) + (left[i] - here[i]));
    }
  }
}
