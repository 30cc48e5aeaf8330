package wribl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import wribl.model.Model;
import wribl.problem.Problem;

class ProblemOptionTest {
  private static final String SLIPPERY = "lib/src/test/resources/format-1/model";

  @Test
  void itStatesTheDefaultOrAShippedProblem() {
    assertEquals(Problem.named("core-annular"), parsed().statement());
    assertEquals(Problem.named("fibre"), parsed("--problem", "fibre").statement());
  }

  @Test
  void deriveTakesItsProblemFromAModelFolder(@TempDir Path out) {
    assertEquals(0, Main.execute("derive", "--problem", SLIPPERY, "--out", out.toString()));
    assertEquals(Model.load(Path.of(SLIPPERY)).problem(), Model.load(out).problem());
  }

  private static ProblemOption parsed(String... arguments) {
    return CommandLine.populateCommand(new ProblemOption(), arguments);
  }
}
