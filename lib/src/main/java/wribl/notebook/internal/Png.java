package wribl.notebook.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.IChart;

/** A chart as a PNG. XChart's own encoder goes through a temporary file, and fails without one. */
public final class Png {
  private Png() {}

  public static byte[] of(IChart chart) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(BitmapEncoder.getBufferedImage(chart), "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** As a notebook holds it. */
  public static String inBase64(IChart chart) {
    return Base64.getEncoder().encodeToString(of(chart));
  }
}
