package wribl.notebook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as a reader wants it: six digits, and only the two ends of a long one. */
record TableView(Table table) implements Displayable {
  static final int MOST_ROWS = 60;
  static final int END_ROWS = 5;

  @Override
  public Map<String, Object> mimeBundle() {
    List<List<String>> rows = new ArrayList<>();
    int count = table.rowCount();
    if (count <= MOST_ROWS) {
      addRows(rows, 0, count);
    } else {
      addRows(rows, 0, END_ROWS);
      rows.add(Collections.nCopies(table.columnCount(), "…"));
      addRows(rows, count - END_ROWS, count);
    }
    StringBuilder text = new StringBuilder(String.join("\t", table.columnNames()));
    // The classes keep MathJax 2 and 3 from typesetting a dollar sign in a cell.
    StringBuilder html = new StringBuilder("<table class=\"tex2jax_ignore mathjax_ignore\">");
    html.append("<thead>").append(htmlRow("th", table.columnNames())).append("</thead><tbody>");
    for (List<String> row : rows) {
      text.append('\n').append(String.join("\t", row));
      html.append(htmlRow("td", row));
    }
    html.append("</tbody></table>");
    if (count > MOST_ROWS) {
      text.append('\n').append(count).append(" rows");
      html.append("<p>").append(count).append(" rows</p>");
    }
    return Map.of("text/plain", text.toString(), "text/html", html.toString());
  }

  private void addRows(List<List<String>> rows, int from, int to) {
    for (int i = from; i < to; i++) {
      int row = i;
      rows.add(table.columns().stream().map(column -> cell(column, row)).toList());
    }
  }

  private static String cell(Column<?> column, int row) {
    return !column.isMissing(row) && column.get(row) instanceof Double number
        ? Digits.of(number, 6)
        : column.getString(row);
  }

  private static String htmlRow(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + Html.escape(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }
}
