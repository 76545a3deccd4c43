package org.froglingo.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.froglingo.term.Fault;

/** The database folder: private to its owner, and held by one store if the data is in it. */
final class Folder implements AutoCloseable {
  private final List<FileChannel> locks = new ArrayList<>();

  /** Takes the folder for this store alone. */
  Folder(Path path) throws IOException {
    // Closing any channel to a file drops all of a process's locks on it. So the first file turns
    // away a second store in this process before it can touch the one that other processes test.
    try {
      lock(path.resolve("jvm.lock"));
      lock(path.resolve("process.lock"));
    } catch (OverlappingFileLockException e) {
      close();
      throw Fault.STORE.of(
          "The database " + path + " is in use by another process or application.");
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private void lock(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    locks.add(0, channel);
    if (channel.tryLock() == null) {
      throw new OverlappingFileLockException();
    }
  }

  /** Makes the folder if need be. One that holds other things already keeps its permissions. */
  static void prepare(Path path) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw Fault.STORE.of("The database " + path + " must be a folder, but is a file.");
    }
    if (!Files.exists(path)) {
      Files.createDirectories(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      if (files.allMatch(file -> file.endsWith("lost+found"))) {
        makePrivate(path);
      }
    }
  }

  static void makePrivate(Path path) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    try {
      if (view != null) {
        view.setPermissions(PosixFilePermissions.fromString("rwx------"));
      }
    } catch (FileSystemException e) {
      // A volume that another user owns, or that knows no permissions, is as its operator set it.
    }
  }

  static void deleteTree(Path path) throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Override
  public void close() {
    for (FileChannel channel : locks) {
      try {
        channel.close();
      } catch (IOException e) {
        // Nothing was written, and the lock goes with the descriptor either way.
      }
    }
  }
}
