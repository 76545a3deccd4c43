package org.froglingo.cli;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.froglingo.engine.Database;
import org.froglingo.engine.local.LocalSocket;
import org.froglingo.store.Location;

/** A database that this process holds, and opens to other commands while it does. */
record Holder(Location location, Database database, LocalSocket socket, Console console)
    implements AutoCloseable {
  private static final Duration UNREMARKABLE = Duration.ofSeconds(2);

  Holder {
    location.returnToOwner(); // Now as well as at the end, which a kill would skip.
  }

  /** Lets the tasks of other commands finish first, however long, unless a signal says to end. */
  @Override
  public void close() {
    try (database;
        socket) {
      long start = System.nanoTime();
      AtomicBoolean untold = new AtomicBoolean(console.surroundings().watched());
      socket.drain(
          () -> {
            if (System.nanoTime() - start > UNREMARKABLE.toNanos() && untold.getAndSet(false)) {
              console.tell("frog: waiting for another command to finish with the database");
            }
            return !console.isStopped();
          });
    } finally {
      location.returnToOwner();
    }
  }
}
