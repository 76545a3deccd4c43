package org.froglingo.web;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.froglingo.access.Secrets;
import org.froglingo.term.Stored;

/**
 * Slows the guessing of passwords. Each failure is a debt of time, and nobody who owes more than a
 * few failures may try. Guesses sent side by side are all owed too, so they gain nothing in the
 * long run. Thread-safe.
 */
final class Guesses {
  private static final int MOST_KEPT = 20_000;

  private record Allowance(int failures, long millisEach) {}

  private static final Allowance PAIR = new Allowance(5, 60_000);
  private static final Allowance ADDRESS = new Allowance(30, 10_000);
  private static final Allowance ACCOUNT = new Allowance(50, 30_000);

  private final LongSupplier millis;
  private final Map<String, Long> paidOff = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, Long> known = new LinkedHashMap<>(16, 0.75f, true);

  Guesses(LongSupplier millis) {
    this.millis = millis;
  }

  private record Keys(String pair, String address, String account) {
    static Keys of(Stored site, String account, String address) {
      byte[] bytes = Proxies.bytes(address);
      // One IPv6 customer has a whole /64.
      String from = site.id() + " " + HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
      String who = Secrets.digest(site.id() + " " + account).substring(0, 24);
      return new Keys(who + from, from, who);
    }
  }

  /** The seconds until this address may try this account; 0 for now. */
  synchronized long secondsToWait(Stored site, String account, String address) {
    Keys keys = Keys.of(site, account, address);
    long wait = excess(keys.pair(), PAIR);
    // Strangers' failures never lock an account out of an address that it has signed in from.
    if (known.get(keys.pair()) == null) {
      wait =
          Math.max(
              wait, Math.max(excess(keys.address(), ADDRESS), excess(keys.account(), ACCOUNT)));
    }
    return (wait + 999) / 1000;
  }

  synchronized void note(Stored site, String account, String address, boolean succeeded) {
    Keys keys = Keys.of(site, account, address);
    if (succeeded) {
      keep(known, keys.pair(), millis.getAsLong());
    } else {
      owe(keys.pair(), PAIR);
      owe(keys.address(), ADDRESS);
      owe(keys.account(), ACCOUNT);
    }
  }

  private long debt(String key) {
    long now = millis.getAsLong();
    return Math.max(0, paidOff.getOrDefault(key, now) - now);
  }

  private long excess(String key, Allowance allowance) {
    return Math.max(0, debt(key) - (allowance.failures() - 1) * allowance.millisEach());
  }

  private void owe(String key, Allowance allowance) {
    keep(paidOff, key, millis.getAsLong() + debt(key) + allowance.millisEach());
  }

  private static void keep(Map<String, Long> table, String key, long value) {
    table.put(key, value);
    if (table.size() > MOST_KEPT) {
      table.remove(table.keySet().iterator().next());
    }
  }
}
