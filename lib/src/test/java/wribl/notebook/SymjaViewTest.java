package wribl.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.matheclipse.core.eval.ExprEvaluator;
import wribl.formula.Formula;

class SymjaViewTest {
  private static final Map<String, Double> AT = Map.of("a", 0.37, "b", 1.9, "c", 0.61);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -17/7*D(q(z,t),z)*q(z,t)/h(z,t)|-\\frac{17}{7}\\frac{q\\partial_{z}q}{h}
          D(h(z,t),z)^2|{\\left(\\partial_{z}h\\right)}^{2}
          D(f(x,y),x,y,y)|\\partial_{xyy}f(x,y)
          HoldForm(Integrate(a+b,{x,0,1}))|\\int_{0}^{1}\\left(a+b\\right)\\mathrm{d}x
          HoldForm(a-(b+c))|a-\\left(b+c\\right)
          (1-2*I)*x|\\left(1-2i\\right)x
          x-I/2|-\\frac{i}{2}+x
          2*3^x|2\\cdot{3}^{x}
          1.5*10^-9|1.5\\times10^{-9}
          x==Ca*d0|x=Cad_{0}
          """)
  void itReadsAsOnPaper(String command, String latex) {
    assertEquals(latex, latex(command).replaceAll("\\\\,| ", ""));
  }

  @Test
  void textIsNotTypeset() {
    for (String command : new String[] {"f(\"\\\\href{x}{y}\")", "a$b + 1"}) {
      assertFalse(bundle(command).containsKey("text/latex"), command);
    }
    assertEquals(Map.of("text/plain", ""), bundle("x = 1;"));
  }

  @Test
  void aLongSumTakesSeveralRows() {
    assertTrue(latex("Expand((a+b+c)^7)").split("\\\\\\\\").length > 2);
  }

  @Property(tries = 300, seed = "16")
  void whatIsTypesetHasTheValueOfWhatWasTyped(@ForAll("formulas") String typed) {
    double value = Formula.parse(typed).evaluate(AT);
    Assume.that(Math.abs(value) < 1e9 && Math.abs(value) > 1e-9);
    for (String command : new String[] {typed, "HoldForm(" + typed + ")"}) {
      String read =
          latex(command)
              .replaceAll("\\\\(begin|end)\\{aligned}|\\\\\\\\|&|\\\\qquad \\{}", "")
              .replaceAll("\\\\left|\\\\right|\\\\frac|\\\\(?=sqrt)", "")
              .replaceAll("\\\\,|\\\\cdot", "*")
              .replace("}{", ")/(")
              .replace('{', '(')
              .replace('}', ')');
      assertEquals(1, Formula.parse(read).evaluate(AT) / value, 1e-7, command + " as " + read);
    }
  }

  @Provide
  Arbitrary<String> formulas() {
    return formulas(3);
  }

  private static Arbitrary<String> formulas(int depth) {
    Arbitrary<String> leaves = Arbitraries.of("a", "b", "c", "2", "3", "(-1)", "(2/3)");
    if (depth == 0) {
      return leaves;
    }
    Arbitrary<String> forms =
        Arbitraries.of(
            "(%s+%s)",
            "(%s-%s)", "(%s*%s)", "(%s/(7+%s^2))", "(-%s)", "(%s^3)", "((5+%s^2)^(-1/2))");
    return Combinators.combine(forms, formulas(depth - 1), formulas(depth - 1))
        .as((form, left, right) -> form.formatted(left, right));
  }

  private static String latex(String command) {
    return bundle(command).get("text/latex").toString().replace("$$", "");
  }

  private static Map<String, Object> bundle(String command) {
    return SymjaView.mimeBundle(new ExprEvaluator().eval(command));
  }
}
