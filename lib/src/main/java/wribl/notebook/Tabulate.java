package wribl.notebook;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import wribl.support.InputException;
import wribl.support.Interrupts;

/** Makes tables of numbers. */
public final class Tabulate {
  private Tabulate() {}

  /** A table of these rows. */
  public static Table rows(String name, List<String> columns, List<double[]> rows) {
    if (rows.stream().anyMatch(row -> row.length != columns.size())) {
      throw new InputException("each row needs a number for each of " + columns);
    }
    Table table = Table.create(name);
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      table.addColumns(
          DoubleColumn.create(columns.get(i), rows.stream().mapToDouble(row -> row[column])));
    }
    return table;
  }

  /**
   * A row for each value: the value, and then what a function makes of it.
   *
   * @param columns their names, with commas between
   */
  public static Table over(String columns, double[] values, DoubleFunction<double[]> results) {
    double[][] rows = new double[values.length][];
    try (Progress progress = Progress.start("tabulating")) {
      for (int i = 0; i < rows.length; i++) {
        double[] rest = results.apply(values[i]);
        Interrupts.check();
        rows[i] = new double[rest.length + 1];
        rows[i][0] = values[i];
        System.arraycopy(rest, 0, rows[i], 1, rest.length);
        progress.update((i + 1.0) / rows.length, i + 1 + " of " + rows.length);
      }
    }
    return rows("", Arrays.stream(columns.split(",")).map(String::strip).toList(), List.of(rows));
  }

  /** The numbers as an array: a short way to write one in a cell. */
  public static double[] values(double... numbers) {
    return numbers.clone();
  }
}
