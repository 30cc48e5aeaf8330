package wribl.cases;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.jspecify.annotations.Nullable;
import wribl.formula.Formula;
import wribl.support.InputException;
import wribl.support.Words;

/**
 * The state at t = 0: a flat interface, a function or a table, plus modes and noise. It is the same
 * function of z on every grid.
 */
public final class InitialState {
  private static final int MAX_MODE = 2000;
  private static final long MAX_SEED = 999_999_999_999_999L;
  private static final int POINTS_PER_WAVE = 6;
  private static final int SAMPLES = 2048;

  /** Harmonics that are this much weaker than the strongest need no points of their own. */
  private static final double NEGLIGIBLE = 1e-4;

  private final DoubleUnaryOperator shape;
  private final Harmonics disturbance;
  private final @Nullable DoubleUnaryOperator flowRate;
  private final OptionalDouble totalFlowRate;
  private final int minimumPoints;

  InitialState(Values values, double d0, double length, @Nullable ProfileTable table) {
    String key = values.oneOf(Keys.SHAPES);
    disturbance = disturbance(values, !key.isEmpty(), d0, length);
    if (table == null) {
      shape = key.isEmpty() || values.isLost(key) ? x -> d0 : function(values, key, d0, length);
    } else {
      try {
        shape = table.curve("d", length);
      } catch (InputException e) {
        throw values.refusal(key, String.valueOf(e.getMessage()));
      }
    }
    flowRate = table != null && table.has("Q_a") ? table.curve("Q_a", length) : null;
    totalFlowRate =
        table != null && table.has("Q_t")
            ? OptionalDouble.of(table.column("Q_t")[0])
            : OptionalDouble.empty();
    int samples = Math.max(SAMPLES, table == null ? 0 : 2 * Integer.highestOneBit(table.rows()));
    int forShape = key.isEmpty() ? 0 : 3 * highestMode(sample(shape, samples));
    int points = Math.max(forShape, POINTS_PER_WAVE * disturbance.highest());
    minimumPoints = Math.min(Settings.MAX_POINTS, Math.max(Settings.MIN_POINTS, points));
  }

  /** The interface on the points z = i length / n. */
  public double[] d(int n) {
    return sample(x -> shape.applyAsDouble(x) + disturbance.applyAsDouble(x), n);
  }

  /** Q_a on those points; absent if the run starts from the base flow. */
  public Optional<double[]> flowRate(int n) {
    return flowRate == null ? Optional.empty() : Optional.of(sample(flowRate, n));
  }

  /** Q_t; absent if the run starts from the base flow. */
  public OptionalDouble totalFlowRate() {
    return totalFlowRate;
  }

  /** The fewest points that resolve it. */
  public int minimumPoints() {
    return minimumPoints;
  }

  /**
   * Refuses an interface that leaves the space between the limits, or that the grid would alias.
   */
  void check(Values values, double lower, double upper, int points) {
    if (points > 0 && points <= 2 * disturbance.highest()) {
      throw values.refusal(
          "run.points",
          "= " + points + " cannot hold mode " + disturbance.highest() + " of the initial state");
    }
    int samples = Math.max(SAMPLES, 4 * minimumPoints);
    for (double[] positions : List.of(d(samples), d(points))) {
      for (double d : positions) {
        if (!(d > lower && d < upper)) {
          String reason =
              Double.isFinite(d)
                  ? "takes the interface to d = "
                      + (float) d
                      + ", at or past the "
                      + (d >= upper
                          ? "wall at " + Words.of(upper)
                          : "boundary at " + Words.of(lower))
                  : "gives d = " + d;
          throw values.refusal(culprit(values), reason);
        }
      }
    }
  }

  private static String culprit(Values values) {
    for (String key : List.of(values.oneOf(Keys.SHAPES), "film.noise", "film.modes")) {
      if (values.has(key)) {
        return key;
      }
    }
    return "film.amplitude";
  }

