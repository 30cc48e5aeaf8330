package wribl.notebook;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the library to the notebook's kernel, JJava or IJava. */
public final class Kernel {
  /** What {@link #start} imports: every offered package, and what their methods take or give. */
  static final List<String> IMPORTS =
      Stream.concat(
              Arrays.stream(
                      ("algebra cases course derive fields figures formula model navierstokes"
                              + " notebook plot problem run solver stability store support sweep waves")
                          .split(" "))
                  .map(name -> "wribl." + name + ".*"),
              Stream.of(
                  "static wribl.run.Simulation.simulate",
                  "static wribl.notebook.Tabulate.values",
                  "static wribl.problem.Boundary.*",
                  "java.nio.file.*",
                  "tech.tablesaw.api.*",
                  "org.knowm.xchart.*",
                  "org.matheclipse.core.eval.ExprEvaluator"))
          .toList();

  // A process has one kernel at most. Remembering it spares a command the search for one.
  private static volatile @Nullable Connection connection;

  private Kernel() {}

  /** Connects, and imports the whole offered API into the notebook's later cells. */
  public static void start() {
    connect();
    String imports =
        IMPORTS.stream().map(name -> "import " + name + ";").collect(Collectors.joining("\n"));
    connection().ifPresent(kernel -> kernel.evaluate(imports));
  }

  /**
   * From now on a cell's last value draws itself if it is a {@link Displayable}, a table, an array,
   * a chart of XChart's or an expression of Symja's, and long work shows its progress. Outside a
   * notebook this does nothing.
   */
  public static synchronized void connect() {
    if (connection != null) {
      return;
    }
    Connection found = Connection.find().orElse(null);
    if (found != null) {
      Views.register(found);
      connection = found;
    }
  }

  /** Draws a value from the middle of a cell. Outside a notebook, prints its text. */
  public static void show(Object value) {
    connect();
    Connection kernel = connection;
    if (kernel != null) {
      kernel.display(value);
    } else {
      System.out.println(value == null ? "null" : Views.text(value));
    }
  }

  static Optional<Connection> connection() {
    return Optional.ofNullable(connection);
  }
}
