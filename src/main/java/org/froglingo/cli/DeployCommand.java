package org.froglingo.cli;

import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import org.froglingo.engine.local.Reply;
import org.froglingo.engine.local.Task;
import org.froglingo.exchange.Disk;
import org.froglingo.term.Fault;

/** {@code frog deploy}. */
record DeployCommand(Arguments arguments, Console console, Connection connection) {
  void run() throws IOException {
    String folder = arguments.operand("FOLDER");
    if (!arguments.has(Flag.SITE)) {
      throw arguments.misuse("Name the site with --site HOST.");
    }
    Disk.Item item = console.disk().describe(folder);
    if (item == null || !item.isFolder()) {
      throw Fault.NOT_FOUND.of("There is no folder " + folder + ".");
    }
    Task task = new Task(Task.Kind.DEPLOY, arguments.options()).with("path", folder);
    if (arguments.has(Flag.WATCH)) {
      watch(folder, task);
    } else {
      connection.require(task).words().forEach(console::tell);
    }
  }

  /** A failure leaves the site as it was, and the next save is tried afresh. */
  private void watch(String folder, Task task) throws IOException {
    console.ending().waitsForCommand();
    Watch watch = new Watch(console, folder);
    console.print("Watching " + folder + "; Ctrl-C ends.\n");
    do {
      LocalTime now = LocalTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
      console.print(DateTimeFormatter.ISO_LOCAL_TIME.format(now) + " ");
      Reply reply = connection.perform(task);
      reply.words().forEach(console::tell);
      if (reply.failed()) {
        console.print("Not deployed; the site is as it was.\n");
        console.fail(reply.failure());
      }
    } while (watch.awaitChange());
  }
}
