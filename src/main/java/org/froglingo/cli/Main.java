package org.froglingo.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.froglingo.engine.local.Causes;

/** The {@code frog} command. */
public final class Main {
  static final int FAILURE = 1;
  static final int USAGE = 2;

  private Main() {}

  public static void main(String[] arguments) {
    Console console = new Console(Surroundings.ofProcess());
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> console.tell("frog: " + Causes.of(failure)));
    Runnable atExit =
        () -> {
          if (console.shutDown()) {
            // A signal is how a server is meant to end, and systemd takes 143 for a failure.
            Runtime.getRuntime().halt(0);
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(atExit, "frog-exit"));
    System.exit(run(List.of(arguments), console));
  }

  /** Runs one command line and returns its exit code. */
  static int run(List<String> words, Console console) {
    int code = attempt(words, console);
    console.ending().reached(code == 0);
    return code;
  }

  private static int attempt(List<String> words, Console console) {
    try {
      return run(Arguments.parse(words, console.surroundings()), console) ? 0 : FAILURE;
    } catch (Misuse e) {
      console.tell("frog: " + e.getMessage() + "\nSee '" + e.help() + "'.");
      return USAGE;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      console.fail("frog: " + Causes.of(e));
      return FAILURE;
    }
  }

  private static boolean run(Arguments arguments, Console console) throws IOException {
    if (arguments.has(Flag.HELP)) {
      console.print(Help.of(arguments.form()));
      return true;
    } else if (arguments.has(Flag.VERSION)) {
      String version = Main.class.getPackage().getImplementationVersion();
      console.print("Froglingo " + Objects.toString(version, "(unpackaged)") + "\n");
      return true;
    }
    console.hide(arguments.location().folder());
    try (Connection connection = new Connection(arguments, console)) {
      switch (arguments.form()) {
        case SHELL -> {
          return new Shell(arguments, console, connection).run();
        }
        case USER -> new UserCommand(arguments, console, connection).run();
        case SERVE -> new ServeCommand(arguments, console).run();
        case DEPLOY -> new DeployCommand(arguments, console, connection).run();
        case IMPORT -> new TableCommands(arguments, console, connection).importFiles();
        case EXPORT -> new TableCommands(arguments, console, connection).export();
        case BACKUP -> new BackupCommands(arguments, console, connection).backup();
        case RESTORE -> new BackupCommands(arguments, console, connection).restore();
        case CHECK -> new BackupCommands(arguments, console, connection).check();
      }
      return true;
    }
  }
}
