package org.froglingo.cli;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.froglingo.exchange.Disk;
import org.jspecify.annotations.Nullable;

/** The user's files. It shows progress, and after Ctrl-C fails, which ends any work on files. */
record WatchedDisk(Disk files, Progress line, BooleanSupplier stopped) implements Disk {
  @Override
  public @Nullable Item describe(String path) throws IOException {
    return files.describe(path);
  }

  @Override
  public List<Item> list(String folder) throws IOException {
    check();
    return files.list(folder);
  }

  @Override
  public InputStream read(String path) throws IOException {
    check();
    return new FilterInputStream(files.read(path)) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        check();
        return in.read(bytes, offset, length);
      }
    };
  }

  @Override
  public OutputStream write(String path) throws IOException {
    check();
    return new FilterOutputStream(files.write(path)) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        check();
        out.write(bytes, offset, length);
      }
    };
  }

  @Override
  public void makeFolder(String path) throws IOException {
    files.makeFolder(path);
  }

  @Override
  public void progress(String work, long done, long total) {
    line.show(work, done, total);
  }

  private void check() throws IOException {
    if (stopped.getAsBoolean()) {
      throw new IOException("The work was stopped");
    }
  }
}
