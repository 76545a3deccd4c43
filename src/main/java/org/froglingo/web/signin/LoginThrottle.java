package org.froglingo.web.signin;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.froglingo.access.Secrets;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.term.Stored;
import org.froglingo.web.http.RequestAddresses;
import org.froglingo.web.request.RateCounters;
import org.froglingo.web.request.RateCounters.Rate;

/**
 * Slows the guessing of passwords. Each failure adds a penalty, which runs down with time, to three
 * counters: the name's, the client address's, and that of the two together. A login is refused
 * while one of them is over its allowance. Guesses sent in parallel all add their penalty, so they
 * gain nothing in the long run. Thread-safe.
 */
public final class LoginThrottle {
  private static final int MOST_KEPT = 20_000;

  private static final Rate PAIR = new Rate(5, 60_000);
  private static final Rate ADDRESS = new Rate(30, 10_000);
  private static final Rate ACCOUNT = new Rate(50, 30_000);

  private final LongSupplier millis;
  private final RateCounters failures;
  private final Map<String, Long> succeededPairs = new LinkedHashMap<>(16, 0.75f, true);

  public LoginThrottle(LongSupplier millis) {
    this.millis = millis;
    this.failures = new RateCounters(millis);
  }

  private record ThrottleKeys(String pair, String address, String name, String success) {
    static ThrottleKeys of(Stored site, LoginTarget target, String address) {
      String from = site.id() + " " + RequestAddresses.networkOf(address);
      String name = shortened(site, target.name());
      // A success counts for the account, since anybody may have another of the same name.
      return new ThrottleKeys(name + from, from, name, shortened(site, target.account()) + from);
    }

    private static String shortened(Stored site, String text) {
      return Secrets.digest(site.id() + " " + text).substring(0, 24);
    }
  }

  /** The seconds until this address may try this account; 0 for now. */
  public synchronized long secondsToWait(Stored site, LoginTarget target, String address) {
    ThrottleKeys keys = ThrottleKeys.of(site, target, address);
    long wait = failures.millisToWait(keys.pair(), PAIR);
    // Strangers' failures never lock an account out of an address that it has signed in from.
    if (succeededPairs.get(keys.success()) == null) {
      wait =
          Math.max(
              wait,
              Math.max(
                  failures.millisToWait(keys.address(), ADDRESS),
                  failures.millisToWait(keys.name(), ACCOUNT)));
    }
    return (wait + 999) / 1000;
  }

  public synchronized void recordAttempt(
      Stored site, LoginTarget target, String address, boolean succeeded) {
    ThrottleKeys keys = ThrottleKeys.of(site, target, address);
    if (succeeded) {
      putBounded(succeededPairs, keys.success(), millis.getAsLong());
    } else {
      failures.count(keys.pair(), PAIR);
      failures.count(keys.address(), ADDRESS);
      failures.count(keys.name(), ACCOUNT);
    }
  }

  private static void putBounded(Map<String, Long> table, String key, long value) {
    table.put(key, value);
    if (table.size() > MOST_KEPT) {
      table.remove(table.keySet().iterator().next());
    }
  }
}
