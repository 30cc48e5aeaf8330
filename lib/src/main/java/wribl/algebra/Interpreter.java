package wribl.algebra;

import edu.jas.arith.BigRational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import wribl.formula.Formula;
import wribl.support.InputException;

/** Turns arithmetic into an expression. A subclass says which names and functions there are. */
public class Interpreter {
  private static final int MAX_POWER = 1000;

  private final String text;
  private final SortedSet<Polynomial> likelyFactors = new TreeSet<>();
  private final Map<Map<Monomial, Fraction>, Expression> inverses = new HashMap<>();

  /** For this text. */
  public Interpreter(String text) {
    this.text = text;
  }

  /** Says that the text's denominators may be products of those of this expression. */
  public final Interpreter expecting(Expression similar) {
    likelyFactors.addAll(similar.denominators());
    return this;
  }

  /** The value of the whole text. */
  public final Expression value() {
    return value(Formula.parse(text));
  }

  /** The value of a part of it. */
  public final Expression value(Formula formula) {
    if (formula instanceof Formula.Constant constant) {
      return number(constant.value());
    } else if (formula instanceof Formula.Symbol symbol) {
      return symbol(symbol);
    } else if (formula instanceof Formula.Call call) {
      return call(call);
    } else if (formula instanceof Formula.Sum) {
      return Expression.sum(formula.parts().stream().map(this::value).toList());
    }
    return raised(formula, 1);
  }

  /** The value of a name: here, the symbol. */
  protected Expression symbol(Formula.Symbol symbol) {
    return Expression.symbol(symbol.name());
  }

  /** The value of a function: here, of log alone. */
  protected Expression call(Formula.Call call) {
    if (!call.name().equals("log") || call.parts().size() != 1) {
      throw error(call.position(), "the only function here is log(x), not " + call.name());
    }
    Expression argument = value(call.parts().get(0));
    return located(call.position(), () -> Logarithms.of(argument));
  }

  /** An error that points at a place in the text. */
  protected final InputException error(int position, String cause) {
    return new InputException(Formula.pointAt(text, position, cause));
  }

  /** Does an operation, and adds the place to its error. */
  protected final Expression located(int position, Supplier<Expression> operation) {
    try {
      return operation.get();
    } catch (InputException e) {
      throw error(position, String.valueOf(e.getMessage()));
    }
  }

  /** Inverts a product factor by factor, which saves finding the factors again. */
  private Expression raised(Formula formula, int power) {
    if (formula instanceof Formula.Power nested) {
      long combined = (long) power * exponent(nested.exponent());
      if (Math.abs(combined) > MAX_POWER) {
        throw new InputException("a power is past the limit of " + MAX_POWER);
      }
      // 1/(1/x) is x only where x is not zero, so an inner division is carried out.
      return power < 0 && combined > 0
          ? inverse(raised(nested, 1)).power(-power)
          : raised(nested.base(), (int) combined);
    } else if (formula instanceof Formula.Product) {
      List<Expression> factors = new ArrayList<>();
      formula.parts().forEach(part -> factors.add(raised(part, power)));
      factors.sort((a, b) -> Integer.compare(a.size(), b.size()));
      return factors.stream().reduce(Expression::times).orElse(Expression.of(1));
    }
    Expression base = value(formula);
    return power == 1 ? base : (power < 0 ? inverse(base) : base).power(Math.abs(power));
  }

  private Expression inverse(Expression divisor) {
    Expression inverse =
        inverses.computeIfAbsent(divisor.terms(), k -> divisor.inverse(likelyFactors));
    likelyFactors.addAll(inverse.denominators());
    return inverse;
  }

  private int exponent(Formula formula) {
    Expression value = value(formula);
    Fraction number = value.terms().getOrDefault(Monomial.ONE, Fraction.of(0));
    if (!value.variables().isEmpty()
        || !number.scale().denominator().equals(BigInteger.ONE)
        || number.scale().numerator().bitLength() >= Short.SIZE) {
      throw new InputException("an exponent must be a whole number, up to " + MAX_POWER);
    }
    return number.scale().numerator().intValue();
  }

  private static Expression number(BigDecimal value) {
    BigDecimal plain = value.scale() < 0 ? value.setScale(0) : value;
    return Expression.of(
        Fraction.of(
            BigRational.reduction(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()))));
  }
}
