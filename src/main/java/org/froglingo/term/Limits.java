package org.froglingo.term;

import java.util.Arrays;
import java.util.function.ToLongFunction;

/** A value for each {@link Limit}. */
public final class Limits {
  /** The standard limits of a request over HTTP. */
  public static final Limits REMOTE = of(Limit::standard);

  /** The standard limits of the local shell. */
  public static final Limits LOCAL = REMOTE.local();

  private final long[] values;

  private Limits(long[] values) {
    this.values = values;
  }

  public static Limits of(ToLongFunction<Limit> value) {
    return new Limits(Arrays.stream(Limit.values()).mapToLong(value).toArray());
  }

  /** These limits without those that hold over HTTP only. */
  public Limits local() {
    return of(limit -> limit.isRemoteOnly() ? Long.MAX_VALUE : get(limit));
  }

  @SuppressWarnings("EnumOrdinal") // The array is private and built in the enum's order.
  public long get(Limit limit) {
    return values[limit.ordinal()];
  }

  public FrogException exceeded(Limit limit) {
    return limit.exceeded(get(limit));
  }

  public void check(Limit limit, long amount) {
    if (amount > get(limit)) {
      throw exceeded(limit);
    }
  }
}
