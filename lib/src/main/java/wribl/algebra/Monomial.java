package wribl.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A product of integer powers of the symbols by which terms are collected. */
record Monomial(SortedMap<String, Integer> powers) implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(Collections.emptySortedMap());

  Monomial times(String symbol, int power) {
    SortedMap<String, Integer> product = new TreeMap<>(powers);
    if (product.merge(symbol, power, Math::addExact) == 0) {
      product.remove(symbol);
    }
    return new Monomial(product);
  }

  Monomial times(Monomial other, int power) {
    Monomial product = this;
    for (Map.Entry<String, Integer> factor : other.powers.entrySet()) {
      product = product.times(factor.getKey(), factor.getValue() * power);
    }
    return product;
  }

  int power(String symbol) {
    return powers.getOrDefault(symbol, 0);
  }

  Monomial without(String symbol) {
    return times(symbol, -power(symbol));
  }

  /** The part that is left when r and log(r) are taken out. */
  Monomial withoutR() {
    return without(Symbols.R).without(Symbols.LOG_R);
  }

  /** Each symbol as often as its power says. */
  List<String> repeated() {
    List<String> names = new ArrayList<>();
    powers.forEach((name, power) -> names.addAll(Collections.nCopies(power, name)));
    return names;
  }

  /** By the fields, and then from high powers of r to low ones. */
  @Override
  public int compareTo(Monomial other) {
    int order = withoutR().powers.toString().compareTo(other.withoutR().powers.toString());
    order = order != 0 ? order : Integer.compare(other.power(Symbols.R), power(Symbols.R));
    return order != 0 ? order : Integer.compare(other.power(Symbols.LOG_R), power(Symbols.LOG_R));
  }
}
