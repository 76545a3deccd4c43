package org.froglingo.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.froglingo.store.Contents;
import org.froglingo.store.Staged;
import org.froglingo.term.Binary;
import org.froglingo.term.Origin;

/**
 * A file on its way into the database.
 *
 * @param path its name, after those of the folders between it and the home that is loaded into
 * @param label what errors call it
 */
record Incoming(List<String> path, String label, long size, long modified, Content content) {
  /** Where the bytes are. */
  sealed interface Content {}

  record OnDisk(Disk disk, String path) implements Content {}

  record InStore(String digest) implements Content {}

  static Incoming of(List<String> path, Binary file) {
    return new Incoming(
        path, String.join("/", path), file.size(), file.modified(), new InStore(file.digest()));
  }

  static Incoming of(List<String> path, Disk disk, String location, Disk.Item item) {
    return new Incoming(path, location, item.size(), item.modified(), new OnDisk(disk, location));
  }

  String name() {
    return path.get(path.size() - 1);
  }

  InputStream open(Contents contents) throws IOException {
    return content instanceof OnDisk file
        ? file.disk().read(file.path())
        : contents.open(((InStore) content).digest(), 0);
  }

  /** This file with its content in the store, where the keeper must hold it until the commit. */
  Incoming staged(Contents contents, Meter meter, Consumer<Staged> keeper) {
    if (content instanceof InStore) {
      return this;
    }
    try (InputStream in = meter.watch(open(contents))) {
      Staged staged = contents.stage(in, Long.MAX_VALUE);
      keeper.accept(staged);
      return new Incoming(path, label, staged.size(), modified, new InStore(staged.digest()));
    } catch (IOException e) {
      throw FileNames.failure("read", label, e);
    }
  }

  /** Of a staged file: its value. */
  Binary binary(String type, Origin origin) {
    return new Binary(((InStore) content).digest(), size, name(), type, modified, origin);
  }
}
