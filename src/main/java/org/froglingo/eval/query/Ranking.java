package org.froglingo.eval.query;

import java.util.Arrays;

/**
 * Orders positions by the leading bits of their ranks, with no comparison: a radix sort. Those
 * whose bits tie are left in their order, for the caller to compare.
 */
final class Ranking {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Fewer than this are not worth counting the digits of. */
  private static final int FEW = 200;

  /** Each has the leading bits of a rank in its upper half, and its position in the lower. */
  private long[] keys;

  Ranking(long[] ranks) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (long rank : ranks) {
      least = Math.min(least, rank);
      most = Math.max(most, rank);
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    int dropped = Math.max(0, bits - (Integer.SIZE - 1));
    keys = new long[ranks.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ((ranks[i] - least) >>> dropped << Integer.SIZE) | i;
    }
    if (keys.length < FEW) {
      Arrays.sort(keys);
      return;
    }
    long[] spare = new long[keys.length];
    for (int shift = 0; shift < bits - dropped; shift += DIGIT_BITS) {
      long[] from = keys;
      distribute(from, spare, Integer.SIZE + shift);
      keys = spare;
      spare = from;
    }
  }

  private static void distribute(long[] from, long[] to, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long key : from) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (long key : from) {
      to[starts[digit(key, shift)]++] = key;
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }

  /** The position that comes in this place. */
  int position(int place) {
    return (int) keys[place];
  }

  /** The first place after those that tie with this one. */
  int endOfTies(int place) {
    int end = place + 1;
    while (end < keys.length && keys[end] >>> Integer.SIZE == keys[place] >>> Integer.SIZE) {
      end++;
    }
    return end;
  }
}
