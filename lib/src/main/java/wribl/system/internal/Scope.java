package wribl.system.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import wribl.formula.Formula;
import wribl.formula.Formula.Call;
import wribl.formula.Formula.Symbol;
import wribl.support.InputException;
import wribl.system.internal.Node.Product;
import wribl.system.internal.Node.Role;

/** Gives the names in statements their meanings, and so turns the statements into expressions. */
public final class Scope {
  /** The highest derivative along z, counted through definitions. */
  public static final int MOST_ORDER = 6;

  private static final int MOST_DEPTH = 200;

  /** The rate of change of t: 1, or 0 for the steady flow under the driving of one moment. */
  public static final Node CLOCK = Node.variable("dt/dt", Role.GIVEN, true);

  private final Map<String, Node> known =
      new HashMap<>(Map.of("z", Node.Z, "t", Node.T, "pi", Node.of(Math.PI)));
  private final Map<String, UnaryOperator<Node>> functions =
      new HashMap<>(Map.of("Dz", x -> x.dz(1), "Mean", Node::mean));
  private final Map<String, Statement> definitions = new LinkedHashMap<>();
  private final List<String> open = new ArrayList<>();
  private int depth;

  /** Names a value, which then outranks any definition. */
  public void bind(String name, Node value) {
    known.put(name, value);
  }

  /** Names a function of one argument. */
  public void function(String name, UnaryOperator<Node> function) {
    functions.put(name, function);
  }

  /** Adds a definition, which may use those that follow. */
  public void define(Statement statement) {
    String name = ((Symbol) statement.left()).name();
    if (definitions.put(name, statement) != null) {
      throw statement.refusal(0, name + " is defined twice");
    }
  }

  /** Whether a name has a definition. */
  public boolean defines(String name) {
    return definitions.containsKey(name);
  }

  /** What a name that is bound or defined stands for. */
  public Node value(String name) {
    Symbol symbol = new Symbol(name, 0);
    return symbol(symbol, Statement.defining(name, symbol));
  }

  /** The left side of an equation less its right. */
  public Node residual(Statement equation) {
    return compile(equation.left(), equation).plus(-1, compile(equation.right(), equation));
  }

  /** The variable that stands for an unknown's rate of change. */
  public static Node rateOf(Node unknown) {
    return Node.variable(unknown.name() + "_t", Role.RATE, unknown.isUniform());
  }

  private Node compile(Formula formula, Statement in) {
    depth++;
    Node node = depth > MOST_DEPTH ? Node.ZERO : build(formula, in);
    if (depth-- > MOST_DEPTH || node.depth() > MOST_DEPTH) {
      throw refusal(
          formula, in, "with its definitions it is nested deeper than the limit of " + MOST_DEPTH);
    } else if (node.order() > MOST_ORDER) {
      throw tooHigh(formula, in, node.order());
    } else if (node.isConstant() && !Double.isFinite(node.number())) {
      throw refusal(formula, in, "this comes to " + node.number());
    }
    return node;
  }

  private Node build(Formula formula, Statement in) {
    if (formula instanceof Formula.Constant constant) {
      return Node.of(constant.value().doubleValue());
    } else if (formula instanceof Symbol symbol) {
      return symbol(symbol, in);
    }
    List<Node> parts = new ArrayList<>();
    List<Product> terms = new ArrayList<>();
    boolean linear =
        formula instanceof Formula.Sum
            || (formula instanceof Call call && List.of("Dz", "Mean").contains(call.name()));
    int rates = formula instanceof Formula.Product ? 0 : 1;
    for (Formula part : formula.parts()) {
      Node node = compile(part, in);
      if (!linear && node.holds(Role.RATE) && ++rates > 1) {
        throw refusal(part, in, "a rate of change must enter linearly, and does not");
      }
      parts.add(node);
      terms.add(new Product(1, List.of(node)));
    }
    if (formula instanceof Call call) {
      return call(call, parts, in);
    } else if (formula instanceof Formula.Power) {
      Node exponent = parts.get(1);
      return exponent.isConstant()
          ? parts.get(0).power(exponent.number())
          : Node.product(1, exponent, parts.get(0).apply(elementary("log")))
              .apply(elementary("exp"));
    }
    return Node.sum(formula instanceof Formula.Sum ? terms : List.of(new Product(1, parts)));
  }

