package wribl.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import wribl.cases.Case;
import wribl.model.Model;
import wribl.problem.Problem;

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

  /** A shipped problem is stated without its shipped files, since derive writes those. */
  Problem statement() {
    return Problem.shipped().stream()
        .filter(problem -> problem.name().equals(name))
        .findFirst()
        .orElseGet(() -> model().problem());
  }
}
