package wribl.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import wribl.cases.Case;
import wribl.model.Model;

/** The option by which a command is told its model. */
final class ProblemOption {
  @Option(
      names = "--problem",
      paramLabel = "NAME",
      description = "A shipped problem, or a model folder. Default: core-annular.")
  private String name = "core-annular";

  Model model() {
    return Case.model(name, Path.of(""));
  }
}
