package org.froglingo.term;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A decimal real. Its scale carries no meaning: 1.50 equals 1.5. */
public record Real(BigDecimal decimal) implements Numeric {
  @Override
  public Numeric asKey() {
    BigInteger whole = decimal.toBigInteger();
    return decimal.compareTo(new BigDecimal(whole)) == 0 ? Numeric.of(whole) : this;
  }

  /** The digits without exponent or trailing zeros. */
  public String digits() {
    String plain = decimal.toPlainString();
    if (plain.indexOf('.') < 0) {
      return plain;
    }
    int end = plain.length();
    while (plain.charAt(end - 1) == '0') {
      end--;
    }
    return plain.substring(0, plain.charAt(end - 1) == '.' ? end - 1 : end);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Real real && decimal.compareTo(real.decimal) == 0;
  }

  @Override
  public int hashCode() {
    return digits().hashCode();
  }
}
