package org.froglingo.store;

import java.sql.SQLException;

/** Keeps a server up with what the others commit to a shared database. */
final class Follower implements AutoCloseable {

  private static final long POLL_MILLIS = 25;
  private static final long RETRY_MILLIS = 250;
  private static final long AWAIT_MILLIS = 5000;
  private static final int SILENCE_MILLIS = 5000;

  private final Pool pool;
  private final Ledger ledger;
  private final long staleMillis;
  private final Thread thread;

  /** Its connection lasts, and shows the other servers that this one is there. */
  private final Link watch;

  private boolean announced;
  private volatile boolean reachable = true;
  private volatile long lastCurrent = Threads.millis();

  // Guarded by this object's monitor.
  private long started;
  private long finished;
  private boolean hurried;
  private boolean closed;

  Follower(Backend backend, Pool pool, Ledger ledger, Threads threads, long staleMillis) {
    this.pool = pool;
    this.ledger = ledger;
    this.staleMillis = staleMillis;
    watch = new Link(backend);
    thread = threads.makeLasting("follow", this::followUntilClosed);
  }

  /** Announces this server and loads the database. */
  void start() {
    try {
      follow();
    } catch (SQLException | RuntimeException | Error e) {
      leave();
      throw Failures.of(e);
    }
    thread.start();
  }

  boolean isReachable() {
    return reachable && !isStale();
  }

  /** Whether memory may be so far behind that a revoked right could still be in it. */
  boolean isStale() {
    return Threads.millis() - lastCurrent > staleMillis;
  }

  /** Waits for the commit, but no longer than it takes to fetch all that the database has now. */
  synchronized void await(long sequence) {
    long round = started + 1;
    long deadline = Threads.millis() + AWAIT_MILLIS;
    hurried = true;
    notifyAll();
    while (ledger.state().sequence() < sequence && finished < round && reachable && !closed) {
      long left = deadline - Threads.millis();
      if (left <= 0) {
        return;
      }
      try {
        wait(left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      }
    }
  }

  private void followUntilClosed() {
    while (nextRound()) {
      try {
        follow();
        reachable = true;
      } catch (SQLException | RuntimeException | Error e) {
        reachable = false;
        leave();
        pool.clear();
      }
    }
    leave();
  }

  private synchronized boolean nextRound() {
    finished = started;
    notifyAll();
    long due = Threads.millis() + (reachable ? POLL_MILLIS : RETRY_MILLIS);
    while (!closed && !(hurried && reachable) && Threads.millis() < due) {
      Threads.pause(this, due - Threads.millis());
    }
    hurried = false;
    started++;
    return !closed;
  }

  private void follow() throws SQLException {
    if (!announced) {
      watch.connection().setAutoCommit(true);
      watch.connection().setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
      Turn.announce(watch);
      announced = true;
    }
    if (HeadRow.read(watch).mark != ledger.state().mark()) {
      pool.here(
          link -> {
            ledger.follow(link);
            return true;
          });
    }
    lastCurrent = Threads.millis();
  }

  private void leave() {
    try (watch) {
      if (announced) {
        Turn.withdraw(watch);
        watch.connection().setAutoCommit(false);
      }
    } catch (SQLException e) {
      // The connection is lost, and the announcement with it.
    }
    announced = false;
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
