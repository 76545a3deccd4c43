package org.froglingo.web;

import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request's body, which must keep coming: while it is awaited, it holds a thread. */
final class Body extends InputStream {
  private static final long LINGER_NANOS = 2_000_000_000L;

  /** Ends a connection. After any ordinary answer Tomcat would wait for the rest of the body. */
  static final class Cut extends IOException {
    private static final long serialVersionUID = 1L;

    Cut(String reason) {
      super(reason);
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  private final HttpServletRequest request;
  private final Policy policy;
  private final double mostCredit;
  private double creditMillis;
  private long count;
  private long most;
  private @Nullable Supplier<Refusal> excess;
  private boolean ended;
  private boolean abandoned;
  private boolean broken;

  Body(HttpServletRequest request, Policy policy) {
    this.request = request;
    this.policy = policy;
    this.mostCredit = (double) policy.pauseMillis();
    this.creditMillis = mostCredit;
    long length = request.getContentLengthLong();
    // In HTTP/2 a body needs neither header.
    this.ended =
        length == 0
            || (length < 0
                && !request.getMethod().equals("POST")
                && request.getHeader("Transfer-Encoding") == null);
  }

  /** This body, which is refused once more than so many bytes have come. */
  InputStream upTo(long bytes, Supplier<Refusal> refusal) {
    most = bytes;
    excess = refusal;
    return this;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (ended || length == 0) {
      return length == 0 ? 0 : -1;
    }
    long start = System.nanoTime();
    int got;
    try {
      got = request.getInputStream().read(into, offset, length);
    } catch (IOException e) {
      ended = true;
      broken = true;
      throw Refusal.malformed("The request broke off before its end.");
    }
    count += Math.max(0, got);
    ended = got < 0 || count == request.getContentLengthLong();
    if (excess != null && count > most) {
      throw excess.get();
    }
    double earned = got * 1000.0 / (double) policy.pace();
    creditMillis = Math.min(mostCredit, creditMillis + earned - (System.nanoTime() - start) / 1e6);
    if (creditMillis < 0 && !ended) {
      abandoned = true;
      throw new Refusal(
          408,
          "too_slow",
          "Under the limit on the pace of a request: "
              + policy.pace()
              + " bytes a second (settings limit.pace and limit.pause).");
    }
    return got;
  }

  /**
   * Call before the answer, after which Tomcat 11 reads no more. Waits a moment for the rest if
   * {@code patient}, since a client that is cut off while it sends may never look at the answer.
   */
  void skipRest(boolean patient) {
    long start = System.nanoTime();
    try {
      while (!ended
          && !abandoned
          && (patient || request.getInputStream().available() > 0)
          && System.nanoTime() - start < LINGER_NANOS) {
        ServletInputStream in = request.getInputStream();
        ended = in.isFinished() || in.read(new byte[8192]) < 0 || in.isFinished();
      }
    } catch (IOException e) {
      ended = true;
      broken = true;
    }
  }

  /** Whether reading failed. Tomcat has then given its own answer, and closes the connection. */
  boolean isBroken() {
    return broken;
  }

  /** Call after the answer. */
  void cutIfUnread(HttpServletResponse response) throws IOException {
    if (!ended && !request.getInputStream().isFinished()) {
      response.flushBuffer();
      throw new Cut("A refused request was still being sent, so its connection was closed.");
    }
  }
}
