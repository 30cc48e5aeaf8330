package wribl.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertRefused;
import static wribl.notebook.Tabulate.values;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;

class ChartsTest {
  private static final Plot PLOT =
      Plot.of("x", "y").line("", 1, 2, x -> x).points("data", values(1, 2), values(3, 4));

  @Test
  void aChartHasThePlotsDataAndDrawsAsItIsRestyled() {
    XYChart chart = PLOT.line("", 1, 2, x -> 2 * x).yRange(0, 5).chart();
    assertArrayEquals(values(3, 4), chart.getSeries("data").getYData());
    assertFalse(chart.getSeries("series 2").isShowInLegend());
    assertEquals(5, chart.getStyler().getYAxisMax());
    assertFalse(has(Color.MAGENTA, chart));
    chart.getSeries("data").setMarkerColor(Color.MAGENTA);
    assertTrue(has(Color.MAGENTA, chart));
    assertFalse(has(Color.MAGENTA, PLOT.chart()));
  }

  @Test
  void whatAnAxisCannotShowIsAGap() {
    double[] x = {Double.NaN, 0, 1, 2, 3, 4};
    double[] y = {1, 1, 1, -1, Double.POSITIVE_INFINITY, 9};
    XYChart chart = Plot.of("x", "y").logX().logY().points("p", x, y).colour(0xff00ff).chart();
    assertEquals(2, Arrays.stream(chart.getSeries("p").getYData()).filter(v -> v > 0).count());
    assertTrue(has(Color.MAGENTA, chart));
  }

  @Test
  void whatXChartWouldLoseIsRefused() {
    assertRefused("lines and points", () -> PLOT.arrow(1, 1, 2, 2).chart());
  }

  @Test
  void aSliderHoldsEveryFrameShowsOneAndKeepsItsNameAsText() {
    String page =
        Slider.over("<b>\"", values(1, 2, 3), a -> PLOT.title("'<i>" + a))
            .mimeBundle()
            .get("text/html")
            .toString();
    assertEquals(3, page.split("data:image/png").length - 1);
    assertEquals(2, page.split("display: none").length - 1);
    assertTrue(page.contains("max=\"2\"") && !page.contains("<b>") && !page.contains("<i>"));
    assertRefused("from 1 to 100", () -> Slider.over("a", values(), a -> PLOT));
  }

  private static boolean has(Color colour, XYChart chart) {
    BufferedImage image = BitmapEncoder.getBufferedImage(chart);
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .anyMatch(pixel -> pixel == colour.getRGB());
  }
}
