package org.froglingo.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.froglingo.engine.local.Claim;
import org.froglingo.engine.local.Task;
import org.froglingo.exchange.backup.Restore;
import org.froglingo.store.Location;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;

/** {@code frog backup}, {@code restore} and {@code check}. */
record BackupCommands(Arguments arguments, Console console, Connection connection) {
  void backup() throws IOException {
    String name = arguments.operand("FILE");
    if (WholeFile.isStandardOutput(name) && console.surroundings().shown()) {
      throw arguments.misuse("An archive is no text; name a file, or redirect the output.");
    }
    connection.requireDatabase();
    Task task = new Task(Task.Kind.BACKUP, arguments.options());
    if (WholeFile.isStandardOutput(name)) {
      console.tell(connection.require(task).words().get(0).stripTrailing());
    } else {
      WholeFile file = new WholeFile(arguments.path(name), true);
      console.print(connection.requireInto(file, task).words().get(0).stripTrailing() + "\n");
    }
  }

  void restore() throws IOException {
    Path archive = arguments.path(arguments.operand("FILE"));
    Location location = arguments.location();
    Ownership.require(location.folder());
    console.progress().start();
    console.ending().waitsForCommand();
    try {
      String summary = Restore.run(location, archive, arguments.has(Flag.FORCE), this::progress);
      console.print(summary.stripTrailing() + "\n");
    } catch (FrogException e) {
      throw Claim.isInUse(e)
          ? Fault.STORE.of(e.reason() + " Stop that first; nothing was restored.")
          : e;
    } finally {
      location.returnToOwner();
    }
  }

  private void progress(String work, long done, long total) {
    if (console.isStopped()) {
      throw Fault.LIMIT.of("The restore was stopped; the database is as it was.");
    }
    console.progress().show(work, done, total);
  }

  void check() {
    arguments.requireNoOperand();
    connection.requireDatabase();
    connection.require(new Task(Task.Kind.CHECK));
  }
}
