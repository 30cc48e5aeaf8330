package wribl.algebra;

import edu.jas.arith.BigInteger;
import edu.jas.arith.BigRational;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import wribl.support.InputException;

/**
 * scale x numerator / (powers of known factors). The polynomials are primitive, and no factor
 * divides the numerator.
 */
record Fraction(
    BigRational scale, Polynomial numerator, SortedMap<Polynomial, Integer> denominator) {

  static Fraction of(BigRational number) {
    return new Fraction(number, Polynomial.of(1), new TreeMap<>());
  }

  static Fraction of(long number) {
    return of(new BigRational(number));
  }

  static Fraction of(Polynomial polynomial) {
    return reduced(BigRational.ONE, polynomial, new TreeMap<>());
  }

  private static Fraction reduced(
      BigRational scale, Polynomial numerator, SortedMap<Polynomial, Integer> denominator) {
    if (scale.isZERO() || numerator.isZero()) {
      return of(0);
    }
    SortedMap<Polynomial, Integer> left = new TreeMap<>(denominator);
    Polynomial top = cancel(numerator.primitive(), left);
    return new Fraction(scale.multiply(new BigRational(numerator.content())), top, left);
  }

  /** Divides out what it can, and takes that from the denominator. */
  private static Polynomial cancel(Polynomial numerator, Map<Polynomial, Integer> denominator) {
    Polynomial top = numerator;
    for (Map.Entry<Polynomial, Integer> factor : denominator.entrySet()) {
      while (factor.getValue() > 0) {
        Polynomial less = top.dividedBy(factor.getKey());
        if (less == null) {
          break;
        }
        top = less;
        factor.setValue(factor.getValue() - 1);
      }
    }
    denominator.values().removeIf(power -> power == 0);
    return top;
  }

  /** Brings all to one denominator, and cancels once. */
  static Fraction sum(List<Fraction> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    SortedMap<Polynomial, Integer> common = new TreeMap<>();
    Map<Map<Polynomial, Integer>, List<Fraction>> alike = new LinkedHashMap<>();
    BigInteger below = BigInteger.ONE;
    for (Fraction term : terms) {
      term.denominator.forEach((factor, power) -> common.merge(factor, power, Math::max));
      alike.computeIfAbsent(term.denominator, k -> new ArrayList<>()).add(term);
      BigInteger own = new BigInteger(term.scale.denominator());
      below = below.multiply(own.divide(below.gcd(own)));
    }
    BigRational lift = new BigRational(below);
    Polynomial total = Polynomial.of(0);
    for (List<Fraction> group : alike.values()) {
      Polynomial part =
          Polynomial.combination(
              group.stream().map(Fraction::numerator).toList(),
              group.stream().map(t -> new BigInteger(t.scale.multiply(lift).numerator())).toList());
      for (Map.Entry<Polynomial, Integer> factor : common.entrySet()) {
        int has = group.get(0).denominator.getOrDefault(factor.getKey(), 0);
        part = part.times(factor.getKey(), factor.getValue() - has);
      }
      total = total.isZero() ? part : total.plus(1, part);
    }
    return reduced(lift.inverse(), total, common);
  }

  Fraction times(Fraction other) {
    if (isZero() || other.isZero()) {
      return of(0);
    }
    SortedMap<Polynomial, Integer> mine = new TreeMap<>(denominator);
    SortedMap<Polynomial, Integer> theirs = new TreeMap<>(other.denominator);
    Polynomial top = cancel(numerator, theirs).times(cancel(other.numerator, mine));
    theirs.forEach((factor, power) -> mine.merge(factor, power, Integer::sum));
    return new Fraction(scale.multiply(other.scale), top, mine);
  }

  Fraction times(BigRational number) {
    return number.isZERO() ? of(0) : new Fraction(scale.multiply(number), numerator, denominator);
  }

  Fraction inverse(Collection<Polynomial> likelyFactors) {
    if (isZero()) {
      throw new InputException("division by zero");
    }
    Polynomial top = Polynomial.of(1);
    for (Map.Entry<Polynomial, Integer> factor : denominator.entrySet()) {
      top = top.times(factor.getKey(), factor.getValue());
    }
    return new Fraction(scale.inverse(), top, Factors.of(numerator, likelyFactors));
  }

  /** The derivative with respect to x, of which log(x) is a function too. */
  Fraction derivative(String x) {
    SortedMap<Polynomial, Integer> below = new TreeMap<>(denominator);
    below.merge(Polynomial.variable(x), 1, Integer::sum);
    Polynomial top = numerator.logarithmicDerivative(x);
    Polynomial carried = numerator;
    for (Map.Entry<Polynomial, Integer> entry : denominator.entrySet()) {
      Polynomial factor = entry.getKey();
      Polynomial slope = factor.logarithmicDerivative(x);
      if (!slope.isZero()) {
        top = top.times(factor).plus(-entry.getValue(), carried.times(slope));
        carried = carried.times(factor);
        below.merge(factor, 1, Integer::sum);
      }
    }
    return reduced(scale, top, below);
  }

  boolean isZero() {
    return scale.isZERO();
  }

  SortedSet<String> variables() {
    SortedSet<String> names = new TreeSet<>(numerator.variables());
    denominator.keySet().forEach(factor -> names.addAll(factor.variables()));
    return names;
  }
}
