package org.froglingo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Runs the command line in this process, from a folder, with streams of its own. */
record Frog(Path folder, Map<String, String> environment) {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  Frog(Path folder) {
    this(folder, Map.of("FROG_PASSWORD_MEMORY", "64K"));
  }

  Frog with(String variable, String value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value);
    return new Frog(folder, more);
  }

  Outcome run(String... words) {
    return pipe("", words);
  }

  Outcome pipe(String input, String... words) {
    return pipe(input.getBytes(UTF_8), words);
  }

  Outcome pipe(byte[] input, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(List.of(words), console(new ByteArrayInputStream(input), out, err));
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The answers to statements that must succeed. */
  String eval(String statements) {
    return run("-e", statements).ok();
  }

  Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Console console(InputStream in, ByteArrayOutputStream out, ByteArrayOutputStream err) {
    return new Console(new Surroundings(in, out, err, folder, environment, false, false, false));
  }

  Running start(String... words) throws IOException {
    return new Running(this, List.of(words));
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("What was awaited did not happen.");
      }
      Thread.sleep(10);
    }
  }

  /** A command that goes on beside the test. */
  static final class Running implements AutoCloseable {
    private static final String MARK = "\"end of answer\";\n";

    final Console console;
    private final PipedOutputStream in = new PipedOutputStream();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final FutureTask<Integer> code;

    Running(Frog frog, List<String> words) throws IOException {
      console = frog.console(new PipedInputStream(in), out, err);
      code = new FutureTask<>(() -> Main.run(words, console));
      Thread thread = new Thread(code);
      thread.setDaemon(true);
      thread.start();
    }

    void type(String text) throws IOException {
      in.write(text.getBytes(UTF_8));
      in.flush();
    }

    /** Types statements into a shell, and returns their answers. */
    String ask(String statements) throws Exception {
      out.reset();
      type(statements + MARK);
      return awaitOutput(MARK).replace(MARK, "");
    }

    /** Returns all the output so far. */
    String awaitOutput(String text) throws Exception {
      await(() -> out.toString(UTF_8).contains(text) || code.isDone());
      if (!out.toString(UTF_8).contains(text)) {
        throw new AssertionError("The command ended: " + finish());
      }
      return out.toString(UTF_8);
    }

    String errors() {
      return err.toString(UTF_8);
    }

    /** Ends the input, and waits for the end. */
    Outcome finish() throws Exception {
      in.close();
      int ended = code.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      return new Outcome(ended, out.toString(UTF_8), errors());
    }

    @Override
    public void close() throws Exception {
      console.stop();
      finish();
    }
  }
}
