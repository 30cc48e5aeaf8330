package wribl.waves;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import wribl.support.Interrupts;

/**
 * The eigenvalues of a real Hessenberg matrix, by Francis's QR iteration with double shifts. It
 * keeps no Schur form, and so takes a fraction of the time of a general routine.
 */
final class Hessenberg {
  private static final int MOST_SWEEPS = 100;

  private Hessenberg() {}

  /** Overwrites the matrix. Empty if the iteration does not converge. */
  static List<Complex> eigenvalues(double[][] h) {
    List<Complex> values = new ArrayList<>();
    int sweeps = 0;
    for (int last = h.length - 1; last >= 0; ) {
      Interrupts.check();
      int first = last;
      while (first > 0 && !isNegligible(h, first)) {
        first--;
      }
      if (first >= last - 1) {
        values.addAll(first == last ? List.of(new Complex(h[last][last])) : pair(h, first));
        last = first - 1;
        sweeps = 0;
      } else if (++sweeps > MOST_SWEEPS) {
        return List.of();
      } else {
        // Now and then an arbitrary shift breaks a cycle.
        double arbitrary = h[last][last] + Math.abs(h[last][last - 1]);
        List<Complex> shifts =
            sweeps % 10 == 0
                ? List.of(new Complex(arbitrary), new Complex(arbitrary))
                : pair(h, last - 1);
        sweep(h, first, last, shifts);
      }
    }
    return values;
  }

  /** The modulus of the last entry of an eigenvalue's unit vector, by Hyman's recurrence. */
  static double lastEntry(double[][] h, Complex value) {
    int size = h.length;
    double[] re = new double[size];
    double[] im = new double[size];
    re[size - 1] = 1;
    double squares = 1;
    for (int i = size - 1; i > 0 && squares < 1e100; i--) {
      double real = value.getReal() * re[i] - value.getImaginary() * im[i];
      double imaginary = value.getReal() * im[i] + value.getImaginary() * re[i];
      for (int j = i; j < size; j++) {
        real -= h[i][j] * re[j];
        imaginary -= h[i][j] * im[j];
      }
      re[i - 1] = real / h[i][i - 1];
      im[i - 1] = imaginary / h[i][i - 1];
      squares += re[i - 1] * re[i - 1] + im[i - 1] * im[i - 1];
    }
    return 1 / Math.sqrt(squares);
  }

  private static boolean isNegligible(double[][] h, int row) {
    return Math.abs(h[row][row - 1])
        <= Math.ulp(Math.abs(h[row][row]) + Math.abs(h[row - 1][row - 1]));
  }

  /** Those of the two rows and columns that begin at i. */
  private static List<Complex> pair(double[][] h, int i) {
    double half = (h[i][i] - h[i + 1][i + 1]) / 2;
    double square = half * half + h[i][i + 1] * h[i + 1][i];
    Complex root = square < 0 ? new Complex(0, Math.sqrt(-square)) : new Complex(Math.sqrt(square));
    double mean = h[i + 1][i + 1] + half;
    return List.of(root.add(mean), root.negate().add(mean));
  }

  /** Reflections of three rows chase the bulge that the shifts make down the diagonal. */
  private static void sweep(double[][] h, int first, int last, List<Complex> shifts) {
    Complex a = shifts.get(0).subtract(h[first][first]);
    Complex b = shifts.get(1).subtract(h[first][first]);
    double below = h[first + 1][first];
    double x = a.multiply(b).getReal() + h[first][first + 1] * below;
    double y = below * (h[first + 1][first + 1] - h[first][first] - a.add(b).getReal());
    double z = below * h[first + 2][first + 1];
    for (int k = first; k < last; k++) {
      // The last reflection is of two rows: z is then zero.
      int third = Math.min(k + 2, last);
      if (k > first) {
        x = h[k][k - 1];
        y = h[k + 1][k - 1];
        z = third > k + 1 ? h[third][k - 1] : 0;
      }
      double norm = Math.copySign(Math.sqrt(x * x + y * y + z * z), x);
      if (norm == 0) {
        continue;
      }
      double weight = (x + norm) / norm;
      double v = y / (x + norm);
      double w = z / (x + norm);
      for (int j = Math.max(first, k - 1); j <= last; j++) {
        double along = weight * (h[k][j] + v * h[k + 1][j] + w * h[third][j]);
        h[k][j] -= along;
        h[k + 1][j] -= along * v;
        h[third][j] -= along * w;
      }
      for (int i = first; i <= Math.min(last, k + 3); i++) {
        double[] row = h[i];
        double along = weight * (row[k] + v * row[k + 1] + w * row[third]);
        row[k] -= along;
        row[k + 1] -= along * v;
        row[third] -= along * w;
      }
      if (k > first) {
        h[k + 1][k - 1] = 0;
        h[third][k - 1] = 0;
      }
    }
  }
}
