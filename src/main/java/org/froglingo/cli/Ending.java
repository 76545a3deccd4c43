package org.froglingo.cli;

import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** What a signal that ends the process must do first, on a thread beside the command's own. */
final class Ending {
  private static final Duration TO_END = Duration.ofSeconds(30);
  private static final Duration TO_REPORT = Duration.ofMillis(200);

  private final CountDownLatch ended = new CountDownLatch(1);
  private final Deque<Runnable> closings = new ConcurrentLinkedDeque<>();
  private volatile boolean awaited;
  private volatile boolean well;

  /** Adds something to close, the latest first. It must bear being closed twice. */
  void closes(Runnable closing) {
    closings.addFirst(closing);
  }

  /** For a command that ends by itself once stopped, since it never waits for input. */
  void waitsForCommand() {
    awaited = true;
  }

  /** The command has ended. */
  void reached(boolean succeeded) {
    well = succeeded;
    ended.countDown();
  }

  /** Returns whether stopping brought an awaited command to a good end. */
  boolean bringAbout(Runnable stop) {
    boolean running = ended.getCount() > 0;
    stop.run();
    boolean endedWell = running && awaited && hasEndedWithin(TO_END) && well;
    closings.forEach(Runnable::run);
    hasEndedWithin(TO_REPORT);
    return endedWell;
  }

  private boolean hasEndedWithin(Duration time) {
    try {
      return ended.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
