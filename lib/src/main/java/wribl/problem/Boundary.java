package wribl.problem;

import java.math.BigDecimal;
import java.util.Map;
import wribl.formula.Formula;
import wribl.support.InputException;

/**
 * What lies on one side of the interface, beyond the last layer.
 *
 * @param position where a wall or the axis is: a number, or the name of a parameter
 * @param slipLength a wall's Navier slip length, likewise; the velocity at the wall is this length
 *     times its derivative along the normal into the fluid
 */
public record Boundary(Kind kind, String position, String slipLength) {
  /** The conditions that a boundary can impose. */
  public enum Kind {
    /** The axis of a cylinder, or a plane of symmetry, at r = 0. */
    AXIS,
    /** A solid at rest. */
    WALL,
    /** A fluid that exerts no stress, so that the interface is a free surface. */
    PASSIVE
  }

  /** Refuses what is neither a number nor a name, and slip without a wall. */
  public Boundary {
    position = numberOrName("a wall's position", position);
    slipLength = numberOrName("a slip length", slipLength);
    if (kind != Kind.WALL && !(position.equals("0") && slipLength.equals("0"))) {
      throw new InputException("only a wall has a slip length or a position of its own");
    }
  }

  /** The axis, or a plane of symmetry. */
  public static Boundary axis() {
    return new Boundary(Kind.AXIS, "0", "0");
  }

  /** A passive fluid beyond a free surface. */
  public static Boundary passive() {
    return new Boundary(Kind.PASSIVE, "0", "0");
  }

  /** A wall without slip at r = position. */
  public static Boundary wall(double position) {
    return wall(Double.toString(position));
  }

  /** A wall without slip, whose position is the parameter of this name. */
  public static Boundary wall(String position) {
    return new Boundary(Kind.WALL, position, "0");
  }

  /** This wall with Navier slip; the length is a number or the name of a parameter. */
  public Boundary slip(String length) {
    return new Boundary(kind, position, length);
  }

  /** The position, for given parameters. */
  public double positionAt(Map<String, Double> parameters) {
    return Formula.parse(position).evaluate(parameters);
  }

  /** The slip length, for given parameters. */
  public double slipLengthAt(Map<String, Double> parameters) {
    return Formula.parse(slipLength).evaluate(parameters);
  }

  private static String numberOrName(String what, String text) {
    Formula formula = Formula.parse(text);
    if (formula instanceof Formula.Constant number && number.value().signum() >= 0) {
      BigDecimal shortest = number.value().stripTrailingZeros();
      return shortest.toPlainString();
    } else if (formula instanceof Formula.Symbol symbol
        && !symbol.name().matches("NaN|Infinity|pi")) {
      return symbol.name();
    }
    throw new InputException(what + " must be a name, or a number that is not negative: " + text);
  }
}
