package wribl.cases;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import wribl.cases.internal.Further;
import wribl.cases.internal.OwnEquations;
import wribl.cases.internal.Recipe;
import wribl.model.Model;
import wribl.problem.Problem;
import wribl.support.ComputationException;
import wribl.support.Entry;
import wribl.support.InputException;
import wribl.support.TextFiles;
import wribl.support.Words;

/** Fetches what a case refers to: its model and its table. A case never reads them again. */
final class Sources {
  private static final String CASES = "/wribl/data/cases/";

  private Sources() {}

  static Model model(Entry entry, Path folder) {
    if (entry.value() instanceof Model model) {
      return model;
    }
    String name = entry.value().toString().strip();
    Optional<String> shipped = Words.match(name.toLowerCase(Locale.ROOT), shippedProblems());
    if (shipped.isPresent() && !(entry.value() instanceof Path)) {
      return Model.named(shipped.get());
    }
    Path path = TextFiles.resolve(folder, name);
    if (name.isEmpty() || !Files.isDirectory(path)) {
      throw entry.refusal(
          "= "
              + Words.quoted(name)
              + " is neither a model folder nor one of "
              + String.join(", ", shippedProblems()));
    }
    return Model.load(path);
  }

  /** The lines of the key "equations" or "additions": a list, or one text of several. */
  static OwnEquations equations(Entry entry, Problem problem) {
    Object value = entry.value() instanceof Object[] array ? List.of(array) : entry.value();
    List<String> lines = new ArrayList<>();
    for (Object item : value instanceof List<?> list ? list : List.of(value)) {
      if (!(item instanceof String text)) {
        throw entry.refusal("must be a list of texts, such as [\"d_t + Dz(q) = 0\", \"q = d^3\"]");
      }
      text.lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .forEach(lines::add);
    }
    boolean whole = entry.key().equals(Keys.EQUATIONS);
    List<String> taken = new ArrayList<>(Recipe.NAMES);
    taken.addAll(problem.parameters());
    taken.addAll(Further.columns(problem));
    taken.removeAll(Recipe.HOOKS);
    return explained(entry, () -> new OwnEquations(lines, whole, whole ? List.of() : taken));
  }

  /** Does some work on a user's equations, and says of a refusal where they came from. */
  static <T> T explained(Entry entry, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw entry.refusal("cannot be used: " + e.getMessage());
    }
  }

  /** Whether the model's name alone brings it back. */
  static boolean isShipped(Model model) {
    String name = model.problem().name();
    return shippedProblems().contains(name) && Model.named(name).files().equals(model.files());
  }

  /** The entry with its table in place of the file, run or snapshot that it names, if it does. */
  static Entry withTable(Entry entry, Path folder, List<String> further) {
    boolean fromRun = entry.key().equals("film.from_run");
    Object value = entry.value() instanceof Profile.History run ? run.last() : entry.value();
    if (!(fromRun || entry.key().equals("film.table")) || value instanceof ProfileTable) {
      return entry;
    } else if (value instanceof Profile film) {
      return new Entry(entry.key(), ProfileTable.of(film), entry.place());
    } else if (!(value instanceof String || value instanceof Path)) {
      throw entry.refusal("must be a path, a run or a snapshot");
    }
    try {
      Path path = TextFiles.resolve(folder, value.toString());
      Path file = fromRun ? path.resolve("final.csv") : path;
      if (fromRun && !Files.exists(file)) {
        throw new InputException(path + " is not the folder of a run that has stopped");
      }
      ProfileTable table = ProfileCsv.parse(TextFiles.read(file), file.toString(), further);
      return new Entry(entry.key(), table, entry.place());
    } catch (InputException e) {
      throw entry.refusal("cannot be used: " + e.getMessage());
    }
  }

  /** Their names, read from the library's jar or folder so that no list can fall behind. */
  static List<String> shippedCases() {
    URL one = Objects.requireNonNull(Sources.class.getResource(CASES + "air-mucus.toml"));
    try {
      if (one.openConnection() instanceof JarURLConnection connection) {
        try (FileSystem jar =
            FileSystems.newFileSystem(Path.of(connection.getJarFileURL().toURI()))) {
          return casesIn(jar.getPath(CASES));
        }
      }
      return casesIn(Path.of(one.toURI()).resolveSibling(""));
    } catch (IOException | URISyntaxException e) {
      throw new ComputationException("cannot list the shipped cases: " + e);
    }
  }

  private static List<String> casesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString().replace(".toml", ""))
          .sorted()
          .toList();
    }
  }

  private static List<String> shippedProblems() {
    List<String> names = new ArrayList<>();
    for (Problem problem : Problem.shipped()) {
      names.add(problem.name());
    }
    return names;
  }
}
