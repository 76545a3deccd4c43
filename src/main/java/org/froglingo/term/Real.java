package org.froglingo.term;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A decimal real. Its scale carries no meaning: 1.50 equals 1.5. */
public record Real(BigDecimal decimal) implements Numeric {
  public Real {
    decimal = LongDecimal.ifLong(decimal);
  }

  /** A short number that is ordered among short numbers as this one is. */
  BigDecimal shortened() {
    return decimal instanceof LongDecimal number ? number.shortened() : decimal;
  }

  int compareTo(Real other) {
    int order = shortened().compareTo(other.shortened());
    return order == 0 && decimal instanceof LongDecimal && other.decimal instanceof LongDecimal
        ? decimal.compareTo(other.decimal)
        : order;
  }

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
    return other instanceof Real real && compareTo(real) == 0;
  }

  @Override
  public int hashCode() {
    return digits().hashCode();
  }
}
