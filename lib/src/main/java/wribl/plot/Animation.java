package wribl.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import wribl.notebook.Displayable;
import wribl.notebook.Html;
import wribl.notebook.Progress;
import wribl.support.InputException;
import wribl.support.Interrupts;
import wribl.support.TextFiles;

/** Plots shown in turn, as a GIF: it needs no script, so it plays wherever a picture shows. */
public final class Animation implements Displayable {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";
  private static final double PIXELS_PER_POINT = 1.4;

  private final List<Plot> frames;

  private Animation(List<Plot> frames) {
    this.frames = frames;
  }

  /** Ten frames a second, with a pause on the last. */
  public static Animation of(List<Plot> frames) {
    if (frames.isEmpty()) {
      throw new InputException("an animation needs a frame or more");
    }
    return new Animation(List.copyOf(frames));
  }

  /** Writes it as a GIF. */
  public void save(Path file) {
    TextFiles.replace(file, this::write);
  }

  @Override
  public Map<String, Object> mimeBundle() {
    var bytes = new ByteArrayOutputStream();
    try {
      write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = "Animation of " + frames.size() + " frames";
    String source =
        "data:image/gif;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
    return Map.of(
        "text/plain",
        text,
        "text/html",
        "<img alt=\"" + Html.escape(text) + "\" src=\"" + source + "\">");
  }

  private void write(OutputStream bytes) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (var out = new MemoryCacheImageOutputStream(bytes);
        Progress progress = Progress.start("drawing")) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int i = 0; i < frames.size(); i++) {
        Interrupts.check();
        progress.update((double) i / frames.size(), "frame " + i);
        BufferedImage image = frames.get(i).image(PIXELS_PER_POINT);
        IIOMetadata timing = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        timing.mergeTree(FORMAT, timing(i + 1 < frames.size() ? 10 : 150, i == 0));
        writer.writeToSequence(new IIOImage(image, null, timing), null);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
  }

  private static IIOMetadataNode timing(int centiseconds, boolean first) {
    var control = new IIOMetadataNode("GraphicControlExtension");
    control.setAttribute("disposalMethod", "none");
    control.setAttribute("userInputFlag", "FALSE");
    control.setAttribute("transparentColorFlag", "FALSE");
    control.setAttribute("transparentColorIndex", "0");
    control.setAttribute("delayTime", Integer.toString(centiseconds));
    var root = new IIOMetadataNode(FORMAT);
    root.appendChild(control);
    if (first) {
      var loop = new IIOMetadataNode("ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      loop.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
    }
    return root;
  }
}
