package org.froglingo.term;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** An integer that fits a long. */
public record Int(long value) implements Numeric {
  private static final List<Int> SMALL = IntStream.range(0, 1024).mapToObj(Int::new).toList();

  /** Shares the small integers, which most stored data repeats. */
  public static Int of(long value) {
    return value >= 0 && value < SMALL.size() ? SMALL.get((int) value) : new Int(value);
  }

  @Override
  public BigDecimal decimal() {
    return BigDecimal.valueOf(value);
  }
}
