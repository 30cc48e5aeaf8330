package wribl.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import wribl.support.InputException;
import wribl.support.TextFiles;

/** The folder that a command writes a few text files into. */
final class Destination {
  private Destination() {}

  /** Writes all of the files or, if that would lose one that differs, none. */
  static void write(Path folder, Map<String, String> files, boolean overwrite) {
    TextFiles.requireFolder(folder);
    files.forEach(
        (name, text) -> {
          Path file = folder.resolve(name);
          if (!overwrite && Files.exists(file) && !TextFiles.read(file).equals(text)) {
            throw new InputException(
                folder + " holds another " + name + "; --overwrite replaces it");
          }
        });
    files.forEach((name, text) -> TextFiles.write(folder.resolve(name), text));
  }
}
