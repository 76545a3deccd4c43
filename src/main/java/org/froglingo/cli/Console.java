package org.froglingo.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.froglingo.engine.local.Caller;
import org.froglingo.exchange.Disk;
import org.jspecify.annotations.Nullable;

/** The user's side of a command: its output, its files, its prompts and its Ctrl-C. */
final class Console implements Caller, AutoCloseable {

  private final Ending ending = new Ending();
  private final Surroundings surroundings;
  private final Progress progress;
  private Disk disk;
  private volatile Runnable onStop = () -> {};
  private volatile boolean stopped;
  private volatile boolean exiting;
  private volatile boolean readerGone;
  private volatile boolean midLine;
  private @Nullable Keyboard keyboard;
  private @Nullable OutputStream diverted;

  Console(Surroundings surroundings) {
    this.surroundings = surroundings;
    this.progress = new Progress(surroundings);
    this.disk = Disk.local(surroundings.folder());
  }

  Surroundings surroundings() {
    return surroundings;
  }

  /** Keeps a database's own files out of every folder that is loaded. */
  void hide(Path database) {
    disk = new WatchedDisk(Disk.local(surroundings.folder()), this, database);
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
    if (diverted != null) {
      diverted.write(bytes, offset, length);
      return;
    }
    if (surroundings.shown()) {
      progress.clear();
    }
    try {
      surroundings.out().write(bytes, offset, length);
      surroundings.out().flush();
      midLine = length == 0 ? midLine : bytes[offset + length - 1] != '\n';
    } catch (IOException e) {
      readerGone = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
      throw new IOException("Cannot write the output: " + e.getMessage(), e);
    }
  }

  /** Sends the output to a file; null sends it to standard output again. */
  void divert(@Nullable OutputStream file) {
    diverted = file;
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
      if (!surroundings.interactive()) {
        return null;
      }
      String secret = keyboard().askSecret(prompt);
      if (secret == null) {
        stop();
      }
      return secret;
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

  Ending ending() {
    return ending;
  }

  /** Stops the work, for good, and lets it end. Returns whether it ended well. For any thread. */
  boolean shutDown() {
    exiting = true;
    boolean well = ending.bringAbout(this::stop);
    close();
    return well;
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
