package org.froglingo.store;

import java.sql.SQLException;
import java.time.ZoneId;
import org.froglingo.access.Snapshot;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/** The SQL side of writing, and the recovery from its failures. For the commit thread alone. */
final class Committer {
  /** How long a commit's outcome is sought in a shared database that has gone away. */
  private static final long LOOK_UP_MILLIS = 10_000;

  private static final long RETRY_MILLIS = 100;

  private final Backend backend;
  private final Pool pool;
  private final Ledger ledger;
  private final Contents contents;
  private @Nullable Link link;
  private State base = State.BLANK;

  Committer(Backend backend, Pool pool, Ledger ledger, Contents contents) {
    this.backend = backend;
    this.pool = pool;
    this.ledger = ledger;
    this.contents = contents;
  }

  /**
   * Makes sure of the stored state, which the next commit builds on, and takes the turn if the
   * database is shared. Null if another server keeps the turn.
   */
  @Nullable State begin() {
    try {
      if (!reach()) {
        release();
        return null;
      }
      ledger.catchUp(link());
      base = ledger.state();
      return base;
    } catch (SQLException | RuntimeException | Error e) {
      throw failed(e);
    }
  }

  private boolean reach() throws SQLException {
    try {
      return probe();
    } catch (SQLException e) {
      drop();
      backend.restart();
      return probe();
    }
  }

  private boolean probe() throws SQLException {
    if (backend.isShared()) {
      ledger.awaitFollowing();
      return Turn.take(link());
    }
    // A Derby whose log has failed may still answer queries.
    link().update("update frog_head set format = format");
    link().commit();
    return true;
  }

  /** Whether another server waits for the turn. Asking also shows that this one is alive. */
  boolean isAwaited() {
    try {
      return Turn.isAwaited(link());
    } catch (SQLException | RuntimeException e) {
      throw failed(e);
    }
  }

  /** Makes the snapshot durable and current, and ends the turn. */
  void commit(Snapshot snapshot, ZoneId zone) {
    State from = base;
    if (snapshot.equals(from.snapshot()) && zone.equals(from.zone())) {
      release();
      return;
    }
    State to = from.next(snapshot, zone);
    try {
      contents.flush(snapshot.graph());
      ledger.save(link(), from, to);
    } catch (SQLException | RuntimeException | Error e) {
      drop();
      throw notStored(e);
    }
    try {
      link().commit();
    } catch (SQLException | RuntimeException | Error e) {
      drop();
      if (!lookUp(to, e)) {
        throw notStored(e);
      }
    }
    ledger.publish(from, to);
    base = to;
    // The commit has taken place, so nothing may fail it now.
    try {
      giveBack();
    } catch (OutOfMemoryError e) {
      Threads.awaitMemory();
    }
  }

  /** Finds out whether a commit took place although it reported a failure. */
  private boolean lookUp(State attempt, Throwable failure) {
    long deadline = Threads.millis() + (backend.isShared() ? LOOK_UP_MILLIS : 0);
    // What Derby has in memory says nothing of what reached its log.
    backend.restart();
    do {
      try {
        if (!backend.isShared() || reach()) {
          boolean committed = ledger.isCommitted(link(), attempt);
          release();
          return committed;
        }
      } catch (SQLException | RuntimeException | OutOfMemoryError e) {
        drop();
        synchronized (this) {
          Threads.pause(this, RETRY_MILLIS);
        }
      }
    } while (Threads.millis() < deadline);
    throw Failures.unknownOutcome(failure);
  }

  private static FrogException notStored(Throwable failure) {
    String cause = Failures.cause(failure).replace(Failures.PREFIX, "");
    return Fault.STORE.of("The write was not stored: " + cause);
  }

  /** Ends a transaction that wrote nothing. */
  void release() {
    try {
      link().commit();
      giveBack();
    } catch (SQLException | RuntimeException e) {
      drop();
    }
  }

  private Link link() {
    if (link == null) {
      link = pool.borrow();
    }
    return link;
  }

  private void giveBack() {
    if (link != null) {
      pool.giveBack(link);
      link = null;
    }
  }

  private FrogException failed(Throwable failure) {
    drop();
    return Failures.of(failure);
  }

  private void drop() {
    if (link != null) {
      link.close();
      link = null;
    }
    pool.clear();
  }
}