  private static DoubleUnaryOperator function(Values values, String key, double d0, double length) {
    DoubleUnaryOperator given = values.function(key);
    DoubleUnaryOperator shape;
    if (given != null) {
      shape = x -> given.applyAsDouble(x * length);
    } else {
      Formula formula = values.formula(key, List.of("z", "d0", "length"));
      shape = x -> formula.evaluate(Map.of("z", x * length, "d0", d0, "length", length));
    }
    var range = Arrays.stream(sample(shape, SAMPLES)).summaryStatistics();
    double step = Math.abs(shape.applyAsDouble(1) - shape.applyAsDouble(0));
    if (step > 1e-3 * (range.getMax() - range.getMin()) + 1e-14) {
      throw values.refusal(
          key, "is not periodic: it differs by " + (float) step + " between z = 0 and z = length");
    }
    return shape;
  }

  private static Harmonics disturbance(Values values, boolean shaped, double d0, double length) {
    boolean plain = !shaped && !values.has("film.modes") && !values.has("film.noise");
    double amplitude = values.number("film.amplitude", plain ? 1e-3 : 0);
    List<List<Double>> modes = values.rows("film.modes");
    int highest = 1;
    for (List<Double> mode : modes) {
      double waves = mode.size() == 2 || mode.size() == 3 ? mode.get(0) : 0;
      if (waves < 1 || waves > MAX_MODE || waves != Math.rint(waves)) {
        throw values.refusal(
            "film.modes",
            "takes [waves, amplitude] or [waves, amplitude, phase], with whole waves from 1 to the"
                + " limit of "
                + MAX_MODE
                + ", not "
                + Words.quoted(mode));
      }
      highest = Math.max(highest, (int) waves);
    }
    double noise = values.notNegative("film.noise", 0);
    long seed = values.whole("film.seed", 0, 0, MAX_SEED);
    // In a tube, twice as many as are unstable.
    double usual = Math.min(MAX_MODE, Math.max(4, Math.ceil(length / (Math.PI * Math.abs(d0)))));
    int noisy = (int) values.whole("film.noise_modes", usual, 1, MAX_MODE);
    Harmonics series = Harmonics.upTo(Math.max(highest, noise > 0 ? noisy : 0));
    series.add(1, amplitude, 0);
    for (List<Double> mode : modes) {
      series.add(mode.get(0).intValue(), mode.get(1), mode.size() == 3 ? mode.get(2) : 0);
    }
    if (noise > 0) {
      addNoise(series, noisy, noise, seed);
    }
    return series;
  }

  /** White Gaussian noise in the first modes, scaled to exactly this root mean square. */
  private static void addNoise(Harmonics series, int modes, double rootMeanSquare, long seed) {
    // Random's algorithm is fixed by its specification, but neighbouring seeds start alike.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] draws = new double[2 * modes];
    double power = 0;
    for (int i = 0; i < draws.length; i++) {
      draws[i] = random.nextGaussian();
      power += draws[i] * draws[i] / 2;
    }
    for (int i = 0; i < draws.length; i++) {
      double[] coefficients = i % 2 == 0 ? series.cosines() : series.sines();
      coefficients[i / 2 + 1] += draws[i] * rootMeanSquare / Math.sqrt(power);
    }
  }

  private static int highestMode(double[] samples) {
    Complex[] spectrum =
        new FastFourierTransformer(DftNormalization.STANDARD)
            .transform(samples, TransformType.FORWARD);
    double threshold = 1e-13 * spectrum[0].norm();
    int highest = 0;
    for (int mode = 1; mode <= samples.length / 2; mode++) {
      threshold = Math.max(threshold, NEGLIGIBLE * spectrum[mode].norm());
      highest = spectrum[mode].norm() > threshold ? mode : highest;
    }
    return highest;
  }

  private static double[] sample(DoubleUnaryOperator function, int n) {
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = function.applyAsDouble((double) i / n);
    }
    return values;
  }
}
