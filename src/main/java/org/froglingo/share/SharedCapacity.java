package org.froglingo.share;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.froglingo.term.Stored;

/**
 * Divides a limited resource, such as streams or buffer memory, among sites. Any site may take what
 * is free. When nothing is free, each site may still hold up to a twentieth of the capacity, so a
 * busy site cannot shut the others out. Thread-safe.
 */
public final class SharedCapacity {
  private final LongSupplier capacityNow;
  private final Map<Stored, long[]> held = new HashMap<>();
  private long total;

  public SharedCapacity(long capacity) {
    this(() -> capacity);
  }

  public SharedCapacity(LongSupplier capacityNow) {
    this.capacityNow = capacityNow;
  }

  /** Takes an amount and returns true, unless there is no room and {@code force} is false. */
  public synchronized boolean acquire(Stored site, long amount, boolean force) {
    long capacity = capacityNow.getAsLong();
    long guaranteed = Math.max(1, capacity / 20);
    long[] own = held.get(site);
    if (!force && total + amount > capacity && (own == null ? 0 : own[0]) + amount > guaranteed) {
      return false;
    }
    if (own == null) {
      held.put(site, new long[] {amount});
    } else {
      own[0] += amount;
    }
    total += amount;
    return true;
  }

  public synchronized void release(Stored site, long amount) {
    long[] own = held.get(site);
    total -= amount;
    if (own != null && (own[0] -= amount) == 0) {
      held.remove(site);
    }
  }
}
