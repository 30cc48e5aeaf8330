package wribl.navierstokes;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A function of x = i k and s at a point, with its first and second derivatives. */
record Taylor(Complex value, Complex x, Complex s, Complex xx, Complex xs, Complex ss) {
  /** By cofactors, which need no pivot, for the matrix is small and singular at a root. */
  static Taylor determinant(List<List<Taylor>> rows) {
    if (rows.size() == 1) {
      return rows.get(0).get(0);
    }
    Complex zero = Complex.ZERO;
    Taylor sum = new Taylor(zero, zero, zero, zero, zero, zero);
    for (int i = 0; i < rows.size(); i++) {
      List<List<Taylor>> minor = new ArrayList<>();
      rows.forEach(row -> minor.add(row.subList(1, row.size())));
      minor.remove(i);
      sum = sum.plus(i % 2 == 0 ? 1 : -1, rows.get(i).get(0).times(determinant(minor)));
    }
    return sum;
  }

  private Taylor plus(double factor, Taylor that) {
    return new Taylor(
        value.add(that.value.multiply(factor)),
        x.add(that.x.multiply(factor)),
        s.add(that.s.multiply(factor)),
        xx.add(that.xx.multiply(factor)),
        xs.add(that.xs.multiply(factor)),
        ss.add(that.ss.multiply(factor)));
  }

  private Taylor times(Taylor that) {
    return new Taylor(
        value.multiply(that.value),
        crossed(x, that, that.x),
        crossed(s, that, that.s),
        crossed(xx, that, that.xx).add(x.multiply(that.x).multiply(2)),
        crossed(xs, that, that.xs).add(x.multiply(that.s)).add(s.multiply(that.x)),
        crossed(ss, that, that.ss).add(s.multiply(that.s).multiply(2)));
  }

  /** Each factor's derivative times the other's value. */
  private Complex crossed(Complex ours, Taylor that, Complex theirs) {
    return ours.multiply(that.value).add(value.multiply(theirs));
  }
}
