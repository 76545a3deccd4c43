package org.froglingo.web.request;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLongArray;
import org.froglingo.engine.Database;
import org.froglingo.web.http.Cookies;
import org.froglingo.web.http.HttpExchange;

/**
 * Lets a client see its own write when several servers share one PostgreSQL database. The response
 * to a write carries a receipt in a header and a cookie. A server that gets a receipt for the first
 * time catches up with the database. The commit's number would not do as a receipt, since it counts
 * hidden writes too. Thread-safe.
 */
public final class ReadYourWrites {
  private static final String HEADER = "Frog-Sequence";

  /** The cookie's lifetime. A server that falls further behind than this stops answering anyway. */
  private static final Duration LIFETIME = Duration.ofMinutes(2);

  /** A receipt is the time and these bits, so it is larger than any commit's number. */
  private static final int RANDOM_BITS = 20;

  private static final int SLOTS = 1 << 13;

  private final Database database;
  private final SecureRandom random = new SecureRandom();

  /** Receipts whose writes this server has. To forget one costs only a query. */
  private final AtomicLongArray known = new AtomicLongArray(SLOTS);

  ReadYourWrites(Database database) {
    this.database = database;
  }

  /** Waits for the write for which the client has a receipt. False if there can be none. */
  public boolean awaitLastWrite(HttpExchange http) {
    if (database.isEmbedded()) {
      return false;
    }
    String sent = http.request().getHeader(HEADER);
    if (sent == null) {
      sent = http.cookies().get(Cookies.SEQUENCE);
    }
    try {
      long receipt = sent == null ? 0 : Long.parseLong(sent);
      // Even for a small number, or the wait would tell whether there are so many commits.
      if (receipt != 0
          && known.get(slot(receipt)) != receipt
          && database.store().awaitSequence(Long.MAX_VALUE)
          && isRecent(receipt)) {
        known.set(slot(receipt), receipt);
      }
    } catch (NumberFormatException e) {
      // No server sent this value, so there is nothing to wait for.
    }
    return sent != null;
  }

  void sendReceipt(HttpExchange http) {
    if (!database.isEmbedded()) {
      long receipt = System.currentTimeMillis() << RANDOM_BITS | random.nextInt(1 << RANDOM_BITS);
      known.set(slot(receipt), receipt);
      http.response().setHeader(HEADER, Long.toString(receipt));
      http.cookies().set(Cookies.SEQUENCE, Long.toString(receipt), LIFETIME);
    }
  }

  /** Any other number, such as the largest, asks for the latest commits each time. */
  private static boolean isRecent(long receipt) {
    return Math.abs(System.currentTimeMillis() - (receipt >> RANDOM_BITS)) < LIFETIME.toMillis();
  }

  private static int slot(long receipt) {
    return (int) receipt & (SLOTS - 1);
  }
}
