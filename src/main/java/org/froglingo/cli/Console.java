package org.froglingo.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.froglingo.engine.local.Caller;
import org.froglingo.exchange.Disk;
import org.jspecify.annotations.Nullable;

/** The user's side of a command: its output, its files, its prompts and its Ctrl-C. */
final class Console implements Caller, AutoCloseable {
  private final Surroundings surroundings;
  private final Progress progress;
  private final Disk disk;
  private final Deque<Runnable> atExit = new ConcurrentLinkedDeque<>();
  private volatile Runnable onStop = () -> {};
  private volatile boolean stopped;
  private volatile boolean exiting;
  private volatile boolean readerGone;
  private volatile boolean midLine;
  private @Nullable Keyboard keyboard;

  Console(Surroundings surroundings) {
    this.surroundings = surroundings;
    this.progress = new Progress(surroundings);
    this.disk = new WatchedDisk(Disk.local(surroundings.folder()), progress, this::isStopped);
  }

  Surroundings surroundings() {
    return surroundings;
  }

  Progress progress() {
    return progress;
  }

  @Override
  public Disk disk() {
    return disk;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    progress.clear();
    try {
      surroundings.out().write(bytes, offset, length);
      surroundings.out().flush();
      midLine = length == 0 ? midLine : bytes[offset + length - 1] != '\n';
    } catch (IOException e) {
      readerGone = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
      throw new IOException("Cannot write the output: " + e.getMessage(), e);
    }
  }

  void print(String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    write(bytes, 0, bytes.length);
  }

  /** Whether the output so far lacks a final line break, as a file's content may. */
  boolean isMidLine() {
    return midLine;
  }

  /** Writes a line to standard error. */
  void tell(String line) {
    progress.clear();
    try {
      surroundings.err().write((line + "\n").getBytes(StandardCharsets.UTF_8));
      surroundings.err().flush();
    } catch (IOException e) {
      // There is nowhere left to say so.
    }
  }

  /** Tells of a failure, unless it is only that the reader of the output has had enough. */
  void fail(String message) {
    if (!readerGone) {
      tell(message);
    }
  }

  /** Whether to start nothing more: the process is ending, or nobody reads its output. */
  boolean isOver() {
    return exiting || readerGone;
  }

  /** The terminal, opened at first use: most commands never need it, and it is slow to load. */
  synchronized Keyboard keyboard() throws IOException {
    if (keyboard == null) {
      keyboard = new Keyboard();
    }
    return keyboard;
  }

  @Override
  public @Nullable String askSecret(String prompt) {
    try {
      progress.clear();
      return surroundings.interactive() ? keyboard().askSecret(prompt) : null;
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  public boolean isStopped() {
    return stopped || exiting;
  }

  /** Ends the task under way. For any thread. */
  void stop() {
    stopped = true;
    onStop.run();
  }

  void goOn() {
    stopped = false;
  }

  void onStop(Runnable action) {
    onStop = action;
  }

  /** Has something closed when a signal ends the process; it must bear being closed twice. */
  void atExit(Runnable closing) {
    atExit.addFirst(closing);
  }

  /** Stops the work and closes what is open, the latest first. For any thread. */
  void shutDown() {
    exiting = true;
    stop();
    atExit.forEach(Runnable::run);
    close();
  }

  @Override
  public synchronized void close() {
    progress.clear();
    if (keyboard != null) {
      keyboard.close();
      keyboard = null;
    }
  }
}
