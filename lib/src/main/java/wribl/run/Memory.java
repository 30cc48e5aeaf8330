package wribl.run;

import java.util.Arrays;
import java.util.function.Consumer;
import wribl.support.InputException;

/** Writes numbers down or reads them back, so that one method lists them for both directions. */
final class Memory {
  private final boolean reading;
  private double[] numbers;
  private int count;

  private Memory(double[] numbers, boolean reading) {
    this.numbers = numbers;
    this.reading = reading;
  }

  static double[] write(Consumer<Memory> owner) {
    Memory memory = new Memory(new double[16], false);
    owner.accept(memory);
    return Arrays.copyOf(memory.numbers, memory.count);
  }

  static void read(double[] numbers, Consumer<Memory> owner) {
    if (numbers.length != write(owner).length) {
      throw new InputException("the checkpoint has been cut or changed");
    }
    owner.accept(new Memory(numbers, true));
  }

  double keep(double value) {
    if (reading) {
      return numbers[count++];
    }
    numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
    numbers[count++] = value;
    return value;
  }

  void keep(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = keep(values[i]);
    }
  }
}
