package org.froglingo.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.concurrent.Semaphore;
import org.froglingo.engine.Database;
import org.froglingo.engine.local.Claim;
import org.froglingo.engine.local.LocalSocket;
import org.froglingo.store.Location;
import org.froglingo.term.Fault;

/** {@code frog serve}: the WAR's servlet on embedded Tomcat, until a signal ends it. */
record ServeCommand(Arguments arguments, Console console) {
  private static final int STANDARD_PORT = 8080;

  void run() throws IOException {
    arguments.requireNoOperand();
    int port = arguments.number(Flag.PORT, 0, 65_535, STANDARD_PORT);
    Location location = arguments.location();
    Ownership.require(location.folder());
    Semaphore stop = new Semaphore(0);
    console.onStop(stop::release);
    console.ending().waitsForCommand();
    // The port comes first, so that a busy one leaves no new database and prints no passwords.
    try (WebServer server = new WebServer(address(), port, console)) {
      Database database = Claim.forServer(location, arguments.settings());
      try (Holder holder = new Holder(location, database, LocalSocket.listen(database), console);
          server) {
        Demo demo = arguments.has(Flag.DEMO) ? Demo.install(holder.database(), console) : null;
        if (demo != null) {
          demo.tellPort(database, server.port());
        }
        server.start(database);
        console.print(
            "The web server has been started at port "
                + server.port()
                + ": "
                + server.url()
                + "\n");
        if (demo != null) {
          console.print(demo.addresses(server.port()));
        }
        if (!console.isStopped()) {
          stop.acquireUninterruptibly();
        }
      }
    }
  }

  private InetAddress address() {
    String name = arguments.value(Flag.BIND);
    try {
      return InetAddress.getByName(name == null ? "127.0.0.1" : name);
    } catch (UnknownHostException e) {
      throw Fault.FAILED.of("There is no address " + name + "; write one such as 0.0.0.0.");
    }
  }
}
