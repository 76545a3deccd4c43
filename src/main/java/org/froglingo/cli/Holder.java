package org.froglingo.cli;

import java.time.Duration;
import org.froglingo.engine.Database;
import org.froglingo.engine.Settings;
import org.froglingo.engine.local.Clerk;
import org.froglingo.engine.local.Conversation;
import org.froglingo.engine.local.LocalSocket;
import org.froglingo.store.Location;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/** A database that this process holds, and opens to other commands while it does. */
final class Holder implements AutoCloseable {
  private static final Duration MOMENT = Duration.ofMillis(200);
  private static final Duration UNREMARKABLE = Duration.ofSeconds(2);

  private final Database database;
  private final LocalSocket socket;
  private final Console console;

  private Holder(Database database, Console console) {
    this.database = database;
    this.socket = LocalSocket.listen(database);
    this.console = console;
  }

  /** Opens the database; null if another process has it. */
  static @Nullable Holder take(Location location, Settings settings, Console console) {
    try {
      return new Holder(Database.open(location, settings), console);
    } catch (FrogException e) {
      if (location.isEmbedded() && e.reason().contains("is in use by another process")) {
        return null;
      }
      throw e;
    }
  }

  Database database() {
    return database;
  }

  Conversation conversation() {
    return new Clerk(database, console);
  }

  /** Lets the tasks of other commands finish first, however long, unless a signal says to end. */
  @Override
  public void close() {
    try (database;
        socket) {
      if (!console.isStopped() && !socket.drain(UNREMARKABLE)) {
        console.tell("frog: waiting for another command to finish with the database");
        boolean idle = false;
        while (!idle && !console.isStopped()) {
          idle = socket.drain(MOMENT);
        }
      }
    }
  }
}
