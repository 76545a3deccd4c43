package org.froglingo.cli;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.froglingo.term.Fault;

/** The wait for a database that is locked by a process that is still starting, or just ending. */
final class Patience {
  private static final long STANDARD_SECONDS = 60;
  private static final long SILENT_SECONDS = 5;
  private static final long PAUSE_NANOS = 40_000_000;

  private final Arguments arguments;
  private final Console console;
  private final long start = System.nanoTime();
  private boolean told;

  Patience(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
  }

  /** Waits a moment before the next try, or fails if the time is up. */
  void pause() {
    long waited = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
    long most = arguments.settings().amount("wait.seconds", STANDARD_SECONDS);
    if (waited >= most || console.isStopped()) {
      throw Fault.STORE.of(
          "The database "
              + arguments.location()
              + " is in use by another process, which does not answer on its socket. Waited "
              + waited
              + " s (setting wait.seconds).");
    } else if (waited >= SILENT_SECONDS && !told && console.surroundings().watched()) {
      told = true;
      console.tell("frog: waiting for the process that holds the database");
    }
    LockSupport.parkNanos(PAUSE_NANOS);
  }
}
