package org.froglingo.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.froglingo.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of file content. Wherever a transaction changes several contents, it does so in the order
 * of their digests, so that no two wait for each other.
 */
final class Chunks {
  /** A stored copy; {@code digest} is null unless it is whole. */
  record Copy(long id, @Nullable String digest, long size, long used) {
    static Copy of(ResultSet row) throws SQLException {
      return new Copy(row.getLong(1), row.getString(2), row.getLong(3), row.getLong(4));
    }

    int parts() {
      return Math.toIntExact((size + ChunkRow.SIZE - 1) / ChunkRow.SIZE);
    }
  }

  private static final String COPIES = "select id, digest, bytes, used from frog_content";

  private final Backend backend;

  /** Derby's rewriting of the table deadlocks with any transaction that uses it meanwhile. */
  private final ReadWriteLock table = new ReentrantReadWriteLock();

  Chunks(Backend backend) {
    this.backend = backend;
  }

  /** Runs a whole transaction that reads or writes chunks. */
  <T> T call(Pool pool, Link.Work<T> work) {
    table.readLock().lock();
    try {
      return pool.call(work);
    } finally {
      table.readLock().unlock();
    }
  }

  void run(Pool pool, Link.Step step) {
    call(
        pool,
        link -> {
          step.run(link);
          return true;
        });
  }

  /** Gives back the space of deleted chunks, between the transactions that use the others. */
  void shrink(Link link) throws SQLException {
    table.writeLock().lock();
    try {
      backend.shrink(link);
    } finally {
      table.writeLock().unlock();
    }
  }

  @Nullable Copy find(Link link, String digest) throws SQLException {
    List<Copy> found = link.list(Copy::of, COPIES + " where digest = ?", digest);
    return found.isEmpty() ? null : found.get(0);
  }

  /** The copies that no entry holds. */
  List<Copy> unheld(Link link) throws SQLException {
    return link.list(Copy::of, COPIES + " where held = 0");
  }

  /** Notes that the content is needed now; false if it is not stored. */
  boolean renew(Link link, String digest) throws SQLException {
    return change(
            link, "update frog_content set used = ? where digest = ?", backend.now(link), digest)
        > 0;
  }

  /** Starts a copy, which {@link #complete} makes known under its digest. */
  Copy create(Link link, long size) throws SQLException {
    Copy copy = new Copy(ThreadLocalRandom.current().nextLong(), null, size, backend.now(link));
    change(
        link,
        "insert into frog_content (id, bytes, held, used) values (?, ?, 0, ?)",
        copy.id,
        size,
        copy.used);
    return copy;
  }

  /** Keeps a copy that is being written from being taken for the remains of a crash. */
  void renew(Link link, Copy copy) throws SQLException {
    if (change(
            link,
            "update frog_content set used = ? where id = ? and used > 0",
            backend.now(link),
            copy.id)
        == 0) {
      throw new SQLException("storing the file took too long");
    }
  }

  void write(Link link, Copy copy, int part, byte[] bytes) throws SQLException {
    link.update(
        "insert into frog_chunk (content_id, part, bytes) values (?, ?, ?)", copy.id, part, bytes);
  }

  /** Fails if an equal copy has got there first. */
  void complete(Link link, Copy copy, String digest) throws SQLException {
    change(link, "update frog_content set digest = ? where id = ?", digest, copy.id);
  }

  /** Stores content of at most one chunk, unless it is there. */
  void writeSmall(Link link, String digest, byte[] bytes) throws SQLException {
    if (!renew(link, digest)) {
      Copy copy = create(link, bytes.length);
      if (bytes.length > 0) {
        write(link, copy, 0, bytes);
      }
      complete(link, copy, digest);
    }
  }

  byte[] read(Link link, Copy copy, int part) throws SQLException {
    List<byte[]> found =
        link.list(
            row -> row.getBytes(1),
            "select bytes from frog_chunk where content_id = ? and part = ?",
            copy.id,
            part);
    long expected = Math.min(ChunkRow.SIZE, copy.size - (long) part * ChunkRow.SIZE);
    if (found.isEmpty() || found.get(0).length != expected) {
      throw Failures.damaged(
          "chunk " + part + " of the content " + copy.digest + " is missing or cut short");
    }
    return found.get(0);
  }

  /** Records, within a commit, which of these contents its graph holds. */
  void markHeld(Link link, SortedSet<String> digests, Graph graph) throws SQLException {
    long now = digests.isEmpty() ? 0 : backend.now(link);
    for (String digest : digests) {
      boolean held = graph.holdsContent(digest);
      int rows =
          change(
              link,
              "update frog_content set held = ?, used = ? where digest = ?",
              held ? 1 : 0,
              now,
              digest);
      if (held && rows == 0) {
        throw new SQLException("the content of a file is not in the store");
      }
    }
  }

  /** Puts a copy out of reach for good, unless it has been used since it was read. */
  boolean retire(Link link, Copy copy) throws SQLException {
    return change(
            link,
            "update frog_content set digest = null, used = 0 where id = ? and held = 0 and used = ?",
            copy.id,
            copy.used)
        > 0;
  }

  void deleteChunk(Link link, Copy copy, int part) throws SQLException {
    link.update("delete from frog_chunk where content_id = ? and part = ?", copy.id, part);
  }

  void delete(Link link, Copy copy) throws SQLException {
    change(link, "delete from frog_content where id = ?", copy.id);
  }

  private int change(Link link, String sql, Object... parameters) throws SQLException {
    backend.lockContents(link);
    return link.update(sql, parameters);
  }
}
