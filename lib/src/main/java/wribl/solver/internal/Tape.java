package wribl.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import wribl.system.internal.Node;
import wribl.system.internal.Nodes;

/** Evaluates expressions on a mesh, as a fixed list of loops over arrays that it owns. */
public final class Tape {
  private final Mesh mesh;
  private final Map<Node, double[]> arrays = new HashMap<>();

  /** With no expression yet. */
  public Tape(Mesh mesh) {
    this.mesh = mesh;
  }

  /** Local expressions as a function of the values of some variables, at one point. */
  public static UnaryOperator<double[]> function(List<Node> expressions, List<Node> variables) {
    Tape tape = new Tape(new Mesh(2, 1, 1));
    Runnable program = tape.compile(expressions);
    return given -> {
      double[] results = new double[expressions.size()];
      synchronized (tape) {
        for (int i = 0; i < variables.size(); i++) {
          tape.set(variables.get(i), given[i]);
        }
        program.run();
        Arrays.setAll(results, i -> tape.values(expressions.get(i))[0]);
      }
      return results;
    };
  }

  /** What computes these expressions, once the variables are set and earlier results have run. */
  public Runnable compile(Collection<Node> expressions) {
    List<Runnable> steps = new ArrayList<>();
    Set<Node> needed = Nodes.under(expressions, arrays::containsKey);
    for (Node node : needed) {
      if (node.operands().isEmpty()) {
        values(node);
      } else if (!arrays.containsKey(node)) {
        Runnable step = step(node, needed);
        if (node.holds(Node.Role.UNKNOWN)
            || node.holds(Node.Role.TIME)
            || node.holds(Node.Role.GIVEN)) {
          steps.add(step);
        } else {
          // What depends on z alone never changes.
          step.run();
        }
      }
    }
    return sequence(steps);
  }

  /** Sets a uniform variable, if any expression holds it. */
  public void set(Node variable, double value) {
    if (arrays.containsKey(variable)) {
      values(variable)[0] = value;
    }
  }

  /** Sets a variable from a place in an array, if any expression holds it. */
  public void set(Node variable, double[] from, int start) {
    double[] values = arrays.get(variable);
    if (values != null) {
      System.arraycopy(from, start, values, 0, values.length);
    }
  }

  /** The values of a node: one for each point, or just one if it is uniform. */
  public double[] values(Node node) {
    double[] values = arrays.get(node);
    if (values == null) {
      values = new double[node.isUniform() ? 1 : mesh.points()];
      values[0] = node.isConstant() ? node.number() : 0;
      if (node.equals(Node.Z)) {
        Arrays.setAll(values, mesh::z);
      }
      arrays.put(node, values);
    }
    return values;
  }

  /** Copies a node's value at each point into a place in an array. */
  public void copy(Node node, double[] to, int start) {
    double[] values = values(node);
    if (values.length == 1) {
      Arrays.fill(to, start, start + mesh.points(), values[0]);
    } else {
      System.arraycopy(values, 0, to, start, values.length);
    }
  }

  static Runnable sequence(List<Runnable> steps) {
    Runnable[] all = steps.toArray(Runnable[]::new);
    return () -> {
      for (Runnable step : all) {
        step.run();
      }
    };
  }

  private Runnable step(Node node, Set<Node> needed) {
    double[] x = values(node.operand());
    double[] result = values(node);
    return switch (node.kind()) {
      case POWER -> () -> Loops.power(x, node.number(), result);
      case MEAN -> () -> result[0] = mesh.mean(x);
      case CURVE -> lookUp(node.operand(), node.table());
      case DZ -> differences(node, needed);
      case FUNCTION -> {
        DoubleUnaryOperator function = node.function().value();
        yield () -> {
          for (int i = 0; i < x.length; i++) {
            result[i] = function.applyAsDouble(x[i]);
          }
        };
      }
      case SUM, VARIABLE -> {
        Loops.Term[] terms = new Loops.Term[node.terms().size()];
        Arrays.setAll(terms, i -> term(node.terms().get(i), result.length));
        yield () -> Loops.sum(terms, result);
      }
    };
  }

  private Loops.Term term(Node.Product product, int length) {
    double[][] factors = new double[product.factors().size()][];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = values(product.factors().get(i));
    }
    return Loops.Term.of(product.weight(), factors, length);
  }

  private Runnable lookUp(Node argument, Node.Table table) {
    double[] x = values(argument);
    double[][] columns = new double[table.count()][];
    Arrays.setAll(columns, column -> values(argument.lookUp(table, column)));
    return table.slopes()
        ? () -> table.curves().slopes(x, columns)
        : () -> table.curves().values(x, columns);
  }

  /** A first and a second difference of the same values share their shifts. */
  private Runnable differences(Node node, Set<Node> needed) {
    int times = (int) node.number();
    Node twin = node.operand().dz(3 - times);
    double[] x = values(node.operand());
    double[] result = values(node);
    double[] other = needed.contains(twin) && !arrays.containsKey(twin) ? values(twin) : result;
    return () -> {
      mesh.load(x, 0);
      mesh.differentiate(times, result);
      if (other != result) {
        mesh.differentiate(3 - times, other);
      }
    };
  }
}
