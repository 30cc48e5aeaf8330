package wribl.notebook;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Joins the library to the notebook's kernel, JJava or IJava. */
public final class Kernel {
  // A process has one kernel at most. Remembering it spares a command the search for one.
  private static volatile @Nullable Connection connection;

  private Kernel() {}

  /**
   * From now on a {@link Displayable} or a table draws itself as a cell's last value, and long work
   * shows its progress. Outside a notebook this does nothing.
   */
  public static synchronized void connect() {
    if (connection != null) {
      return;
    }
    Connection found = Connection.find().orElse(null);
    if (found != null) {
      found.register(Displayable.class, Displayable::mimeBundle);
      found.register(Table.class, table -> new TableView(table).mimeBundle());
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
      System.out.println(
          value instanceof Displayable shown ? shown.mimeBundle().get("text/plain") : value);
    }
  }

  static Optional<Connection> connection() {
    return Optional.ofNullable(connection);
  }
}
