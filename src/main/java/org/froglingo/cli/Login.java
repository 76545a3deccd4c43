package org.froglingo.cli;

import java.io.IOException;
import org.froglingo.engine.local.Reply;
import org.froglingo.engine.local.Task;
import org.froglingo.term.Fault;

/** The login that starts a shell: from the options, or else asked for on a terminal. */
record Login(Arguments arguments, Console console, Connection connection) {
  private static final int TRIES = 3;

  void run() throws IOException {
    String user = arguments.value(Flag.USER);
    String password = console.surroundings().environment().get("FROG_PASSWORD");
    boolean given = password != null && !password.isEmpty();
    if (given
        || !console.surroundings().interactive()
        || "anyone".equals(user)
        || connection.require(new Task(Task.Kind.NEEDS_LOGIN)).words().isEmpty()) {
      connection.require(
          new Task(Task.Kind.LOGIN)
              .with("user", user == null ? "root" : user)
              .with("password", given ? password : null));
      return;
    }
    for (int left = TRIES - 1; left > 0; left--) {
      Reply reply = connection.perform(ask());
      if (!reply.failed()) {
        return;
      }
      console.tell(reply.failure());
    }
    connection.require(ask());
  }

  private Task ask() throws IOException {
    String given = arguments.value(Flag.USER);
    String user = given != null ? given : console.keyboard().ask("User id [root]: ");
    String password = user == null ? null : console.keyboard().askSecret("Password: ");
    if (user == null || password == null) {
      throw Fault.LOGIN.of("No login was given.");
    }
    return new Task(Task.Kind.LOGIN)
        .with("user", user.isBlank() ? "root" : user)
        .with("password", password);
  }
}
