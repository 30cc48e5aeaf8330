package wribl.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import wribl.support.ComputationException;

/** Writes finished images, so that a failure to draw one never spoils the file before it. */
final class ImageFiles {
  private ImageFiles() {}

  static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  static void write(Path file, byte[] image) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.write(file, image);
    } catch (IOException e) {
      throw new ComputationException("cannot write " + file + ": " + e);
    }
  }
}
