package wribl.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wribl.Expect.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import wribl.support.InputException;

class ProfileCsvTest {
  private static final List<String> DELIMITERS = List.of(",", ";", "\t", " ", "   ", ", ");
  private static final List<String> PREAMBLES =
      List.of("", "# saved by NumPy\n", "Film profile\n\n", "\n\n");

  @Property(tries = 400, seed = "1")
  void everyWayOfSavingATableGivesItsShape(@ForAll long seed) {
    Random random = new Random(seed);
    String delimiter = DELIMITERS.get(random.nextInt(DELIMITERS.size()));
    boolean decimalComma = delimiter.matches("[;\t]") && random.nextBoolean();
    String format = random.nextBoolean() ? "%.18e" : "%.12f";
    StringBuilder text = new StringBuilder(PREAMBLES.get(random.nextInt(PREAMBLES.size())));
    text.append(
        List.of("", "z" + delimiter + "d\n", "# Z" + delimiter + "D\n").get(random.nextInt(3)));
    int rows = 8 + random.nextInt(30);
    int written = rows + random.nextInt(2);
    for (int i = 0; i < written; i++) {
      String line =
          String.format(
              Locale.ROOT,
              format + delimiter + format + "\n",
              5.0 * i / rows,
              shape((double) i / rows));
      text.append(decimalComma ? line.replace('.', ',') : line)
          .append(random.nextInt(9) == 0 ? delimiter + "\n" : "");
    }
    ProfileTable table = ProfileCsv.parse(text.toString(), "p.csv");
    assertEquals(5, table.period(Double.NaN), 1e-9, text.toString());
    assertEquals(shape(0.123), table.curve("d", 5).applyAsDouble(0.123), 1e-10, text.toString());
  }

  @Property(tries = 3000, seed = "2")
  void anyTextIsATableOfFiniteNumbersOrIsRefusedByName(@ForAll("noise") String text) {
    try {
      assertTrue(
          Arrays.stream(ProfileCsv.parse(text, "p.csv").column("d")).allMatch(Double::isFinite));
    } catch (InputException e) {
      assertTrue(String.valueOf(e.getMessage()).startsWith("p.csv"));
    }
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(
            "0.5\n", "1", "2", ",", ";", "\t", " ", "\n", "\"", "#", "d", "z", "e", "-", "NaN",
            "1e999")
        .list()
        .ofMaxSize(30)
        .map(parts -> String.join("", parts));
  }

  @Test
  void aFaultyCellIsNotSkipped() {
    assertRefused("line 3", () -> ProfileCsv.parse("z,d\n0,0.5\n1,O.6\n2,0.5\n3,0.4\n", "p.csv"));
    assertRefused("line 3", () -> ProfileCsv.parse("z;d\n0;0,5\n1;0.6\n2;0,5\n3;0,4\n", "p.csv"));
    assertRefused("repeats the z", () -> ProfileCsv.parse("0,0.5\n1,0.6\n1,0.5\n3,0.4\n", "p.csv"));
  }

  private static double shape(double fraction) {
    return 0.8 + 0.01 * Math.cos(2 * Math.PI * fraction) + 0.003 * Math.sin(4 * Math.PI * fraction);
  }
}
