package wribl.solver.internal;

import java.util.Arrays;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import wribl.solver.Periodic;
import wribl.solver.Vectors;

/**
 * Even points on a period, and central differences on them, which are one-sided at an inlet. It
 * knows no equation. It holds a copy of the values for each shift, because the JIT vectorises a
 * loop only if its arrays share an index.
 */
public final class Mesh {
  /** Gregory's weights at an end of the trapezium rule, of order 6. */
  private static final double[] END_WEIGHTS = {
    95 / 288.0, 317 / 240.0, 23 / 30.0, 793 / 720.0, 157 / 160.0
  };

  private final int points;
  private final int cells;
  private final double[] quadrature;
  private final double length;
  private final int reach;
  private final double[][] weights;
  private final double[][][] corrections;
  private final double[][] shifted;

  /** One period, with differences of an even order. */
  public Mesh(int order, int points, double length) {
    this(order, points, length, points);
  }

  /** A period of which only this many cells, from z = 0 on, are the film's. */
  Mesh(int order, int points, double length, int cells) {
    this.cells = cells;
    quadrature = new double[cells == points ? 0 : points];
    if (cells < points) {
      Arrays.fill(quadrature, 0, cells + 1, 1.0 / cells);
      for (int j = 0; j < END_WEIGHTS.length; j++) {
        quadrature[j] = END_WEIGHTS[j] / cells;
        quadrature[cells - j] = END_WEIGHTS[j] / cells;
      }
    }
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
    corrections = new double[2][cells < points ? reach : 0][];
    for (int times = 1; times <= 2; times++) {
      for (int point = 0; point < corrections[0].length; point++) {
        corrections[times - 1][point] = oneSided(times, point, spacing);
        Vectors.add(corrections[times - 1][point], -1, weights[times - 1]);
      }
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

  /** Whether the film has two ends. */
  public boolean isOpen() {
    return cells < points;
  }

  /** How many of the first points are the film's, both of its ends included. */
  public int shown() {
    return isOpen() ? cells + 1 : points;
  }

  /** The mean along the film. */
  public double mean(double[] values) {
    return isOpen() ? Vectors.dot(quadrature, values) : Periodic.mean(values);
  }

  /** Adds a multiple of the weight that each point has in the mean. */
  void addMeanWeights(double factor, double[] sum) {
    if (isOpen()) {
      Vectors.add(sum, factor, quadrature);
    } else {
      Loops.addToEach(sum, factor / points);
    }
  }

  /** Takes the values to differentiate from this place in an array. */
  public void load(double[] values, int start) {
    for (int j = -reach; j <= reach; j++) {
      shift(values, start, j, shifted[reach + j]);
    }
  }

  /** The first or second derivative of the values that were loaded. */
  public void differentiate(int times, double[] result) {
    central(times, result);
    for (int point = 0; point < corrections[0].length; point++) {
      for (int j = 0; j < shifted.length; j++) {
        result[point] +=
            corrections[times - 1][point][j] * (shifted[j][point] - shifted[reach][point]);
      }
    }
  }

  private void central(int times, double[] result) {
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
    central(times, result);
    Vectors.set(result, times == 1 ? -1 : 1, result);
    for (int point = 0; point < corrections[0].length; point++) {
      for (int j = -reach; j <= reach; j++) {
        result[Math.floorMod(point + j, points)] +=
            corrections[times - 1][point][reach + j] * shifted[reach][point];
      }
    }
  }

  /** What is added to the central weights at each of the first points, by offset plus reach. */
  double[][] corrections(int times) {
    return corrections[times - 1];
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

  /** Near an inlet, the derivative of the polynomial through the first points. */
  private double[] oneSided(int times, int point, double spacing) {
    double[] row = new double[2 * reach + 1];
    // Any further, and capillary waves that are weakly damped would grow at the inlet.
    int far = Math.min(reach, Math.max(point, times + 1));
    for (int j = -point; j <= far; j++) {
      PolynomialFunction cardinal = new PolynomialFunction(1);
      for (int other = -point; other <= far; other++) {
        if (other != j) {
          cardinal =
              cardinal.multiply(
                  new PolynomialFunction(
                      other / (double) (other - j), 1 / ((j - other) * spacing)));
        }
      }
      row[reach + j] = times * Arrays.copyOf(cardinal.getCoefficients(), 3)[times];
    }
    return row;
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
