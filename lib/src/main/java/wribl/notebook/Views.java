package wribl.notebook;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Base64;
import java.util.Map;
import java.util.StringJoiner;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.internal.chartpart.IChart;
import org.matheclipse.core.interfaces.IExpr;
import tech.tablesaw.api.Table;

/** How a kernel draws each kind of value. */
final class Views {
  private static final int MOST_ELEMENTS = 60;
  private static final int END_ELEMENTS = 5;

  private Views() {}

  static void register(Connection kernel) {
    kernel.register(Displayable.class, Displayable::mimeBundle);
    kernel.register(Table.class, table -> new TableView(table).mimeBundle());
    kernel.register(IChart.class, Views::chart);
    kernel.register(IExpr.class, expression -> SymjaView.mimeBundle(expression));
    // Arrays have no other class in common. With an empty bundle the kernel shows its own text.
    kernel.register(
        Object.class,
        value -> value.getClass().isArray() ? Map.of("text/plain", text(value)) : Map.of());
  }

  private static Map<String, Object> chart(IChart chart) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      return Map.of(
          "text/plain",
          (chart.getClass().getSimpleName() + " " + chart.getTitle()).strip(),
          "image/png",
          Base64.getEncoder().encodeToString(ChartEncoder.getBytes(chart, "png")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An array shows its elements: only the two ends of a long one. */
  static String text(Object value) {
    if (value instanceof Displayable shown) {
      return String.valueOf(shown.mimeBundle().get("text/plain"));
    } else if (!value.getClass().isArray()) {
      return value.toString();
    }
    int length = Array.getLength(value);
    boolean cut = length > MOST_ELEMENTS;
    String between = value.getClass().getComponentType().isArray() ? ",\n " : ", ";
    var text = new StringJoiner(between, "[", cut ? "] (" + length + " values)" : "]");
    for (int i = 0; i < length; i++) {
      if (!cut || i < END_ELEMENTS || i >= length - END_ELEMENTS) {
        Object element = Array.get(value, i);
        text.add(element == null ? "null" : text(element));
      } else if (i == END_ELEMENTS) {
        text.add("…");
      }
    }
    return text.toString();
  }
}
