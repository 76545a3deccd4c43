package org.froglingo.engine.local.task;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.froglingo.term.Fault;

/** A caller's standard output, buffered. Closing it only flushes. */
final class CallerOutput extends OutputStream {
  private final Caller caller;
  private final byte[] buffer = new byte[64 * 1024];
  private int used;

  CallerOutput(Caller caller) {
    this.caller = caller;
  }

  void print(String text) throws IOException {
    write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Prints rows with their columns aligned. */
  void table(List<List<String>> rows) throws IOException {
    table(rows.get(0), rows.subList(1, rows.size()), row -> row);
  }

  /** Keeps no row, since the names of a few thousand accounts can be larger than the heap. */
  <T> void table(List<String> header, List<T> items, Function<T, List<String>> rowOf)
      throws IOException {
    int[] widths = header.stream().mapToInt(String::length).toArray();
    for (T item : items) {
      List<String> row = rowOf.apply(item);
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    printRow(header, widths);
    for (T item : items) {
      printRow(rowOf.apply(item), widths);
    }
  }

  private void printRow(List<String> row, int[] widths) throws IOException {
    int last = widths.length - 1;
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < last; i++) {
      line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
    }
    print(line.append(row.get(last)).toString().stripTrailing() + "\n");
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (used == buffer.length) {
        if (caller.isStopped()) {
          throw Fault.LIMIT.of("The output was stopped.");
        }
        flush();
      }
      int part = Math.min(length - done, buffer.length - used);
      System.arraycopy(bytes, offset + done, buffer, used, part);
      used += part;
      done += part;
    }
  }

  @Override
  public void flush() throws IOException {
    int length = used;
    used = 0;
    if (length > 0) {
      caller.write(buffer, 0, length);
    }
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  void discard() {
    used = 0;
  }
}
