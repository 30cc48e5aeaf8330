package wribl.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import wribl.notebook.Displayable;
import wribl.support.InputException;
import wribl.support.TextFiles;

/** A plot, or several as panels. It shows itself in a notebook, and saves itself to a file. */
public abstract sealed class Picture implements Displayable permits Plot, Panels {
  private static final double SCREEN_PIXELS_PER_POINT = 1.5;
  private static final double PRINT_PIXELS_PER_POINT = 3;

  Picture() {}

  /** In points, as are all lengths on the page. */
  abstract int width();

  abstract int height();

  abstract void paint(Graphics2D page);

  /** Writes a PNG at print resolution or an SVG, as the file's name ends, making its folder. */
  public final void save(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".svg")) {
      throw new InputException(file + ": a picture is saved as .png or .svg");
    }
    byte[] image = name.endsWith(".png") ? png(PRINT_PIXELS_PER_POINT) : svg();
    TextFiles.replace(file, out -> out.write(image));
  }

  @Override
  public final Map<String, Object> mimeBundle() {
    String png = Base64.getEncoder().encodeToString(png(SCREEN_PIXELS_PER_POINT));
    return Map.of("text/plain", toString(), "image/png", png);
  }

  /** Disposes of a moved copy of a page. In an SVG, that alone would leave the move in force. */
  static void release(Graphics2D copy, Graphics2D page) {
    copy.setTransform(page.getTransform());
    copy.dispose();
  }

  final BufferedImage image(double pixelsPerPoint) {
    Text.requireFonts();
    var image =
        new BufferedImage(
            (int) Math.round(width() * pixelsPerPoint),
            (int) Math.round(height() * pixelsPerPoint),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D page = image.createGraphics();
    page.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    page.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    page.scale(pixelsPerPoint, pixelsPerPoint);
    paintOnWhite(page);
    page.dispose();
    return image;
  }

  private byte[] png(double pixelsPerPoint) {
    BufferedImage image = image(pixelsPerPoint);
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private byte[] svg() {
    Text.requireFonts();
    var page = new VectorGraphics2D();
    paintOnWhite(page);
    var bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(page.getCommands(), new PageSize(width(), height()))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Coordinates come with 16 digits, which triples the file.
    return bytes
        .toString(StandardCharsets.UTF_8)
        .replaceAll("(\\.\\d{4})\\d+", "$1")
        .getBytes(StandardCharsets.UTF_8);
  }

  private void paintOnWhite(Graphics2D page) {
    page.setColor(Color.WHITE);
    page.fillRect(0, 0, width() + 1, height() + 1);
    paint(page);
  }
}
