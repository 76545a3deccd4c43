package org.froglingo.web.openid;

import org.froglingo.eval.Services;
import org.froglingo.outbound.OutsideWorld;
import org.froglingo.outbound.http.OutboundRequest;
import org.froglingo.outbound.http.OutboundResponse;
import org.froglingo.share.FairPermits;
import org.froglingo.term.Fault;
import org.froglingo.term.Stored;
import org.froglingo.web.request.SiteRequest;
import org.jspecify.annotations.Nullable;

/**
 * Sends one web request's messages to a provider. An answer can be slow to read and to verify, so
 * the request holds a turn on the processors from each answer until the next message, or the end.
 */
final class ProviderSender implements AutoCloseable {
  private static final long TURN_WAIT_MILLIS = 5000;

  private final SiteRequest request;
  private FairPermits.@Nullable Permit turn;

  ProviderSender(SiteRequest request) {
    this.request = request;
  }

  OutboundResponse send(OutboundRequest message) {
    close();
    Services services = request.database().services();
    OutsideWorld outside = services.outside();
    OutboundResponse answer =
        outside.sendFor(request.site(), message, outside.fetchMillis(), () -> false);
    // A longer answer is refused unread, and must not be kept in memory during the wait.
    if (answer.text().length() <= ProviderClient.LONGEST_ANSWER) {
      turn = services.processors().acquire(request.requester(Stored.ANYONE), TURN_WAIT_MILLIS);
      if (turn == null) {
        throw Fault.LIMIT.of("The server is too busy for this sign-in; try again shortly.");
      }
    }
    return answer;
  }

  @Override
  public void close() {
    if (turn != null) {
      turn.close();
      turn = null;
    }
  }
}
