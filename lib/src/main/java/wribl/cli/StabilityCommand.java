package wribl.cli;

import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wribl.cases.Case;
import wribl.stability.Stability;
import wribl.support.Csv;

@Command(description = "Prints growth rates and phase speeds, of the model and of Navier-Stokes.")
final class StabilityCommand implements Runnable {
  @Parameters(paramLabel = "CASE", description = "A case file, or the name of a shipped case.")
  private String file = "";

  @Option(
      names = "--k",
      required = true,
      split = ",",
      paramLabel = "K",
      description = "Wavenumbers.")
  private double[] wavenumbers = {};

  @Override
  public void run() {
    Case setup = Case.load(file);
    Main.warn(setup.warnings());
    double[][] rows = Stability.of(setup).rows(wavenumbers);
    System.out.print(Csv.line(Stability.COLUMNS));
    Arrays.stream(rows)
        .map(row -> Csv.line(Arrays.stream(row).boxed().toList()))
        .forEach(System.out::print);
  }
}
