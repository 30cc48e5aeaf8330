package wribl.cli;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the model that a run keeps in its folder. */
final class ModelFolder {
  private ModelFolder() {}

  /** The folder itself, unless it is that of a run with a model of its own. */
  static Path in(Path folder) {
    Path kept = folder.resolve("model");
    return Files.exists(folder.resolve("case.toml")) && Files.isDirectory(kept) ? kept : folder;
  }
}
