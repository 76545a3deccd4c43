package org.froglingo.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Puts a new embedded database in the place of one that is damaged. The new one is built in a
 * subfolder, so nothing crosses a mount point, and the old one is set aside, not deleted.
 */
public final class Replacement implements AutoCloseable {
  private final Path home;
  private final Path fresh;
  private final Folder folder;

  /** Takes the folder; fails if it is in use, or holds a database of a newer format. */
  public Replacement(Path home) throws IOException {
    this.home = home;
    fresh = home.resolve("restore.tmp");
    Derby.checkFormat(home.resolve("format"));
    folder = new Folder(home);
  }

  /** An empty place in which to make the new database. */
  public Location location() throws IOException {
    deleteFresh();
    return Location.of(fresh);
  }

  /** Swaps the new database in, once it is closed, and says where the old one is kept. */
  public Path commit() throws IOException {
    Path old = Files.createTempDirectory(home, "damaged-");
    // While format is there and derby is not, the folder refuses to open, rather than start empty.
    Files.move(fresh.resolve("format"), home.resolve("format"), StandardCopyOption.ATOMIC_MOVE);
    if (Files.exists(home.resolve("derby"))) {
      Files.move(home.resolve("derby"), old.resolve("derby"));
    }
    Files.move(fresh.resolve("derby"), home.resolve("derby"));
    return old;
  }

  private void deleteFresh() throws IOException {
    try (Stream<Path> files = Files.exists(fresh) ? Files.walk(fresh) : Stream.empty()) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      deleteFresh();
      folder.returnToOwner();
    }
  }
}
