package wribl.run;

import java.util.Arrays;
import java.util.Random;
import wribl.solver.Grid;
import wribl.solver.Periodic;
import wribl.solver.Section;
import wribl.solver.Vectors;

/**
 * Carries small disturbances through a step, with the factorisation that the step has left. With W
 * = (1 - gamma h J)^-1, a cubic in W is an L-stable approximation of exp(h J) of order 2. Sizes are
 * relative to the thinner layer at each place, and a shift along z is no disturbance.
 */
final class Tangents {
  /** That of the Rosenbrock method. */
  static final double GAMMA = 0.21193756319429014;

  /** The weights of W (W - 1) and W (W - 1)^2. */
  private static final double[] WEIGHTS = {1 / GAMMA - 1, (0.5 / GAMMA - 2) / GAMMA + 1};

  private static final int SMOOTHINGS = 8;

  private final Grid grid;
  private final int points;
  private final double[] generic;
  private final double[] perSize;
  private final double[] sliding;
  private final double[] change;
  private final double[] power;
  private final double[] work;
  private double tau;

  Tangents(Grid grid) {
    this.grid = grid;
    points = grid.points();
    generic = generic(points);
    perSize = new double[points];
    sliding = new double[grid.getDimension()];
    change = sliding.clone();
    power = sliding.clone();
    work = sliding.clone();
  }

  /** Takes the step that the grid has just been factored for. */
  void follow(double[] start, double[] end, double length) {
    tau = GAMMA * length;
    for (int i = 0; i < work.length; i++) {
      change[i] = end[i] - start[i];
      work[i] = start[i] + change[i] / 2;
    }
    Section section = grid.equations().section();
    for (int i = 0; i < points; i++) {
      double d = section.position(work[i]);
      double clearance = Math.min(d - section.lower(), section.upper() - d);
      perSize[i] = 1 / (Math.abs(section.areaSlope(d)) * clearance);
    }
    for (int first = 0; first < 2 * points; first += points) {
      for (int i = 0; i < points; i++) {
        sliding[first + i] =
            45 * across(first, i, 1) - 9 * across(first, i, 2) + across(first, i, 3);
      }
    }
  }

  /** What the step has added to the state. */
  double[] change() {
    return change;
  }

  double size(double[] disturbance) {
    double size = 0;
    for (int i = 0; i < points; i++) {
      double here = Math.abs(disturbance[i]) * perSize[i];
      size = here > size ? here : size;
    }
    return size;
  }

  /** Adds a disturbance that keeps the volume, and has something of every wave and symmetry. */
  void addGeneric(double[] disturbance, double size) {
    double volume = 0;
    double room = 0;
    for (int i = 0; i < points; i++) {
      volume += generic[i] / perSize[i];
      room += 1 / perSize[i];
    }
    for (int i = 0; i < points; i++) {
      disturbance[i] += size * (generic[i] - volume / room) / perSize[i];
    }
  }

  /** Adds a multiple of the difference of the step's change, of an even order. */
  void addDifference(double[] disturbance, double factor, int order) {
    System.arraycopy(change, 0, power, 0, points);
    for (int pass = 2; pass <= order; pass += 2) {
      System.arraycopy(power, 0, work, 0, points);
      for (int i = 0; i < points; i++) {
        power[i] = work[i == 0 ? points - 1 : i - 1] - 2 * work[i];
        power[i] += work[i == points - 1 ? 0 : i + 1];
      }
    }
    for (int i = 0; i < points; i++) {
      disturbance[i] += factor * power[i];
    }
  }

  void carry(double[] disturbance) {
    resolve(disturbance);
    System.arraycopy(disturbance, 0, power, 0, power.length);
    for (double weight : WEIGHTS) {
      raisePower();
      Vectors.add(disturbance, weight, power);
    }
    double overlap = 0;
    double square = 0;
    for (int i = 0; i < points; i++) {
      double weighted = sliding[i] * perSize[i] * perSize[i];
      overlap += weighted * disturbance[i];
      square += weighted * sliding[i];
    }
    // The slope of a film that is all but flat is round-off.
    if (square * points > 1e-3) {
      Vectors.add(disturbance, -overlap / square, sliding);
    }
  }

  /** For the disturbance last carried, (gamma h rate)^3 times its size while that is small. */
  double roughness() {
    raisePower();
    return size(power);
  }

  private void raisePower() {
    System.arraycopy(power, 0, work, 0, power.length);
    resolve(power);
    Vectors.add(power, -1, work);
  }

  private void resolve(double[] vector) {
    Vectors.set(vector, 1 / tau, vector);
    Arrays.fill(vector, grid.differential(), vector.length, 0);
    grid.solve(vector);
  }

  private double across(int first, int i, int reach) {
    int right = i + reach < points ? i + reach : i + reach - points;
    return work[first + right] - work[first + (i < reach ? i + points : i) - reach];
  }

  /** A closed random walk, smoothed so that the grid resolves it. */
  private static double[] generic(int points) {
    Random random = new Random(1);
    double[] walk = new double[points];
    Arrays.setAll(walk, i -> random.nextGaussian());
    double drift = Periodic.mean(walk);
    for (int i = 0; i < points; i++) {
      walk[i] += (i == 0 ? 0 : walk[i - 1]) - drift;
    }
    for (int pass = 0; pass < SMOOTHINGS; pass++) {
      double[] rough = walk.clone();
      for (int i = 0; i < points; i++) {
        walk[i] = (rough[(i + points - 1) % points] + 2 * rough[i] + rough[(i + 1) % points]) / 4;
      }
    }
    double mean = Periodic.mean(walk);
    double largest = 0;
    for (double value : walk) {
      largest = Math.max(largest, Math.abs(value - mean));
    }
    for (int i = 0; i < points; i++) {
      walk[i] = (walk[i] - mean) / largest;
    }
    return walk;
  }
}
