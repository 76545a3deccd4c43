package org.froglingo.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.froglingo.engine.Database;
import org.froglingo.engine.Settings;
import org.froglingo.engine.local.Call;
import org.froglingo.engine.local.Claim;
import org.froglingo.engine.local.Clerk;
import org.froglingo.engine.local.Conversation;
import org.froglingo.engine.local.HolderGone;
import org.froglingo.engine.local.LocalSocket;
import org.froglingo.engine.local.Patience;
import org.froglingo.engine.local.Reply;
import org.froglingo.engine.local.Task;
import org.froglingo.store.Location;
import org.froglingo.term.Fault;
import org.froglingo.term.Limit;
import org.jspecify.annotations.Nullable;

/**
 * A command's way to the database: through whoever holds it, or else by holding it. It is made at
 * the first task. When a holder leaves, it is made again, with the same account and stand.
 */
final class Connection implements AutoCloseable {
  private static final int SECONDS_TO_STOP = 5;
  private static final long HANDOVER_NANOS = 300_000_000;

  private final Arguments arguments;
  private final Console console;
  private final AtomicBoolean givingWay = new AtomicBoolean();
  private final ReentrantLock working = new ReentrantLock(true);
  private volatile @Nullable Conversation conversation;
  private volatile @Nullable Holder holder;
  private volatile boolean closed;
  private Reply seat = new Reply("", List.of(), "", "", false);

  Connection(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
    console.onStop(this::stop);
    console.ending().closes(this::close);
  }

  /** The absolute name of the stand. */
  String stand() {
    return seat.stand();
  }

  /** For commands that only read: a mistyped folder must not become a new, empty database. */
  void requireDatabase() {
    Location location = arguments.location();
    Ownership.require(location.folder());
    if (location.isEmbedded() && !Files.exists(location.folder().resolve("derby"))) {
      throw Fault.NOT_FOUND.of(
          "There is no database in " + location + "; name its folder with -f.");
    }
  }

  /** Runs a task whose output is to be a file, which is left as it was if the task fails. */
  Reply requireInto(WholeFile file, Task task) throws IOException {
    try (file) {
      console.ending().closes(file::close);
      console.divert(file.stream());
      Reply reply = require(task);
      file.finish();
      return reply;
    } finally {
      console.divert(null);
    }
  }

  /** Runs a task, and throws if it fails. */
  Reply require(Task task) {
    return succeeded(perform(task));
  }

  Reply perform(Task task) {
    working.lock();
    try {
      Reply reply = null;
      while (reply == null) {
        reply = attempt(task);
      }
      seat = reply.account().isEmpty() ? seat : reply;
      return reply;
    } finally {
      console.progress().clear();
      working.unlock();
    }
  }

  /** Null if the holder left before it began the task. */
  private @Nullable Reply attempt(Task task) {
    boolean sent = false;
    try {
      Conversation current = conversation;
      if (current == null) {
        current = connect();
        conversation = current;
        Reply prepared = prepare(current);
        if (prepared.failed()) {
          return prepared;
        }
      }
      console.progress().start();
      sent = true;
      return current.perform(task);
    } catch (HolderGone gone) {
      conversation = null;
      return sent && gone.began()
          ? Reply.failure(
              "The process that held the database ended during this work, which is either done"
                  + " whole or not at all.")
          : null;
    }
  }

  private Conversation connect() {
    Location location = arguments.location();
    Patience patience = new Patience(location, arguments.settings());
    for (; !closed && !console.isStopped(); patience.pause()) {
      Ownership.require(location.folder());
      Call call = location.isEmbedded() ? Call.to(location.folder(), console) : null;
      if (call != null) {
        return call;
      }
      Database database = Claim.ifFree(location, arguments.settings());
      if (database != null) {
        Holder taken =
            new Holder(location, database, LocalSocket.listen(database, this::giveWay), console);
        holder = taken;
        return new Clerk(database, console);
      } else if (patience.hasGrownLong() && console.surroundings().watched()) {
        console.tell("frog: waiting for the process that holds the database");
      }
    }
    throw Fault.LIMIT.of("The command was stopped.");
  }

  /** A server wants the database. It gets it after the task under way, and time to take it. */
  private void giveWay() {
    if (givingWay.getAndSet(true)) {
      return;
    }
    Thread leaving =
        new Thread(
            () -> {
              working.lock();
              try {
                if (holder != null) {
                  release();
                  LockSupport.parkNanos(HANDOVER_NANOS);
                }
              } finally {
                givingWay.set(false);
                working.unlock();
              }
            },
            "frog-give-way");
    leaving.setDaemon(true);
    leaving.start();
  }

  /** Gives a holder this command's settings, and its seat if it has had one. */
  private Reply prepare(Conversation with) {
    Settings settings = arguments.settings();
    Task configure = new Task(Task.Kind.CONFIGURE).with("zone", settings.text("zone").orElse(null));
    for (Limit limit : Limit.values()) {
      configure = configure.with(limit.setting(), settings.text(limit.setting()).orElse(null));
    }
    Reply configured = with.perform(configure);
    return configured.failed() || seat.account().isEmpty()
        ? configured
        : with.perform(
            new Task(Task.Kind.RESUME).with("account", seat.account()).with("stand", seat.stand()));
  }

  private static Reply succeeded(Reply reply) {
    if (reply.failed()) {
      throw Fault.FAILED.of(reply.failure());
    }
    return reply;
  }

  private void stop() {
    Conversation current = conversation;
    if (current != null) {
      current.stop();
    }
  }

  /** Lets go of the database until the next task. */
  private void release() {
    try (Holder held = holder;
        Conversation current = conversation) {
      holder = null;
      conversation = null;
    }
  }

  /** For any thread. After a signal, a task under way gets only a moment to undo itself. */
  @Override
  public void close() {
    closed = true;
    boolean idle = false;
    try {
      idle =
          working.tryLock(console.isStopped() ? SECONDS_TO_STOP : Long.MAX_VALUE, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (idle) {
      try {
        release();
      } finally {
        working.unlock();
      }
    }
  }
}
