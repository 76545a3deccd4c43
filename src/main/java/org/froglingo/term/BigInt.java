package org.froglingo.term;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An integer beyond the range of a long; make one with {@link Numeric#of}. */
public record BigInt(BigInteger value) implements Numeric {
  @Override
  public BigDecimal decimal() {
    return new BigDecimal(value);
  }
}
