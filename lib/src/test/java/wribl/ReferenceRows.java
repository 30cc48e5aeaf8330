package wribl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wribl.support.TextFiles;

/** The rows of a reference file, by column name and without their empty cells. */
public final class ReferenceRows {
  private ReferenceRows() {}

  /** Reads data/reference/NAME.csv. */
  public static List<Map<String, String>> read(String name) {
    List<String> lines = TextFiles.read(Path.of("data/reference", name + ".csv")).lines().toList();
    String[] columns = lines.get(0).split(",", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < cells.length; i++) {
        if (!cells[i].isEmpty()) {
          row.put(columns[i], cells[i]);
        }
      }
      rows.add(row);
    }
    return rows;
  }

  /** The number in a cell. */
  public static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.getOrDefault(column, "NaN"));
  }
}
