package wribl.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static wribl.Expect.assertRefused;

import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.support.InputException;

class FormulaTest {
  @ParameterizedTest
  @CsvSource({
    "1 + 2*3,7",
    "-2^2,-4",
    "2^3^2,512",
    "2**-1,0.5",
    "8/4/2,1",
    "1 - 2 - 3,-4",
    "np.log(exp(2)),2",
    "−.5e1,-5",
    "cos(pi),-1",
    "abs(-2) + abs(3),5",
    "'min(3, -1, 2) + 10*np.maximum(1, 2)',19",
    "sign(-3) + 10*sign(0) + 100*sign(0.1),99",
    "step(-1e-9) + 10*step(0) + 100*step(2),110",
    "tan(pi/4) + 4*atan(1)/pi,2",
    "cosh(log(2)) + 10*sinh(log(2)),8.75"
  })
  void arithmeticHasItsUsualMeaning(String text, double value) {
    assertEquals(value, Formula.parse(text).evaluate(Map.of()), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tan(x^2)",
        "atan(3*x)",
        "sinh(2*x)",
        "cosh(2*x)",
        "abs(x^3)",
        "x*sign(x)",
        "x^2*step(x)",
        "max(x^2, -x/2, sin(3*x))",
        "min(2*x, x^2)"
      })
  void everyFunctionHasItsDerivative(String text) {
    DoubleUnaryOperator f = Formula.parse(text).function("x");
    Formula derivative = Formula.parse(text).derivative("x");
    for (double x : new double[] {-0.9, -0.3, 0.2, 0.95}) {
      double slope = (f.applyAsDouble(x + 1e-6) - f.applyAsDouble(x - 1e-6)) / 2e-6;
      assertEquals(slope, derivative.evaluate(Map.of("x", x)), 1e-7);
    }
  }

  @Test
  void aWrongCountOfArgumentsIsRefused() {
    assertRefused("min and max of several", () -> Formula.parse("max(1)").evaluate(Map.of()));
    assertRefused("of one argument", () -> Formula.parse("abs(1, 2)").evaluate(Map.of()));
  }

  @Test
  void aSlipIsPointedAt() {
    assertRefused("2 >>>x", () -> Formula.parse("2 x"));
    assertRefused("never closed at character 3", () -> Formula.parse("1*(2 + 3"));
    assertRefused("Import>>>[", () -> Formula.parse("Import[\"x\"]"));
  }

  @Test
  void limitsAreNamed() {
    assertRefused("limit of 100", () -> Formula.parse("(".repeat(100_000) + "1"));
    assertRefused("limit of 200", () -> Formula.parse("9^9^9"));
    assertRefused("limit of 400", () -> Formula.parse("1e999999999"));
  }

  @Property(tries = 3000, seed = "1")
  void anyTextIsAFormulaOrIsRefusedInOneLine(@ForAll("noise") String text) {
    try {
      Formula formula = Formula.parse(text);
      double value = formula.evaluate(Map.of("x", 0.7));
      assertEquals(value, formula.function("x").applyAsDouble(0.7));
    } catch (InputException e) {
      assertFalse(String.valueOf(e.getMessage()).contains("\n"));
    }
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(
            "x", "1", "2.5", "e", "+", "-", "*", "/", "^", "(", ")", "log(", ",", " ", ".", "\n",
            "\0", "é", "[")
        .list()
        .ofMaxSize(9)
        .map(parts -> String.join("", parts));
  }

  @Property(tries = 300, seed = "2")
  void aRandomTreeHasItsValueAndItsDerivative(@ForAll long seed) {
    Tree tree = tree(new Random(seed), 3);
    Formula formula = Formula.parse(tree.text);
    DoubleUnaryOperator f = tree.value;
    assertEquals(f.applyAsDouble(0.7), formula.evaluate(Map.of("x", 0.7)), 1e-12);
    double slope = (f.applyAsDouble(0.7 + 1e-6) - f.applyAsDouble(0.7 - 1e-6)) / 2e-6;
    assertEquals(slope, formula.derivative("x").evaluate(Map.of("x", 0.7)), 1e-7);
  }

  private record Tree(String text, DoubleUnaryOperator value) {}

  private static Tree tree(Random random, int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? new Tree("x", x -> x) : new Tree("1.5", x -> 1.5);
    }
    Tree a = tree(random, depth - 1);
    Tree b = tree(random, depth - 1);
    return switch (random.nextInt(4)) {
      case 0 ->
          new Tree(
              a.text + " - (" + b.text + ")",
              x -> a.value.applyAsDouble(x) - b.value.applyAsDouble(x));
      case 1 ->
          new Tree(
              "(" + a.text + ")*tanh(" + b.text + ")",
              x -> a.value.applyAsDouble(x) * Math.tanh(b.value.applyAsDouble(x)));
      case 2 ->
          new Tree(
              "(" + a.text + ")/(2 + cos(" + b.text + "))",
              x -> a.value.applyAsDouble(x) / (2 + Math.cos(b.value.applyAsDouble(x))));
      default ->
          new Tree(
              "log(1 + (" + a.text + ")^2)",
              x -> Math.log1p(Math.pow(a.value.applyAsDouble(x), 2)));
    };
  }
}
