package org.froglingo.term;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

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

  /**
   * The number of a real with many digits, which remembers its leading ones. Indexes are shared, so
   * without that one account's long real would slow every comparison with the numbers of others.
   * Short reals pay no memory for it.
   */
  private static final class LongDecimal extends BigDecimal {
    private static final long serialVersionUID = 1L;
    private static final int LEADING_DIGITS = 200;

    private final int digits;

    /** Threads that race to set it set equal values. */
    private volatile @Nullable BigDecimal shortened;

    private LongDecimal(BigDecimal number) {
      super(number.unscaledValue(), number.scale());
      digits = number.precision();
    }

    static BigDecimal ifLong(BigDecimal number) {
      return number instanceof LongDecimal || number.precision() <= LEADING_DIGITS
          ? number
          : new LongDecimal(number);
    }

    /** Counting the digits again would be slow. */
    @Override
    public int precision() {
      return digits;
    }

    /** The leading digits, followed by a 1 if any other digit is not 0. */
    BigDecimal shortened() {
      BigDecimal known = shortened;
      if (known == null) {
        int dropped = digits - LEADING_DIGITS;
        BigInteger[] parts = unscaledValue().divideAndRemainder(BigInteger.TEN.pow(dropped));
        int scale = scale() - dropped;
        known =
            new BigDecimal(parts[0], scale).add(BigDecimal.valueOf(parts[1].signum(), scale + 1));
        shortened = known;
      }
      return known;
    }
  }
}
