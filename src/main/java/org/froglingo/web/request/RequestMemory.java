package org.froglingo.web.request;

import org.froglingo.share.SharedCapacity;
import org.froglingo.term.Fault;
import org.froglingo.term.Stored;
import org.froglingo.web.http.HttpError;

/**
 * Counts the memory that one request holds for its body and its response, against the capacity that
 * all requests share. Closing gives it all back.
 */
public final class RequestMemory implements AutoCloseable {
  /** This much is not counted, so that ordinary requests never touch the shared lock. */
  private static final long FREE_BYTES = 128 << 10;

  private static final String MEASURE = "memory for requests and answers in transit";

  private final SharedCapacity buffers;
  private final Stored site;
  private final WriteConsent consent;
  private long used;
  private long acquired;
  private long usedSinceWrite;

  RequestMemory(SharedCapacity buffers, Stored site, WriteConsent consent) {
    this.buffers = buffers;
    this.site = site;
    this.consent = consent;
  }

  /**
   * Call before allocating. A request that may have written is not refused a short answer, because
   * its client could take the refusal to mean that nothing was stored.
   *
   * @throws HttpError 503 if there is no room
   */
  public void use(long bytes) {
    used += bytes;
    long more = used - FREE_BYTES - acquired;
    if (more > 0) {
      usedSinceWrite += consent.wasGiven() ? more : 0;
      if (!buffers.acquire(site, more, consent.wasGiven() && usedSinceWrite <= FREE_BYTES)) {
        used = acquired; // Renews the free bytes, so that the error can be sent.
        usedSinceWrite = 0;
        throw consent.wasGiven()
            ? HttpError.of(
                Fault.LIMIT.of(
                    "Over the limit on "
                        + MEASURE
                        + " (setting limit.buffers). What the statement wrote is stored."))
            : HttpError.busy(MEASURE, "limit.buffers");
      }
      acquired += more;
    }
  }

  /** Call when the request no longer holds something that it was charged for. */
  public void release(long bytes) {
    used -= bytes;
    long spare = acquired - Math.max(0, used - FREE_BYTES);
    if (spare > 0) {
      buffers.release(site, spare);
      acquired -= spare;
      usedSinceWrite = Math.max(0, usedSinceWrite - spare);
    }
  }

  @Override
  public void close() {
    if (acquired > 0) {
      buffers.release(site, acquired);
    }
  }
}
