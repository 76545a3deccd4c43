package org.froglingo.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The file system of this process. */
record LocalDisk(Path base) implements Disk {
  @Override
  public @Nullable Item describe(String path) throws IOException {
    try {
      return item(resolve(path).toAbsolutePath());
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  @Override
  public List<Item> list(String folder) throws IOException {
    List<Item> items = new ArrayList<>();
    try (Stream<Path> paths = Files.list(resolve(folder))) {
      for (Path path : paths.toList()) {
        // Reading a pipe or a device that lies in a folder might never end.
        if (!Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
            .isOther()) {
          items.add(item(path));
        }
      }
    }
    return items;
  }

  private static Item item(Path path) throws IOException {
    boolean link = Files.isSymbolicLink(path);
    BasicFileAttributes file =
        link && !Files.exists(path)
            ? Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
            : Files.readAttributes(path, BasicFileAttributes.class);
    String name = Objects.toString(path.normalize().getFileName(), "");
    return new Item(
        name,
        file.isDirectory(),
        link,
        file.size(),
        file.lastModifiedTime().toInstant().getEpochSecond());
  }

  @Override
  public InputStream read(String path) throws IOException {
    return Files.newInputStream(resolve(path));
  }

  @Override
  public OutputStream write(String path) throws IOException {
    Path file = resolve(path).toAbsolutePath();
    if (file.getParent() != null && !Files.isDirectory(file.getParent())) {
      Files.createDirectories(file.getParent());
    }
    return Files.newOutputStream(file);
  }

  @Override
  public void makeFolder(String path) throws IOException {
    Files.createDirectories(resolve(path));
  }

  private Path resolve(String path) throws IOException {
    try {
      return base.resolve(path);
    } catch (InvalidPathException e) {
      throw new IOException(e.getReason(), e);
    }
  }
}
