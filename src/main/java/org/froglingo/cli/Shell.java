package org.froglingo.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import org.froglingo.engine.local.Reply;
import org.froglingo.engine.local.Task;
import org.froglingo.exchange.Decoding;
import org.froglingo.exchange.Disk;
import org.froglingo.syntax.Source;
import org.froglingo.syntax.Statements;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;

/** Runs statements from {@code -e}, {@code -b}, a pipe or a terminal. */
final class Shell {
  /** Where statements come from, which decides what an error does. */
  enum Input {
    /** Goes on after an error. */
    PIPE,
    /** Stops at an error. */
    TEXT,
    /** Stops at an error, and takes a bare assignment as a create. */
    SCRIPT
  }

  private final Arguments arguments;
  private final Console console;
  private final Connection connection;
  private boolean quit;

  Shell(Arguments arguments, Console console, Connection connection) {
    this.arguments = arguments;
    this.console = console;
    this.connection = connection;
  }

  /** Returns whether all went well. */
  boolean run() throws IOException {
    List<Map.Entry<String, String>> given = arguments.inOrder(Flag.EXECUTE, Flag.BATCH);
    new Login(arguments, console, connection).run();
    if (given.isEmpty() && console.surroundings().interactive()) {
      new TerminalShell(this, arguments, console, connection).run();
      return true;
    } else if (given.isEmpty()) {
      return run(Decoding.of(console.surroundings().in(), ""), "", Input.PIPE);
    }
    for (Map.Entry<String, String> next : given) {
      boolean isText = next.getKey().equals(Flag.EXECUTE.word());
      if (!quit && !(isText ? runText(next.getValue()) : runFile(next.getValue()))) {
        return false;
      }
    }
    return true;
  }

  boolean hasQuit() {
    return quit;
  }

  boolean runText(String text) throws IOException {
    return run(new StringReader(text), "", Input.TEXT);
  }

  private boolean runFile(String name) throws IOException {
    if (name.equals("-")) {
      return run(Decoding.of(console.surroundings().in(), ""), "", Input.SCRIPT);
    }
    Disk.Item item = console.disk().describe(name);
    if (item != null && item.isFolder()) {
      throw Fault.FAILED.of(name + " is a folder; frog deploy loads one into a site.");
    }
    try (InputStream file = console.disk().read(name)) {
      return run(Decoding.of(file, name), name, Input.SCRIPT);
    }
  }

  private boolean run(Reader text, String file, Input input) throws IOException {
    Statements statements = new Statements(text, file, arguments.settings().limits().local());
    boolean sound = true;
    while (!quit && (sound || input == Input.PIPE)) {
      Reply reply;
      try {
        Source source = statements.next();
        if (source == null) {
          break;
        } else if (console.isOver() || console.isStopped()) {
          return false;
        }
        reply = connection.perform(task(source, input));
      } catch (FrogException e) {
        if (e.fault() != Fault.TOO_LARGE) {
          throw e;
        }
        reply = Reply.failure(String.valueOf(e.getMessage()));
      }
      quit = reply.quit();
      if (reply.failed()) {
        console.fail(reply.failure());
        sound = false;
      }
      if (console.isOver()) {
        return false;
      }
    }
    return sound;
  }

  private static Task task(Source source, Input input) {
    return new Task(Task.Kind.STATEMENT)
        .with("text", source.text())
        .with("file", source.start().file())
        .with("line", Integer.toString(source.start().line()))
        .with("column", Integer.toString(source.start().column()))
        .with("script", input == Input.SCRIPT ? "" : null);
  }
}
