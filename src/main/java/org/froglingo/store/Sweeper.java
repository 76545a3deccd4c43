package org.froglingo.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.froglingo.term.FrogException;

/**
 * Frees the content that no entry holds and nobody uses, be it deleted, never assigned, or left by
 * a crash. Each server renews what it has pinned; what nobody has renewed for a while can go. That
 * while also covers a reader between taking a snapshot and opening a file of it.
 */
final class Sweeper implements AutoCloseable {
  /** A server renews this many times within the grace. */
  private static final int ROUNDS = 6;

  private static final int ROWS_PER_COMMIT = 200;

  private final Backend backend;
  private final Pool pool;
  private final Chunks chunks;
  private final Pins pins;
  private final long graceMillis;
  private final Thread thread;
  private boolean closed;
  private int uncommitted;

  Sweeper(Backend backend, Pool pool, Chunks chunks, Pins pins, Threads threads, long graceMillis) {
    this.backend = backend;
    this.pool = pool;
    this.chunks = chunks;
    this.pins = pins;
    this.graceMillis = graceMillis;
    thread = threads.makeLasting("sweep", this::sweepUntilClosed);
  }

  void start() {
    thread.start();
  }

  private void sweepUntilClosed() {
    while (awaitRound()) {
      sweep(graceMillis);
    }
    if (!backend.isShared()) {
      // Nobody is left to read, and a short-lived process has no other chance.
      sweep(Long.MIN_VALUE);
    }
  }

  private synchronized boolean awaitRound() {
    if (!closed) {
      Threads.pause(this, graceMillis / ROUNDS);
    }
    return !closed;
  }

  private void sweep(long grace) {
    try {
      pool.here(link -> sweep(link, grace));
    } catch (FrogException e) {
      // The rows stay, so a later round finds them again.
    }
  }

  private boolean sweep(Link link, long grace) throws SQLException {
    List<Chunks.Copy> unheld = new ArrayList<>(chunks.unheld(link));
    unheld.sort(
        Comparator.comparing((Chunks.Copy copy) -> Objects.requireNonNullElse(copy.digest(), ""))
            .thenComparingLong(Chunks.Copy::id));
    long now = backend.now(link);
    List<Chunks.Copy> retired = new ArrayList<>();
    for (Chunks.Copy copy : unheld) {
      String digest = copy.digest();
      if (digest != null && pins.isPinned(digest)) {
        chunks.renew(link, digest);
        count(link);
      } else if (now - copy.used() > grace && chunks.retire(link, copy)) {
        retired.add(copy);
        count(link);
      }
    }
    link.commit();
    for (Chunks.Copy copy : retired) {
      for (int part = 0; part < copy.parts(); part++) {
        chunks.deleteChunk(link, copy, part);
        count(link);
      }
      chunks.delete(link, copy);
    }
    link.commit();
    if (!retired.isEmpty()) {
      chunks.shrink(link);
    }
    return true;
  }

  /** Keeps transactions short, since a commit of the graph may wait for their rows. */
  private void count(Link link) throws SQLException {
    if (++uncommitted % ROWS_PER_COMMIT == 0) {
      link.commit();
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    Threads.join(thread);
  }
}
