package wribl.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import wribl.formula.Formula.Call;
import wribl.formula.Formula.Constant;
import wribl.formula.Formula.Power;
import wribl.formula.Formula.Product;
import wribl.formula.Formula.Sum;
import wribl.formula.Formula.Symbol;
import wribl.support.InputException;

/** Values and derivatives of formulas. */
final class Calculus {
  private Calculus() {}

  static double value(Formula formula, Map<String, Double> values) {
    if (formula instanceof Constant constant) {
      return constant.value().doubleValue();
    } else if (formula instanceof Symbol symbol) {
      Double value = values.get(symbol.name());
      if (value == null && !symbol.name().equals("pi")) {
        throw new InputException("the symbol " + symbol.name() + " has no value");
      }
      return value == null ? Math.PI : value;
    } else if (formula instanceof Power power) {
      return Math.pow(value(power.base(), values), value(power.exponent(), values));
    } else if (formula instanceof Call call) {
      return isExtreme(call)
          ? extreme(call, value(first(call), values), value(rest(call), values))
          : apply(call, value(argument(call), values));
    }
    boolean sum = formula instanceof Sum;
    double result = sum ? 0 : 1;
    for (Formula part : formula.parts()) {
      result = sum ? result + value(part, values) : result * value(part, values);
    }
    return result;
  }

  private static double apply(Call call, double x) {
    return switch (call.name()) {
      case "log" -> Math.log(x);
      case "exp" -> Math.exp(x);
      case "sqrt" -> Math.sqrt(x);
      case "sin" -> Math.sin(x);
      case "cos" -> Math.cos(x);
      case "tan" -> Math.tan(x);
      case "atan" -> Math.atan(x);
      case "sinh" -> Math.sinh(x);
      case "cosh" -> Math.cosh(x);
      case "tanh" -> Math.tanh(x);
      case "abs" -> Math.abs(x);
      case "sign" -> Math.signum(x);
      case "step" -> Math.min(1, Math.signum(x) + 1);
      default -> throw unknown(call);
    };
  }

  static DoubleUnaryOperator function(Formula formula, String symbol) {
    if (!formula.symbols().contains(symbol)) {
      double constant = value(formula, Map.of());
      return x -> constant;
    } else if (formula instanceof Symbol) {
      return x -> x;
    } else if (formula instanceof Call call && isExtreme(call)) {
      DoubleUnaryOperator first = function(first(call), symbol);
      DoubleUnaryOperator rest = function(rest(call), symbol);
      return x -> extreme(call, first.applyAsDouble(x), rest.applyAsDouble(x));
    }
    DoubleUnaryOperator[] parts = new DoubleUnaryOperator[formula.parts().size()];
    Arrays.setAll(parts, i -> function(formula.parts().get(i), symbol));
    if (formula instanceof Power) {
      return x -> Math.pow(parts[0].applyAsDouble(x), parts[1].applyAsDouble(x));
    } else if (formula instanceof Call call) {
      return x -> apply(call, parts[0].applyAsDouble(x));
    }
    boolean sum = formula instanceof Sum;
    return x -> {
      double result = sum ? 0 : 1;
      for (DoubleUnaryOperator part : parts) {
        result = sum ? result + part.applyAsDouble(x) : result * part.applyAsDouble(x);
      }
      return result;
    };
  }

  static Formula derivative(Formula formula, String symbol) {
    if (!formula.symbols().contains(symbol)) {
      return Formula.of(0);
    } else if (formula instanceof Symbol) {
      return Formula.of(1);
    } else if (formula instanceof Power power) {
      return powerRule(power, symbol);
    } else if (formula instanceof Call call) {
      return isExtreme(call)
          ? extremeRule(call, symbol)
          : times(outerDerivative(call), derivative(argument(call), symbol));
    }
    List<Formula> terms = new ArrayList<>();
    for (int i = 0; i < formula.parts().size(); i++) {
      Formula part = formula.parts().get(i);
      if (formula instanceof Sum) {
        terms.add(derivative(part, symbol));
      } else if (part.symbols().contains(symbol)) {
        List<Formula> factors = new ArrayList<>(formula.parts());
        factors.set(i, derivative(part, symbol));
        terms.add(new Product(factors));
      }
    }
    return new Sum(terms);
  }

  private static Formula powerRule(Power power, String symbol) {
    Formula exponent = power.exponent();
    if (exponent.symbols().contains(symbol)) {
      return times(power, derivative(times(exponent, call("log", power.base())), symbol));
    }
    Formula lowered = new Power(power.base(), new Sum(List.of(exponent, Formula.of(-1))));
    return times(exponent, lowered, derivative(power.base(), symbol));
  }

  /** The slope of whichever argument is taken. */
  private static Formula extremeRule(Call call, String symbol) {
    Formula excess = minus(first(call), rest(call));
    Formula takesFirst =
        call("step", call.name().equals("max") ? excess : times(Formula.of(-1), excess));
    return new Sum(
        List.of(
            times(takesFirst, derivative(first(call), symbol)),
            times(minus(Formula.of(1), takesFirst), derivative(rest(call), symbol))));
  }

  private static Formula outerDerivative(Call call) {
    Formula x = argument(call);
    return switch (call.name()) {
      case "log" -> new Power(x, Formula.of(-1));
      case "exp" -> call;
      case "sqrt" -> times(Formula.of(0.5), new Power(call, Formula.of(-1)));
      case "sin" -> call("cos", x);
      case "cos" -> times(Formula.of(-1), call("sin", x));
      case "tan" -> onePlusSquare(call);
      case "atan" -> new Power(onePlusSquare(x), Formula.of(-1));
      case "sinh" -> call("cosh", x);
      case "cosh" -> call("sinh", x);
      case "tanh" -> new Sum(List.of(Formula.of(1), times(Formula.of(-1), call, call)));
      case "abs" -> call("sign", x);
      case "sign", "step" -> Formula.of(0);
      default -> throw unknown(call);
    };
  }

  private static boolean isExtreme(Call call) {
    return call.parts().size() > 1 && (call.name().equals("min") || call.name().equals("max"));
  }

  private static double extreme(Call call, double one, double other) {
    return call.name().equals("max") ? Math.max(one, other) : Math.min(one, other);
  }

  /** The extreme of the first half of the arguments. Halves keep the derivative of many small. */
  private static Formula first(Call call) {
    return extremeOf(call, 0, call.parts().size() / 2);
  }

  private static Formula rest(Call call) {
    return extremeOf(call, call.parts().size() / 2, call.parts().size());
  }

  private static Formula extremeOf(Call call, int from, int to) {
    List<Formula> parts = call.parts().subList(from, to);
    return parts.size() == 1 ? parts.get(0) : new Call(call.name(), parts, call.position());
  }

  private static Formula argument(Call call) {
    if (call.parts().size() != 1) {
      throw unknown(call);
    }
    return call.parts().get(0);
  }

  private static InputException unknown(Call call) {
    return new InputException(
        call.name()
            + "(...) is not one of log, exp, sqrt, sin, cos, tan, atan, sinh, cosh, tanh, abs, sign and step of one argument, or min and max of several");
  }

  private static Formula call(String name, Formula argument) {
    return new Call(name, List.of(argument), 0);
  }

  private static Formula onePlusSquare(Formula x) {
    return new Sum(List.of(Formula.of(1), times(x, x)));
  }

  private static Formula minus(Formula one, Formula other) {
    return new Sum(List.of(one, times(Formula.of(-1), other)));
  }

  private static Formula times(Formula... factors) {
    return new Product(List.of(factors));
  }
}
