package wribl.cases;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** A finite Fourier series, as a function of the fraction of its period. */
record Harmonics(double[] cosines, double[] sines) implements DoubleUnaryOperator {
  /** Harmonics that are this much weaker than the strongest need no points of their own. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A function of the fraction of a period, on even points. */
  static double[] sample(DoubleUnaryOperator function, int n) {
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = function.applyAsDouble((double) i / n);
    }
    return values;
  }

  /** The points that resolve a function, from samples whose number is a power of two. */
  static int pointsFor(DoubleUnaryOperator function, int count, boolean open) {
    // Between open ends it is faded out, or the jump from one to the other would count.
    double level = function.applyAsDouble(0);
    double[] samples =
        sample(
            open
                ? x ->
                    level + (function.applyAsDouble(x) - level) * Math.pow(Math.sin(Math.PI * x), 4)
                : function,
            count);
    Complex[] spectrum =
        new FastFourierTransformer(DftNormalization.STANDARD)
            .transform(samples, TransformType.FORWARD);
    double threshold = 1e-13 * spectrum[0].norm();
    int highest = 0;
    for (int mode = 1; mode <= samples.length / 2; mode++) {
      threshold = Math.max(threshold, NEGLIGIBLE * spectrum[mode].norm());
      highest = spectrum[mode].norm() > threshold ? mode : highest;
    }
    return 3 * highest;
  }

  /** How far a function is from periodic; 0 if that is nothing beside the range of its samples. */
  static double gapAtEnds(DoubleUnaryOperator function, double[] samples) {
    var range = Arrays.stream(samples).summaryStatistics();
    double step = Math.abs(function.applyAsDouble(1) - function.applyAsDouble(0));
    return step > 1e-3 * (range.getMax() - range.getMin()) + 1e-14 ? step : 0;
  }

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
