package wribl.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import wribl.cases.Case;
import wribl.derive.Derivation;
import wribl.model.Model;
import wribl.problem.Problem;

@Command(description = "Derives a model, and writes its folder.")
final class DeriveCommand implements Runnable {
  @Option(
      names = "--problem",
      paramLabel = "NAME",
      description = "A shipped problem, or a model folder. Default: core-annular.")
  private String name = "core-annular";

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The model folder.")
  private Path out = Path.of("");

  @Option(names = "--overwrite", description = "Replace a different model in DIR.")
  private boolean overwrite;

  @Override
  public void run() {
    // A shipped problem must not need its shipped files, which this command writes.
    boolean shipped = Problem.shipped().stream().anyMatch(problem -> problem.name().equals(name));
    Model model =
        Derivation.derive(shipped ? Problem.named(name) : Case.model(name, Path.of("")).problem());
    Destination.write(out, model.files(), overwrite);
    System.out.println(
        model.coefficients().size()
            + " coefficients of "
            + model.problem().name()
            + " are in "
            + out);
  }
}
