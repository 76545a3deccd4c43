package org.froglingo.term;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A decimal real. Its scale carries no meaning: 1.50 equals 1.5. */
public final class Real implements Numeric {
  private static final int LEADING_DIGITS = 40;

  private final BigDecimal decimal;

  /** Threads that race to set it set equal values. */
  private volatile @Nullable BigDecimal shortened;

  public Real(BigDecimal decimal) {
    this.decimal = decimal;
  }

  @Override
  public BigDecimal decimal() {
    return decimal;
  }

  /**
   * The leading digits, followed by a 1 if any other digit is not 0. That is ordered among short
   * numbers as this one is. Indexes are shared, so without it one account's long real would slow
   * every comparison with the numbers of others.
   */
  BigDecimal shortened() {
    int dropped = decimal.precision() - LEADING_DIGITS;
    BigDecimal known = dropped <= 0 ? decimal : shortened;
    if (known == null) {
      BigInteger[] parts = decimal.unscaledValue().divideAndRemainder(BigInteger.TEN.pow(dropped));
      int scale = decimal.scale() - dropped;
      known = new BigDecimal(parts[0], scale).add(BigDecimal.valueOf(parts[1].signum(), scale + 1));
      shortened = known;
    }
    return known;
  }

  int compareTo(Real other) {
    int order = shortened().compareTo(other.shortened());
    return order == 0 && isLong() && other.isLong() ? decimal.compareTo(other.decimal) : order;
  }

  private boolean isLong() {
    return decimal.precision() > LEADING_DIGITS;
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

  @Override
  public String toString() {
    return "Real[decimal=" + decimal + "]";
  }
}
