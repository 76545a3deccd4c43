package org.froglingo.web;

import java.util.HashMap;
import java.util.Map;
import org.froglingo.term.Stored;

/**
 * Something scarce, such as threads, that no site may take all of. Sites draw on a common stock;
 * when that is gone, each can still have a twentieth of it. Thread-safe.
 */
final class Shares {
  private final long stock;
  private final long assured;
  private final Map<Stored, long[]> held = new HashMap<>();
  private long total;

  Shares(long stock) {
    this.stock = stock;
    this.assured = Math.max(1, stock / 20);
  }

  /** Takes an amount if there is room, or else if {@code regardless}. */
  synchronized boolean take(Stored site, long amount, boolean regardless) {
    long[] own = held.get(site);
    if (!regardless && total + amount > stock && (own == null ? 0 : own[0]) + amount > assured) {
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

  synchronized void giveBack(Stored site, long amount) {
    long[] own = held.get(site);
    total -= amount;
    if (own != null && (own[0] -= amount) == 0) {
      held.remove(site);
    }
  }
}
