package wribl.cases;

import java.util.function.DoubleUnaryOperator;

/** A finite Fourier series, as a function of the fraction of its period. */
record Harmonics(double[] cosines, double[] sines) implements DoubleUnaryOperator {
  static Harmonics upTo(int highest) {
    return new Harmonics(new double[highest + 1], new double[highest + 1]);
  }

  /** The series through evenly spaced values, the first of which is at 0. */
  static Harmonics through(double[] values) {
    int n = values.length;
    Harmonics series = upTo(n / 2);
    for (int i = 0; i < n; i++) {
      for (int mode = 0; mode <= n / 2; mode++) {
        double weight = mode == 0 || 2 * mode == n ? 1.0 / n : 2.0 / n;
        series.add(mode, weight * values[i], -2 * Math.PI * (mode * i % n) / n);
      }
    }
    return series;
  }

  /** Adds amplitude cos(2 pi mode x + phase), while the series is being built. */
  void add(int mode, double amplitude, double phase) {
    cosines[mode] += amplitude * Math.cos(phase);
    sines[mode] -= amplitude * Math.sin(phase);
  }

  int highest() {
    return cosines.length - 1;
  }

  @Override
  public double applyAsDouble(double fraction) {
    double turnCos = Math.cos(2 * Math.PI * fraction);
    double turnSin = Math.sin(2 * Math.PI * fraction);
    double cos = 1;
    double sin = 0;
    double sum = 0;
    for (int mode = 1; mode < cosines.length; mode++) {
      double next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
      sum += cosines[mode] * cos + sines[mode] * sin;
    }
    return cosines[0] + sum;
  }
}
