package wribl.waves;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import wribl.run.Snapshot;

/** Counts the humps of a profile, and makes a train of equal ones from a single hump. */
final class Humps {
  private Humps() {}

  /** How often a periodic profile rises and falls by more than half of its range. */
  static int count(double[] d) {
    int top = extreme(d, 1);
    double half = (d[top] - d[extreme(d, -1)]) / 2;
    int turns = 0;
    double extreme = d[top];
    for (int i = 1; i <= d.length; i++) {
      double here = d[(top + i) % d.length];
      double onward = turns % 2 == 0 ? extreme - here : here - extreme;
      turns += onward > half ? 1 : 0;
      extreme = onward > half || onward < 0 ? here : extreme;
    }
    return turns / 2;
  }

  /**
   * The wave that is this many copies of another. It is not solved again: humps too far apart to
   * feel each other leave Newton's method no spacing to find.
   */
  static Wave repeated(Conditions whole, Wave one, int copies) {
    int points = Newton.odd(copies * one.last().points());
    Newton.requireWithinLimit(points);
    Snapshot train = train(one.last(), copies, points);
    double[] point = new Travelling(whole, points, train.length()).point(train, one.speed());
    return new Wave(new Newton(position -> whole), point);
  }

  private static Snapshot train(Snapshot one, int copies, int points) {
    UnaryOperator<double[]> repeat =
        values ->
            IntStream.range(0, points)
                .mapToDouble(i -> one.valueAt(values, one.length() * copies * i / points))
                .toArray();
    Map<String, double[]> fields = new LinkedHashMap<>(one.fields());
    fields.replaceAll((name, values) -> repeat.apply(values));
    return new Snapshot(
        0,
        copies * one.length(),
        repeat.apply(one.d()),
        repeat.apply(one.flowRate()),
        one.totalFlowRate(),
        one.pressureGradient(),
        copies * one.volume(),
        fields,
        false,
        new double[0]);
  }

  private static int extreme(double[] d, int sign) {
    int top = 0;
    for (int i = 0; i < d.length; i++) {
      top = sign * d[i] > sign * d[top] ? i : top;
    }
    return top;
  }
}
