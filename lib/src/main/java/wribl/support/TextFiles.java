package wribl.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Reads and writes whole text files. */
public final class TextFiles {
  private TextFiles() {}

  /** The text of a file. */
  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + e);
    }
  }

  /** Replaces a file atomically, making its folder if need be. */
  public static void write(Path file, String text) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Path draft = Files.writeString(file.resolveSibling(file.getFileName() + ".part"), text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new ComputationException("cannot write " + file + ": " + e);
    }
  }
}
