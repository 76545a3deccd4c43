package org.froglingo.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.froglingo.access.Snapshot;
import org.froglingo.graph.Graph;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;

/** The bytes of files, by their SHA-256. Equal content is stored once. For any thread. */
public final class Contents {
  /** Small content waits in memory, up to this much, so that many files share one sync. */
  private static final int MAX_WAITING = 4 << 20;

  private static final int CHUNKS_PER_COMMIT = 16;

  /** What a waiting content costs besides its bytes. */
  private static final int OVERHEAD = 256;

  private final Path folder;
  private final Pool pool;
  private final Chunks chunks;
  private final Pins pins;
  private final Consumer<Runnable> outsideWrite;
  private final Map<String, byte[]> waiting = new ConcurrentHashMap<>();
  private final AtomicLong waitingBytes = new AtomicLong();

  Contents(Path folder, Pool pool, Chunks chunks, Pins pins, Consumer<Runnable> outsideWrite) {
    this.folder = folder;
    this.pool = pool;
    this.chunks = chunks;
    this.pins = pins;
    this.outsideWrite = outsideWrite;
  }

  /**
   * Takes in a stream, without closing it. Close the result once the write that assigns it has
   * returned, or within that write.
   *
   * @throws IOException if the stream fails; the store's failures are {@link FrogException}s
   */
  public Staged stage(InputStream in, long maxBytes) throws IOException {
    try (Spool spool = new Spool()) {
      spool.fill(in, maxBytes, folder);
      String digest = spool.digest();
      Pin pin = pins.pin(digest);
      Pin staged = new Pin(() -> outsideWrite.accept(() -> release(digest, pin)));
      try {
        if (spool.size() <= ChunkRow.SIZE) {
          keepWaiting(digest, spool.chunk(0));
        } else if (!pool.call(link -> chunks.renew(link, digest))) {
          store(spool);
        }
      } catch (RuntimeException | Error e) {
        staged.close();
        throw e;
      }
      return new Staged(digest, spool.size(), staged);
    }
  }

  /** The content from an offset on. It is not freed while the stream is open. */
  public InputStream open(String digest, long offset) throws IOException {
    if (offset < 0) {
      throw new IllegalArgumentException("negative offset " + offset);
    }
    Pin pin = pins.pin(digest);
    byte[] small = waiting.get(digest);
    if (small != null) {
      return new Download(part -> small, small.length, offset, pin);
    }
    try {
      return chunks
          .call(pool, link -> download(link, digest, offset, pin))
          .orElseThrow(() -> Fault.STORE.of("The content " + digest + " is not in the store."));
    } catch (FrogException e) {
      pin.close();
      throw new IOException(e.getMessage(), e);
    }
  }

  private Optional<InputStream> download(Link link, String digest, long offset, Pin pin)
      throws SQLException {
    Chunks.Copy copy = chunks.find(link, digest);
    if (copy == null) {
      return Optional.empty();
    } else if (copy.parts() == 1) {
      byte[] only = chunks.read(link, copy, 0);
      return Optional.of(new Download(part -> only, copy.size(), offset, pin));
    }
    return Optional.of(
        new Download(
            part -> chunks.call(pool, later -> chunks.read(later, copy, part)),
            copy.size(),
            offset,
            pin));
  }

  /** Keeps all content of a snapshot that was current just now, as a backup needs. */
  public Pin pin(Snapshot snapshot) {
    return pins.pin(snapshot.graph());
  }

  private void keepWaiting(String digest, byte[] bytes) {
    if (waitingBytes.get() + bytes.length > MAX_WAITING) {
      flush(any -> true);
    }
    if (waiting.putIfAbsent(digest, bytes) == null) {
      waitingBytes.addAndGet(bytes.length + OVERHEAD);
    }
  }

  private void release(String digest, Pin pin) {
    pin.close();
    forget(digest, () -> !pins.isPinned(digest));
  }

  private void forget(String digest, BooleanSupplier when) {
    waiting.computeIfPresent(
        digest,
        (key, bytes) -> {
          if (!when.getAsBoolean()) {
            return bytes;
          }
          waitingBytes.addAndGet(-bytes.length - OVERHEAD);
          return null;
        });
  }

  /** Stores the waiting content that a graph holds, ahead of that graph's commit. */
  void flush(Graph graph) {
    if (!waiting.isEmpty()) {
      flush(graph::holdsContent);
    }
  }

  private void flush(Predicate<String> which) {
    SortedMap<String, byte[]> chosen = new TreeMap<>(waiting);
    chosen.keySet().removeIf(which.negate());
    if (!chosen.isEmpty()) {
      twice(
          link -> {
            for (Map.Entry<String, byte[]> content : chosen.entrySet()) {
              chunks.writeSmall(link, content.getKey(), content.getValue());
            }
          });
      chosen.keySet().forEach(digest -> forget(digest, () -> true));
    }
  }

  private void store(Spool spool) {
    Chunks.Copy copy = pool.call(link -> chunks.create(link, spool.size()));
    for (int start = 0; start < copy.parts(); start += CHUNKS_PER_COMMIT) {
      int first = start;
      chunks.run(
          pool,
          link -> {
            for (int part = first;
                part < Math.min(copy.parts(), first + CHUNKS_PER_COMMIT);
                part++) {
              chunks.write(link, copy, part, spool.chunk(part));
            }
            chunks.renew(link, copy);
          });
    }
    twice(
        link -> {
          if (!chunks.renew(link, spool.digest())) {
            chunks.renew(link, copy);
            chunks.complete(link, copy, spool.digest());
          }
        });
  }

  /**
   * For a step that fails when another stores equal content at the same moment, and then finds it.
   */
  private void twice(Link.Step step) {
    try {
      chunks.run(pool, step);
    } catch (FrogException e) {
      chunks.run(pool, step);
    }
  }
}
