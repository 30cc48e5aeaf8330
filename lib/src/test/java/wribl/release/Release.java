package wribl.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import wribl.support.TextFiles;

/** Where the records of the release are, and how those of a new release are written. */
final class Release {
  static final Path FOLDER = Path.of("lib/src/test/resources/release-1.0.0");
  static final String API = "api.txt";
  static final String NUMBERS = "numbers.txt";

  private Release() {}

  /** Writes the API and the numbers of the library on the class path into the folder named. */
  public static void main(String[] arguments) {
    List<Class<?>> types =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("wribl").stream()
                .sorted(Comparator.comparing(JavaClass::getName))
                .<Class<?>>map(JavaClass::reflect)
                .toList();
    TextFiles.write(Path.of(arguments[0], API), Api.listing(types));
    TextFiles.write(Path.of(arguments[0], NUMBERS), SolverNumbers.listing());
  }
}
