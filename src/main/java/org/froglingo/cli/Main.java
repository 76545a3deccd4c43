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
    Runtime.getRuntime().addShutdownHook(new Thread(console::shutDown, "frog-exit"));
    System.exit(run(List.of(arguments), console));
  }

  /** Runs one command line and returns its exit code. */
  static int run(List<String> words, Console console) {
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
    try (Connection connection = new Connection(arguments, console)) {
      switch (arguments.form()) {
        case SHELL -> {
          return new Shell(arguments, console, connection).run();
        }
        case USER -> new UserCommand(arguments, console, connection).run();
      }
      return true;
    }
  }
}
