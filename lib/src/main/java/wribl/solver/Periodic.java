package wribl.solver;

import wribl.solver.internal.Mesh;
import wribl.support.InputException;

/** Periodic functions given by their values at evenly spaced points, the first at z = 0. */
public final class Periodic {
  /** Interpolation is by the polynomial through this many neighbours on each side. */
  private static final int REACH = 6;

  private Periodic() {}

  /** The values at {@code points} even places, the first at {@code shift} periods. */
  public static double[] resample(double[] values, int points, double shift) {
    double[] result = new double[points];
    double[] weights = new double[2 * REACH];
    double start = (shift - Math.floor(shift)) * values.length;
    for (int i = 0; i < points; i++) {
      double place = start + (double) i * values.length / points;
      if (i == 0 || points != values.length) {
        weigh(place - Math.floor(place), weights);
      }
      result[i] = blend(values, points == values.length ? (int) start + i : (int) place, weights);
    }
    return result;
  }

  /** The value at this fraction of a period. */
  public static double valueAt(double[] values, double fraction) {
    return resample(values, 1, fraction)[0];
  }

  /** The derivative of this order, by differences of eighth order. */
  public static double[] derivative(double[] values, double length, int order) {
    if (order < 0) {
      throw new InputException("the order of a derivative cannot be " + order);
    } else if (order == 0) {
      return values.clone();
    }
    double[] result = new double[values.length];
    Mesh mesh = new Mesh(8, values.length, length);
    mesh.load(values, 0);
    mesh.differentiate(Math.min(order, 2), result);
    return order <= 2 ? result : derivative(result, length, order - 2);
  }

  /** The least value, between the points too. */
  public static double minimum(double[] values) {
    return extreme(values, 1);
  }

  /** The greatest value, between the points too. */
  public static double maximum(double[] values) {
    return -extreme(values, -1);
  }

  /** The mean over a period. */
  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    return values[0] + sum / values.length;
  }

  private static double extreme(double[] values, int sign) {
    int n = values.length;
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, sign * value);
    }
    double[] weights = new double[2 * REACH];
    for (int i = 0; i < n; i++) {
      double here = sign * values[i];
      double left = sign * values[i == 0 ? n - 1 : i - 1] - here;
      double right = sign * values[i == n - 1 ? 0 : i + 1] - here;
      // The lowest point need not be in the deepest trough.
      if (left >= 0 && right >= 0 && here - (left + right) < least) {
        least = Math.min(least, trough(values, sign, i, weights));
      }
    }
    return least;
  }

  /** Follows the vertices of ever narrower parabolas. */
  private static double trough(double[] values, int sign, int index, double[] weights) {
    double place = index;
    double here = sign * values[index];
    for (double width = 1; width > 1e-3; width /= 16) {
      double left = sign * at(values, place - width, weights);
      double right = sign * at(values, place + width, weights);
      double bend = left - 2 * here + right;
      if (bend > 0) {
        place += Math.max(-0.5, Math.min(0.5, width * (left - right) / (2 * bend)));
        here = sign * at(values, place, weights);
      }
    }
    return here;
  }

  private static double at(double[] values, double place, double[] weights) {
    weigh(place - Math.floor(place), weights);
    return blend(values, (int) Math.floor(place), weights);
  }

  /** Barycentric weights for a place this far past a point. */
  private static void weigh(double offset, double[] weights) {
    double binomial = 1;
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double distance = offset - (j - REACH + 1);
      weights[j] = binomial / (Math.abs(distance) < 1e-100 ? 1e-100 : distance);
      sum += weights[j];
      binomial *= (j + 1.0 - weights.length) / (j + 1);
    }
    for (int j = 0; j < weights.length; j++) {
      weights[j] /= sum;
    }
  }

  private static double blend(double[] values, int index, double[] weights) {
    double here = values[Math.floorMod(index, values.length)];
    double change = 0;
    int k = Math.floorMod(index - REACH + 1, values.length);
    for (double weight : weights) {
      change += weight * (values[k] - here);
      k = k + 1 == values.length ? 0 : k + 1;
    }
    return here + change;
  }
}
