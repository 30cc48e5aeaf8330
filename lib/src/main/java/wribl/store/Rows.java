package wribl.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wribl.support.InputException;
import wribl.support.Interrupts;

/** Reads one of a run's CSV files, a line at a time. */
final class Rows implements AutoCloseable {
  private final Path file;
  private final BufferedReader reader;
  private final List<String> columns;
  private long line;

  /** Opens a file that must have these columns. */
  Rows(Path file, List<String> columns) {
    this.file = file;
    this.columns = columns;
    try {
      reader = new BufferedReader(new FileReader(file.toFile(), UTF_8));
    } catch (IOException e) {
      throw new InputException("cannot read " + e.getMessage());
    }
    if (!String.join(",", columns).equals(nextLine())) {
      close();
      throw damaged("the columns must be " + String.join(",", columns));
    }
  }

  /** The next row; null at the end. */
  double @Nullable [] next() {
    Interrupts.check();
    String text = nextLine();
    if (text == null) {
      return null;
    }
    try {
      double[] row = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (row.length != columns.size()) {
        throw damaged("expected " + columns.size() + " numbers");
      }
      return row;
    } catch (NumberFormatException e) {
      throw damaged("a cell is not a number");
    }
  }

  InputException damaged(String cause) {
    return new InputException(file + ", line " + line + ": " + cause);
  }

  private @Nullable String nextLine() {
    try {
      line++;
      return reader.readLine();
    } catch (IOException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }
}
