package org.froglingo.engine.local;

import java.nio.file.Path;
import org.froglingo.engine.Database;
import org.froglingo.engine.Settings;
import org.froglingo.exchange.Disk;
import org.froglingo.store.Location;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/** Opens a database that a command may be holding. */
public final class Claim {
  private Claim() {}

  /** Whether a database did not open because its folder is locked. */
  public static boolean isInUse(FrogException failure) {
    return failure.fault() == Fault.STORE
        && failure.reason().contains("is in use by another process");
  }

  /** Null if another process has it. */
  public static @Nullable Database ifFree(Location location, Settings settings) {
    try {
      return Database.open(location, settings);
    } catch (FrogException e) {
      if (location.isEmbedded() && isInUse(e)) {
        return null;
      }
      throw e;
    }
  }

  /**
   * Opens a database for a server, which an open shell or a nightly backup must not keep from
   * starting. Such a command hands it over after its current task, and goes on through the server's
   * socket. Fails at once if another server holds it.
   */
  public static Database forServer(Location location, Settings settings) {
    for (Patience patience = new Patience(location, settings); ; patience.pause()) {
      Database database = ifFree(location, settings);
      if (database != null) {
        return database;
      }
      try (Call call = Call.to(location.folder(), new Silent())) {
        Reply reply = call == null ? null : call.perform(new Task(Task.Kind.GIVE_WAY));
        if (reply != null && reply.failed()) {
          throw Fault.STORE.of(reply.failure());
        } else if (reply != null) {
          patience = new Patience(location, settings); // It answers, so it will get there.
        }
      } catch (HolderGone e) {
        // As was asked.
      }
    }
  }

  private record Silent() implements Caller {
    @Override
    public Disk disk() {
      return Disk.local(Path.of(""));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {}

    @Override
    public @Nullable String askSecret(String prompt) {
      return null;
    }

    @Override
    public boolean isStopped() {
      return false;
    }
  }
}
