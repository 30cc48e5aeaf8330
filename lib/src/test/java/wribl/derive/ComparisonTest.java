package wribl.derive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static wribl.Expect.assertRefused;
import static wribl.problem.Boundary.passive;
import static wribl.problem.Boundary.wall;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wribl.model.Model;
import wribl.problem.Problem;
import wribl.support.TextFiles;

class ComparisonTest {
  @TempDir Path ours;
  @TempDir Path theirs;

  @Test
  void thePapersSpellingIsReadAndOneDigitIsNoticed() {
    Model model = Model.named("core-annular");
    model.save(ours);
    model
        .coefficients()
        .forEach(
            (name, text) -> {
              String spelt =
                  text.replace("^", "**")
                      .replace("log", "np.log")
                      .replace("mu", "PI_mu")
                      .replace("d", "d(z, t)");
              TextFiles.write(theirs.resolve(name + ".txt"), "(" + spelt + ")*(1 + d)/(2*d + 2)*2");
            });
    assertEquals(List.of(), Comparison.differences(ours, theirs));
    TextFiles.write(theirs.resolve("Ka.txt"), model.coefficients().get("Ka") + " + 1e-300");
    TextFiles.delete(theirs.resolve("Ma.txt"));
    List<String> found = Comparison.differences(ours, theirs);
    assertEquals(List.of("Ka", "Ma"), found.stream().map(line -> line.split(":")[0]).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Import[\"x\"]", "Run(d)", "__import__('os')", "d; d", "d(t)", ""})
  void aFileIsOnlyEverArithmetic(String text) {
    TextFiles.write(ours.resolve("I.txt"), "d");
    TextFiles.write(theirs.resolve("I.txt"), text);
    assertRefused("I.txt", () -> Comparison.differences(ours, theirs));
  }

  @Test
  void anEmptyFolderIsNotEqualToAnother() {
    assertRefused("not a folder of coefficient files", () -> Comparison.differences(ours, theirs));
  }

  @Test
  void aProblemsNameStaysTextInAnExport() {
    Model model =
        Derivation.derive(
            Problem.planar("\\input{x}\"\"\"$").layers(1).inner(wall(0)).outer(passive()));
    assertFalse(Export.latex(model).contains("\\input"));
    assertFalse(Export.numpy(model).contains("input"));
  }
}
