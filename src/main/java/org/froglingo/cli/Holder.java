package org.froglingo.cli;

import java.time.Duration;
import org.froglingo.engine.Database;
import org.froglingo.engine.local.LocalSocket;
import org.froglingo.store.Location;

/** A database that this process holds, and opens to other commands while it does. */
record Holder(Location location, Database database, LocalSocket socket, Console console)
    implements AutoCloseable {
  private static final Duration MOMENT = Duration.ofMillis(200);
  private static final Duration UNREMARKABLE = Duration.ofSeconds(2);

  Holder {
    location.returnToOwner(); // Now as well as at the end, which a kill would skip.
  }

  /** Lets the tasks of other commands finish first, however long, unless a signal says to end. */
  @Override
  public void close() {
    try (database;
        socket) {
      if (!console.isStopped() && !socket.drain(UNREMARKABLE)) {
        if (console.surroundings().watched()) {
          console.tell("frog: waiting for another command to finish with the database");
        }
        boolean idle = false;
        while (!idle && !console.isStopped()) {
          idle = socket.drain(MOMENT);
        }
      }
    } finally {
      location.returnToOwner();
    }
  }
}
