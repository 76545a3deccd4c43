package org.froglingo.term;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The number of a {@link Real} with many digits, which remembers its leading ones. Indexes are
 * shared, so without that one account's long real would slow every comparison with the numbers of
 * others. Short reals pay no memory for it.
 */
final class LongDecimal extends BigDecimal {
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
      known = new BigDecimal(parts[0], scale).add(BigDecimal.valueOf(parts[1].signum(), scale + 1));
      shortened = known;
    }
    return known;
  }
}
