package wribl.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import wribl.benchmark.Benchmark;

@Command(
    description =
        "Measures our speed beside the peers', in some minutes. WRIBL_PYTHON names a Python to run them.")
final class BenchmarkCommand implements Runnable {
  @Override
  public void run() {
    Path home = Path.of(System.getProperty("wribl.home", ""));
    String python = System.getenv().getOrDefault("WRIBL_PYTHON", "python3");
    Benchmark.run(home.resolve("environment"), python, home.resolve("build/benchmark"), System.out);
  }
}
