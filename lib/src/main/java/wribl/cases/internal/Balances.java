package wribl.cases.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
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
import wribl.model.internal.Amplitudes;
import wribl.problem.LayerField;
import wribl.problem.Problem;
import wribl.support.InputException;
import wribl.support.Words;
import wribl.system.internal.Node;
import wribl.system.internal.Scope;
import wribl.system.internal.Statement;

/**
 * A derived model's sums of terms as definitions: flow, far, and one for each further amplitude.
 * The paper's are divided by their I. Terms that share a monomial share one tabulated curve, unless
 * they are mere powers of d, as on a plane.
 */
final class Balances {
  private static final List<String> SYMBOLS =
      List.of(
          "d d_z d_zz d_zzz d_zzzz Qc Qc_z Qc_zz Qc_t Qa Qa_z Qa_zz Qa_zzz Qa_zzzz Qa_t jump_z p_z B_c B_a"
              .split(" "));

  private static final int MOST_EXPONENT = 16;

  private final Model model;
  private final List<Map<String, Double>> sums = new ArrayList<>();
  private final List<Statement> statements = new ArrayList<>();
  private final Node.Table table;
  private boolean inertial;
  private double onGradient;

  /** The problem is the model's, with a case's formulas. */
  Balances(Model model, Problem problem, Map<String, Double> parameters) {
    this.model = model;
    for (Equation equation : List.of(Equation.values()).subList(0, problem.layers().size())) {
      List<Term> terms =
          model.terms().stream().filter(term -> term.equation() == equation).toList();
      define(equation == Equation.FLOW ? "flow" : "far", terms, parameters, "");
    }
    for (String amplitude : Amplitudes.ofVelocity(problem)) {
      define(nameOf(amplitude, ""), further(amplitude), parameters, "");
    }
    for (LayerField field : problem.layerFields()) {
      Map<String, Double> own = new HashMap<>(parameters);
      own.put("Pe_a", Formula.parse(field.peclet()).evaluate(parameters));
      for (String amplitude : Amplitudes.of(problem, field)) {
        String sum = amplitude.equals("T_m") && !field.fixedAtWall() ? Amplitudes.FLUX : amplitude;
        define(nameOf(amplitude, field.name()), further(sum), own, field.name());
      }
    }
    table =
        new Node.Table("model", model.coefficients(parameters).ratios(sums), sums.size(), false);
  }

  /** What a scope calls the sum of an amplitude of the velocity, or of a layer field. */
  static String nameOf(String amplitude, String field) {
    return Further.nameOf(amplitude, field) + "''";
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

  private List<Term> further(String name) {
    List<Term> terms = model.further().byName().get(name);
    if (terms == null) {
      throw new InputException("the model lacks the terms " + name + ", which its problem needs");
    }
    return terms;
  }

  private void define(String name, List<Term> terms, Map<String, Double> parameters, String field) {
    StringJoiner text = new StringJoiner(" + ", name + " = ", "").add("0");
    boolean divided = Amplitudes.areAbsent(model.problem());
    String integral = !divided ? "1" : name.equals("far") ? "I_p" : "I";
    Map<String, Map<String, Double>> grouped = new LinkedHashMap<>();
    for (Term term : terms) {
      List<String> symbols = term.monomial().stream().map(typed -> symbol(typed, field)).toList();
      add(
          term,
          symbols,
          Formula.parse(term.factor()).evaluate(parameters),
          integral,
          text,
          grouped);
    }
    for (Map.Entry<String, Map<String, Double>> group : grouped.entrySet()) {
      String powers = asPowers(model, group.getValue(), integral);
      if (powers.isEmpty() && !sums.contains(group.getValue())) {
        sums.add(group.getValue());
      }
      text.add(
          (powers.isEmpty() ? "curve" + sums.indexOf(group.getValue()) + "(d)" : powers)
              + group.getKey());
    }
    statements.add(Statement.parse("the model", text.toString()));
  }

  private static String symbol(String typed, String field) {
    String stem = Statement.stem(typed);
    return stem.matches(Amplitudes.PATTERN)
        ? Further.nameOf(stem, field) + typed.substring(stem.length())
        : Words.match(typed, SYMBOLS)
            .orElseThrow(
                () -> new InputException("a term of the model holds the unknown symbol " + typed));
  }

  private void add(
      Term term,
      List<String> named,
      double weight,
      String integral,
      StringJoiner text,
      Map<String, Map<String, Double>> grouped) {
    double factor = weight;
    List<String> symbols = new ArrayList<>();
    for (String symbol : named) {
      factor *= symbol.startsWith("Qc_z") ? -1 : 1;
      symbols.add(
          "*"
              + symbol
                  .replaceFirst("^Qc_z", "Qa_z")
                  .replaceFirst("^B_(?=[ca]$)", "load_")
                  .replaceFirst("^p_z", "gradient"));
    }
    Collections.sort(symbols);
    String monomial = String.join("", symbols);
    boolean constant = term.coefficient().equals(integral);
    boolean foreign = term.coefficient().endsWith("_p") != integral.endsWith("_p");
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
    inertial |= monomial.matches(".*Q[ca]_t.*");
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
    String text = model.coefficients().getOrDefault(name, name);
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
