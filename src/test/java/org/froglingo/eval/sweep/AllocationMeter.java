package org.froglingo.eval.sweep;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.froglingo.eval.Client;
import org.froglingo.term.Int;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;

/**
 * A client that notes what a statement allocates between its looks at the clock, at each of which
 * it asks whether to stop. The statement reads {@code @start} once it is set up, and {@code @call}
 * before each use of the form and after the last.
 */
final class AllocationMeter implements Client {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final SweptSite site;
  private final int mostLooks;

  /** Null until the start. A statement that is restarted may then run on another thread. */
  private Thread thread;

  private int looks;
  private long atLook;
  private long atCall;
  private boolean lookedInCall;
  private int unseenCalls;
  private long leastOfUnseenCall;
  private long mostBetweenLooks;

  /** Stops the statement once it has looked so often. */
  AllocationMeter(SweptSite site, int mostLooks) {
    this.site = site;
    this.mostLooks = mostLooks;
  }

  boolean hasStarted() {
    return thread != null;
  }

  long mostBetweenLooks() {
    return mostBetweenLooks;
  }

  /**
   * What a use of the form allocates if several in a row pass without a look; else 0. It is the
   * least of them, since the first may load classes.
   */
  long bytesOfUnseenCall() {
    return unseenCalls >= 3 ? leastOfUnseenCall : 0;
  }

  @Override
  public Stored site() {
    return site.account;
  }

  @Override
  public Value field(String name) {
    long now = THREADS.getCurrentThreadAllocatedBytes();
    if (name.equals("start")) {
      thread = Thread.currentThread();
      looks = unseenCalls = 0;
      leastOfUnseenCall = Long.MAX_VALUE;
      atLook = now;
      lookedInCall = true;
    } else if (name.equals("call")) {
      if (!lookedInCall) {
        unseenCalls++;
        leastOfUnseenCall = Math.min(leastOfUnseenCall, now - atCall);
      }
      atCall = now;
      lookedInCall = false;
    }
    return site.fields.getOrDefault(name, Int.of(1));
  }

  @Override
  public boolean isStopped() {
    if (!Thread.currentThread().equals(thread)) {
      return false;
    }
    long now = THREADS.getCurrentThreadAllocatedBytes();
    mostBetweenLooks = Math.max(mostBetweenLooks, now - atLook);
    atLook = now;
    lookedInCall = true;
    return ++looks >= mostLooks;
  }

  /** The next attempt sets the statement up again. */
  @Override
  public void beforeWrite() {
    thread = null;
  }
}
