package org.froglingo.term;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Term order: first numbers, then strings (by code point), other constants, names, stored terms
 * (part by part) and variables. A term and all the terms under it are adjacent in this order, so a
 * subtree is one range of an index.
 */
public final class Order {
  private static final int RANK_BITS = 59;
  private static final long RANK_LIMIT = (1L << (RANK_BITS - 2)) - 1;
  private static final int RANKED_CHARACTERS = 7;

  /** Every integer of so many digits fits a long. */
  private static final int LONG_DIGITS = 18;

  /** An integer of so many bits has fewer digits than {@link Real#shortened} keeps. */
  private static final int SHORT_BITS = 640;

  private Order() {}

  /**
   * Whether two terms are the same. A deleted term and a new term of the same name are different.
   */
  public static boolean same(Term a, Term b) {
    return a instanceof Stored stored ? stored.equals(b) : compare(a, b) == 0;
  }

  public static int compare(Key a, Key b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Long.compare(x.value(), y.value());
    } else if (a instanceof Stored x && b instanceof Stored y) {
      return compareStored(x, y);
    } else if (a instanceof Text x && b instanceof Text y) {
      return compareText(x.value(), y.value());
    } else if (a instanceof Name x && b instanceof Name y) {
      return compareText(x.text(), y.text());
    } else if (a instanceof Real x && b instanceof Real y) {
      return x.compareTo(y);
    } else if (a instanceof BigInt x && b instanceof BigInt y) {
      return x.value().compareTo(y.value()); // As decimals, their digits would be counted anew.
    } else if (a instanceof BigInt x && b instanceof Int) {
      return x.value().signum();
    } else if (a instanceof Int && b instanceof BigInt y) {
      return -y.value().signum();
    } else if (a instanceof Real x && b instanceof Numeric y) {
      return compareWithInteger(x, y);
    } else if (a instanceof Numeric x && b instanceof Real y) {
      return -compareWithInteger(y, x);
    } else if (a instanceof Special x && b instanceof Special y) {
      return x.compareTo(y);
    } else if (a instanceof Binary x && b instanceof Binary y) {
      return x.digest().compareTo(y.digest());
    } else if (a instanceof Variable x && b instanceof Variable y) {
      return compareText(x.name(), y.name());
    } else if (a instanceof EngineKey x && b instanceof EngineKey y) {
      return compare(x.value(), y.value());
    }
    return Integer.compare(kind(a), kind(b));
  }

  private static int compareWithInteger(Real real, Numeric integer) {
    if (integer instanceof BigInt big && big.value().bitLength() > SHORT_BITS) {
      // A digit takes less than 10/3 bits.
      return big.value().bitLength() > wholeDigits(real.decimal()) * 10 / 3 + 1
          ? -big.value().signum()
          : real.decimal().compareTo(big.decimal());
    }
    return real.shortened().compareTo(integer.decimal());
  }

  /** How many digits come before the point; 0 or less for a number between -1 and 1. */
  private static long wholeDigits(BigDecimal number) {
    return number.signum() == 0 ? 0 : (long) number.precision() - number.scale();
  }

  public static int compareStored(Stored a, Stored b) {
    Stored x = a.ancestor(b.depth());
    Stored y = b.ancestor(a.depth());
    if (x.id() == y.id()) {
      return Integer.compare(a.depth(), b.depth());
    }
    while (x.plus().id() != y.plus().id()) {
      x = x.plus();
      y = y.plus();
    }
    int order =
        (x.minus() instanceof Name p && y.minus() instanceof Name q)
            ? compareText(p.text(), q.text())
            : compare(x.minus(), y.minus());
    return order != 0 ? order : Long.compare(x.id(), y.id());
  }

  public static int compareText(String a, String b) {
    if (a.equals(b)) {
      return 0;
    }
    int length = Math.min(a.length(), b.length());
    for (int i = 0; i < length; i++) {
      char x = a.charAt(i);
      char y = b.charAt(i);
      if (x != y) {
        return weight(x) - weight(y);
      }
    }
    return a.length() - b.length();
  }

  /** A surrogate stands for a code point above every other UTF-16 unit. */
  private static int weight(char unit) {
    return Character.isSurrogate(unit) ? unit + 0x10000 : unit;
  }

  /** The place of a key's type in the order: 0 for numbers, 1 for strings, and so on. */
  public static int kind(Key key) {
    if (key instanceof Int || key instanceof Real || key instanceof BigInt) {
      return 0;
    } else if (key instanceof Text) {
      return 1;
    } else if (key instanceof Special) {
      return 2;
    } else if (key instanceof Binary) {
      return 3;
    } else if (key instanceof Name) {
      return 4;
    }
    return key instanceof Stored ? 5 : key instanceof Variable ? 6 : 7;
  }

  /**
   * A number that summarises a key's place in the order. A lesser rank means a lesser key; equal
   * ranks decide nothing. Indexes store ranks in arrays, and so compare most keys without fetching
   * them.
   */
  public static long rank(Key key) {
    long detail = 0;
    if (key instanceof Int number) {
      detail = 2 * clamp(number.value());
    } else if (key instanceof Text text) {
      detail = rankText(text.value());
    } else if (key instanceof Name name) {
      detail = rankText(name.text());
    } else if (key instanceof BigInt number) {
      detail = 2L * number.value().signum() * RANK_LIMIT;
    } else if (key instanceof Real number) {
      detail = rankNumber(number.shortened());
    }
    return ((long) kind(key) << RANK_BITS) + detail;
  }

  /** Whether no unequal key has this key's rank. That is true of integers, except huge ones. */
  public static boolean isRankExact(Key key) {
    return key instanceof Int number && number.value() > -RANK_LIMIT && number.value() < RANK_LIMIT;
  }

  /** The integer that alone has this rank; null if there is none. */
  public static @Nullable Int integerOfRank(long rank) {
    return rank % 2 == 0 && rank / 2 > -RANK_LIMIT && rank / 2 < RANK_LIMIT
        ? Int.of(rank / 2)
        : null;
  }

  /**
   * The rank that is less than that of every key of a kind, and more than those of lesser kinds.
   */
  public static long rankBefore(int kind) {
    return ((long) kind << RANK_BITS) - (1L << (RANK_BITS - 1));
  }

  /** Twice the floor, and one more if there is a fraction. */
  private static long rankNumber(BigDecimal number) {
    // Rounding writes out the zeros that an exponent implies.
    if (wholeDigits(number) <= 0) {
      return number.signum();
    } else if (wholeDigits(number) > LONG_DIGITS) {
      return 2L * number.signum() * RANK_LIMIT;
    }
    BigDecimal floor = number.setScale(0, RoundingMode.FLOOR);
    if (Math.abs(floor.longValue()) >= RANK_LIMIT) {
      return 2L * floor.signum() * RANK_LIMIT;
    }
    return 2 * floor.longValue() + (floor.compareTo(number) == 0 ? 0 : 1);
  }

  private static long clamp(long value) {
    return Math.max(-RANK_LIMIT, Math.min(RANK_LIMIT, value));
  }

  private static long rankText(String text) {
    long rank = 0;
    boolean wide = false;
    for (int i = 0; i < RANKED_CHARACTERS; i++) {
      int unit = i < text.length() ? text.charAt(i) : 0;
      wide |= unit >= 0xFF;
      rank = rank << 8 | (wide ? 0xFF : unit);
    }
    return rank;
  }
}
