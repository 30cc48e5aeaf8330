package wribl.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import wribl.derive.Comparison;

@Command(
    description = "Says exactly which coefficients of two folders differ. Exits with 1 if any do.")
final class CompareCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "A folder of files such as Saa.txt, or a run's that keeps a model.")
  private Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "DIR", description = "Another.")
  private Path second = Path.of("");

  @Override
  public Integer call() {
    List<String> differences =
        Comparison.differences(ModelFolder.in(first), ModelFolder.in(second));
    System.out.println(
        differences.isEmpty() ? "every coefficient is equal" : String.join("\n", differences));
    return differences.isEmpty() ? 0 : 1;
  }
}
