package org.froglingo.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files of the process that typed a statement. When a shell talks to a server through the local
 * socket, this is the shell's side, so the server never opens a path for it.
 */
public interface Disk {
  /** A file or folder. {@code modified} is in seconds since 1970. */
  record Item(String name, boolean isFolder, boolean isLink, long size, long modified) {}

  /** What a path names, following links; null if nothing. */
  @Nullable Item describe(String path) throws IOException;

  /** The items of a folder, in no set order. */
  List<Item> list(String folder) throws IOException;

  InputStream read(String path) throws IOException;

  /** Creates or replaces a file, and the folders above it. */
  OutputStream write(String path) throws IOException;

  void makeFolder(String path) throws IOException;

  /** Hears how far long work has come; {@code total} is 0 when unknown. */
  default void progress(String work, long done, long total) {}

  /** This process's own files; relative paths start at the given folder. */
  static Disk local(Path base) {
    return new LocalDisk(base);
  }
}
