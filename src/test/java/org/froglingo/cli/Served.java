package org.froglingo.cli;

import java.nio.file.Path;
import java.util.Map;
import org.froglingo.engine.Database;
import org.froglingo.engine.Settings;
import org.froglingo.engine.local.Claim;
import org.froglingo.engine.local.LocalSocket;
import org.froglingo.store.Location;

/** Holds a database as the WAR does. */
record Served(Database database, LocalSocket socket) implements AutoCloseable {
  static Served in(Path folder) {
    Database database =
        Claim.forServer(Location.of(folder), Settings.of(Map.of("password.memory", "64K")));
    return new Served(database, LocalSocket.listen(database));
  }

  @Override
  public void close() {
    try (database) {
      socket.close();
    }
  }
}
