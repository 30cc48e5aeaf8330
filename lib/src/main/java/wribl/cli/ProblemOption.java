package wribl.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import wribl.cases.Case;
import wribl.model.Model;
import wribl.problem.Problem;
import wribl.support.TextFiles;

/** The option by which a command is told its model. */
final class ProblemOption {
  @Option(
      names = "--problem",
      paramLabel = "NAME",
      description =
          "A shipped problem, a model folder, or a run's that keeps one. Default: core-annular.")
  private String name = "core-annular";

  Model model() {
    boolean shipped = Problem.shipped().stream().anyMatch(problem -> problem.name().equals(name));
    Path folder = TextFiles.resolve(Path.of(""), name);
    Path kept = ModelFolder.in(folder);
    return shipped || kept.equals(folder) ? Case.model(name, Path.of("")) : Model.load(kept);
  }

  /** A shipped problem is stated without its shipped files, since derive writes those. */
  Problem statement() {
    return Problem.shipped().stream()
        .filter(problem -> problem.name().equals(name))
        .findFirst()
        .orElseGet(() -> model().problem());
  }
}
