package org.froglingo.web;

import java.time.Duration;
import org.froglingo.engine.Database;

/** Lets a client read its own write on any server of one PostgreSQL database. */
final class Sequences {
  private static final String HEADER = "Frog-Sequence";

  /** A server that is further behind than this stops answering. */
  private static final Duration LIFETIME = Duration.ofMinutes(2);

  private Sequences() {}

  /** Waits until this server has the last commit that the client was told of. */
  static void await(Database database, Passage passage, String context) {
    if (database.isEmbedded()) {
      return;
    }
    String sent = passage.request().getHeader(HEADER);
    if (sent == null) {
      sent =
          new Cookies(passage.request(), passage.response(), context, passage.peer().secure())
              .get(Cookies.SEQUENCE);
    }
    try {
      database.store().awaitSequence(sent == null ? 0 : Long.parseLong(sent));
    } catch (NumberFormatException e) {
      // Not ours, so there is nothing to wait for.
    }
  }

  static void tell(Visit visit) {
    if (!visit.database().isEmbedded() && (visit.isPost() || visit.consent.wasGiven())) {
      String sequence = Long.toString(visit.database().store().sequence());
      visit.setHeader(HEADER, sequence);
      visit.cookies.set(Cookies.SEQUENCE, sequence, LIFETIME);
    }
  }
}