  private Node symbol(Symbol symbol, Statement in) {
    String name = symbol.name();
    Node node = known.get(name);
    Statement definition = definitions.get(name);
    if (node != null) {
      return node;
    } else if (definition != null) {
      if (open.contains(name)) {
        String circle = String.join(" needs ", open.subList(open.indexOf(name), open.size()));
        throw in.refusal(
            symbol.position(),
            "a definition is circular: "
                + circle
                + " needs "
                + name
                + "; to solve for "
                + name
                + ", add 0*"
                + name
                + "_t,");
      }
      open.add(name);
      node = compile(definition.right(), definition);
      open.remove(name);
      known.put(name, node);
      return node;
    }
    String ending = Statement.ending(name);
    int inSpace = ending.replace("t", "").length();
    if (ending.isEmpty()) {
      throw in.refusal(symbol.position(), "the name " + name + " is unknown");
    } else if (ending.length() > inSpace + 1) {
      throw in.refusal(
          symbol.position(),
          "a derivative in t is of too high an order: make the first one a field of its own");
    } else if (inSpace > MOST_ORDER) {
      throw tooHigh(symbol, in, inSpace);
    }
    node = symbol(new Symbol(Statement.stem(name), symbol.position()), in);
    node = ending.contains("t") ? rate(node) : node;
    for (int i = 0; i < inSpace; i++) {
      node = node.dz(1);
    }
    return node;
  }

  private static Node rate(Node node) {
    return Nodes.derivative(
        node,
        part ->
            part.equals(Node.T)
                ? CLOCK
                : part.kind() == Node.Kind.VARIABLE && part.holds(Role.UNKNOWN)
                    ? rateOf(part)
                    : null);
  }

  private Node call(Call call, List<Node> arguments, Statement in) {
    UnaryOperator<Node> function = functions.get(call.name());
    Node result = arguments.get(0);
    if (function != null && arguments.size() == 1) {
      return function.apply(result);
    } else if (List.of("min", "max").contains(call.name()) && arguments.size() > 1) {
      for (Node next : arguments.subList(1, arguments.size())) {
        Node gap = result.plus(-1, next).apply(elementary("abs"));
        result =
            Node.product(0.5, result.plus(1, next).plus(call.name().equals("max") ? 1 : -1, gap));
      }
      return result;
    }
    try {
      new Call(call.name(), arguments.stream().map(any -> Formula.of(1)).toList(), 0)
          .evaluate(Map.of());
    } catch (InputException e) {
      throw in.refusal(call.position(), e.getMessage() + ", nor Dz or Mean of one,");
    }
    return call.name().equals("sqrt") ? result.power(0.5) : result.apply(elementary(call.name()));
  }

  private static Node.Function elementary(String name) {
    Formula call = new Call(name, List.of(new Symbol("x", 0)), 0);
    UnaryOperator<Node> slope =
        x -> {
          Scope scope = new Scope();
          scope.bind("x", x);
          scope.define(Statement.defining("slope", call.derivative("x")));
          return scope.value("slope");
        };
    return new Node.Function(name, call.function("x"), slope);
  }

  private static InputException tooHigh(Formula part, Statement in, int order) {
    return refusal(
        part, in, "a derivative of order " + order + " is past the limit of " + MOST_ORDER);
  }

  /** Points at a part's call, or at its first rate of change, or else at its first name. */
  private static InputException refusal(Formula part, Statement in, String cause) {
    List<Symbol> symbols = Statement.symbols(part);
    int place = symbols.isEmpty() ? 0 : symbols.get(0).position();
    for (Symbol symbol : symbols) {
      place = Statement.ending(symbol.name()).contains("t") ? symbol.position() : place;
    }
    return in.refusal(part instanceof Call call ? call.position() : place, cause);
  }
}
