package wribl.cases.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import wribl.formula.Formula;
import wribl.model.Equation;
import wribl.model.Model;
import wribl.model.Term;
import wribl.support.InputException;
import wribl.support.Words;
import wribl.system.internal.Node;
import wribl.system.internal.Scope;
import wribl.system.internal.Statement;

/**
 * A derived model's terms as the definitions of flow and far, each divided by its I. Terms that
 * share a monomial share one tabulated curve, unless they are mere powers of d, as on a plane.
 */
final class Balances {
  private static final List<String> SYMBOLS =
      List.of("d d_z d_zz Qc Qc_z Qc_zz Qc_t Qa Qa_z Qa_zz Qa_t jump_z p_z B_c B_a".split(" "));

  private static final int MOST_EXPONENT = 16;

  private final List<Map<String, Double>> sums = new ArrayList<>();
  private final List<Statement> statements = new ArrayList<>();
  private final Node.Table table;
  private boolean inertial;
  private double onGradient;

  Balances(Model model, Map<String, Double> parameters) {
    for (Equation equation :
        List.of(Equation.values()).subList(0, model.problem().layers().size())) {
      StringJoiner text =
          new StringJoiner(" + ", equation == Equation.FLOW ? "flow = " : "far = ", "").add("0");
      Map<String, Map<String, Double>> grouped = new LinkedHashMap<>();
      for (Term term : model.terms()) {
        if (term.equation() == equation) {
          add(term, Formula.parse(term.factor()).evaluate(parameters), text, grouped);
        }
      }
      for (Map.Entry<String, Map<String, Double>> group : grouped.entrySet()) {
        String powers = asPowers(model, group.getValue(), "I" + equation.suffix());
        text.add((powers.isEmpty() ? "curve" + sums.size() + "(d)" : powers) + group.getKey());
        if (powers.isEmpty()) {
          sums.add(group.getValue());
        }
      }
      statements.add(Statement.parse("the model", text.toString()));
    }
    table =
        new Node.Table("model", model.coefficients(parameters).ratios(sums), sums.size(), false);
  }

  void declare(Scope scope) {
    statements.forEach(scope::define);
    scope.bind("farOnGradient", Node.of(onGradient));
    for (int i = 0; i < sums.size(); i++) {
      int column = i;
      scope.function("curve" + i, d -> d.lookUp(table, column));
    }
  }

  boolean isInertial() {
    return inertial;
  }

  private void add(
      Term term, double weight, StringJoiner text, Map<String, Map<String, Double>> grouped) {
    double factor = weight;
    List<String> symbols = new ArrayList<>();
    for (String typed : term.monomial()) {
      String symbol =
          Words.match(typed, SYMBOLS)
              .orElseThrow(
                  () ->
                      new InputException("a term of the model holds the unknown symbol " + typed));
      factor *= symbol.startsWith("Qc_z") ? -1 : 1;
      symbols.add(
          "*"
              + symbol
                  .replace("Qc_z", "Qa_z")
                  .replace("B_", "load_")
                  .replaceFirst("^p_z", "gradient"));
    }
    Collections.sort(symbols);
    String monomial = String.join("", symbols);
    String integral = "I" + term.equation().suffix();
    boolean constant = term.coefficient().equals(integral);
    boolean foreign = term.coefficient().endsWith("_p") != (term.equation() == Equation.PRESSURE);
    if ((symbols.contains("*gradient") && (symbols.size() > 1 || !constant))
        || (foreign && !term.coefficient().equals("1"))) {
      throw new InputException(
          "the solver cannot take the term "
              + term.coefficient()
              + " "
              + String.join(" ", term.monomial()));
    } else if (factor == 0) {
      return;
    }
    inertial |= monomial.contains("_t");
    if (constant) {
      onGradient +=
          term.equation() == Equation.PRESSURE && monomial.equals("*gradient") ? factor : 0;
      text.add(Words.of(factor) + monomial);
    } else {
      grouped.putIfAbsent(monomial, new TreeMap<>());
      Objects.requireNonNull(grouped.get(monomial))
          .merge(
              term.coefficient().equals("1") ? integral : term.coefficient(), factor, Double::sum);
    }
  }

  /** A sum of ratios to I as text, if each is a power of d; otherwise "". */
  private static String asPowers(Model model, Map<String, Double> sum, String integral) {
    double[] divisor = power(model, integral);
    StringJoiner text = new StringJoiner(" + ", "(", ")");
    for (Map.Entry<String, Double> part : sum.entrySet()) {
      boolean plain = part.getKey().equals(integral) || Double.isNaN(divisor[0]);
      double[] power = plain ? new double[] {1, 0} : power(model, part.getKey());
      double weight = part.getValue() * power[0] / divisor[0];
      double exponent = power[1] - divisor[1];
      if (!Double.isFinite(weight) || Math.abs(exponent) > MOST_EXPONENT) {
        return "";
      }
      text.add(Words.of(weight) + (exponent < 0 ? "*(1/d)^" : "*d^") + Math.abs(exponent));
    }
    return text.toString();
  }

  /** The c and p of a coefficient that is c d^p; otherwise c is NaN. */
  private static double[] power(Model model, String name) {
    String text = model.coefficients().getOrDefault(name, "");
    return text.matches("[-0-9d*/^() ]{1,40}")
        ? power(Formula.parse(text))
        : new double[] {Double.NaN, 0};
  }

  private static double[] power(Formula formula) {
    if (formula.symbols().isEmpty()) {
      return new double[] {formula.evaluate(Map.of()), 0};
    } else if (formula instanceof Formula.Power power
        && power.exponent() instanceof Formula.Constant constant) {
      double[] base = power(power.base());
      double exponent = constant.value().doubleValue();
      return new double[] {Math.pow(base[0], exponent), base[1] * exponent};
    } else if (!(formula instanceof Formula.Product)) {
      return new double[] {
        formula instanceof Formula.Symbol d && d.name().equals("d") ? 1 : Double.NaN, 1
      };
    }
    double[] product = {1, 0};
    for (Formula part : formula.parts()) {
      double[] factor = power(part);
      product = new double[] {product[0] * factor[0], product[1] + factor[1]};
    }
    return product;
  }
}
