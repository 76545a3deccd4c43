package org.froglingo.web;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes of a file that a Range header asks for; none if they lie past its end. */
record Range(long start, long length) {
  private static final Pattern ONE =
      Pattern.compile("bytes=\\s*(\\d*)-(\\d*)\\s*", Pattern.CASE_INSENSITIVE);

  /** Null for several ranges or a malformed header: the whole file then answers it. */
  static @Nullable Range of(String header, long size) {
    Matcher ends = ONE.matcher(header);
    if (!ends.matches() || (ends.group(1).isEmpty() && ends.group(2).isEmpty())) {
      return null;
    } else if (ends.group(1).isEmpty()) {
      long length = Math.min(size, number(ends.group(2)));
      return new Range(size - length, length);
    }
    long first = number(ends.group(1));
    long last = ends.group(2).isEmpty() ? Long.MAX_VALUE : number(ends.group(2));
    return last < first
        ? null
        : new Range(first, Math.max(0, Math.min(last, size - 1) - first + 1));
  }

  private static long number(String digits) {
    return new BigInteger(digits).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }
}
