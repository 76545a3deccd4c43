package org.froglingo.store.commit;

import java.sql.SQLException;
import org.froglingo.store.schema.HeadRow;
import org.froglingo.store.sql.SqlBackend;
import org.froglingo.store.sql.SqlConnection;
import org.froglingo.store.sql.SqlExecutor;
import org.froglingo.store.sql.StoreFailures;
import org.froglingo.store.sql.StoreThreads;

/** Polls a shared database for the commits of other servers, and brings them into memory. */
public final class CommitFollower implements AutoCloseable {

  private static final long POLL_MILLIS = 25;
  private static final long RETRY_MILLIS = 250;
  private static final long READ_ONLY_CHECK_MILLIS = 1000;
  private static final long AWAIT_MILLIS = 5000;
  private static final int NETWORK_TIMEOUT_MILLIS = 5000;

  private final SqlExecutor sqlExecutor;
  private final DurableState durableState;
  private final long staleMillis;
  private final Thread thread;

  /** Stays open, and holds the advisory lock by which other servers count this one. */
  private final SqlConnection presenceConnection;

  private boolean registered;
  private volatile boolean reachable = true;
  private volatile boolean readOnly;
  private long readOnlyCheckDue = Long.MIN_VALUE;
  private volatile long lastCaughtUpMillis = StoreThreads.monotonicMillis();

  // Guarded by this object's monitor.
  private long pollsStarted;
  private long pollsFinished;
  private boolean pollRequested;
  private boolean closed;

  public CommitFollower(
      SqlBackend sqlBackend,
      SqlExecutor sqlExecutor,
      DurableState durableState,
      StoreThreads storeThreads,
      long staleMillis) {
    this.sqlExecutor = sqlExecutor;
    this.durableState = durableState;
    this.staleMillis = staleMillis;
    presenceConnection = new SqlConnection(sqlBackend);
    thread = storeThreads.newRestartingThread("follow", this::pollUntilClosed);
  }

  /** Registers this server and loads the database. */
  public void start() {
    try {
      poll();
    } catch (SQLException | RuntimeException | Error e) {
      disconnect();
      throw StoreFailures.of(e);
    }
    thread.start();
  }

  /** Whether the database answers, and is no standby or otherwise read-only. */
  public boolean takesWrites() {
    return reachable && !readOnly && !isStale();
  }

  /** Whether memory may be so far behind that a revoked right could still be in it. */
  public boolean isStale() {
    return StoreThreads.monotonicMillis() - lastCaughtUpMillis > staleMillis;
  }

  /** Waits for the commit, but no longer than it takes to fetch all that the database has now. */
  public synchronized boolean awaitSequence(long sequence) {
    long round = pollsStarted + 1;
    long deadline = StoreThreads.monotonicMillis() + AWAIT_MILLIS;
    pollRequested = true;
    notifyAll();
    while (durableState.state().sequence() < sequence
        && pollsFinished < round
        && reachable
        && !closed) {
      long left = deadline - StoreThreads.monotonicMillis();
      if (left <= 0) {
        return false;
      }
      try {
        wait(left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
    return reachable && !closed;
  }

  private void pollUntilClosed() {
    while (awaitNextPoll()) {
      try {
        poll();
        reachable = true;
      } catch (SQLException | RuntimeException | Error e) {
        reachable = false;
        disconnect();
        sqlExecutor.closeIdleConnections();
      }
    }
    disconnect();
  }

  private synchronized boolean awaitNextPoll() {
    pollsFinished = pollsStarted;
    notifyAll();
    long due = StoreThreads.monotonicMillis() + (reachable ? POLL_MILLIS : RETRY_MILLIS);
    while (!closed && !(pollRequested && reachable) && StoreThreads.monotonicMillis() < due) {
      StoreThreads.waitOn(this, due - StoreThreads.monotonicMillis());
    }
    pollRequested = false;
    pollsStarted++;
    return !closed;
  }

  private void poll() throws SQLException {
    if (!registered) {
      presenceConnection.jdbc().setAutoCommit(true);
      presenceConnection.jdbc().setNetworkTimeout(Runnable::run, NETWORK_TIMEOUT_MILLIS);
      PostgresWriteLock.registerServer(presenceConnection);
      registered = true;
    }
    if (HeadRow.read(presenceConnection).mark != durableState.state().mark()) {
      sqlExecutor.callOnThisThread(
          sqlConnection -> {
            durableState.catchUpReadOnly(sqlConnection);
            return true;
          });
    }
    lastCaughtUpMillis = StoreThreads.monotonicMillis();
    if (lastCaughtUpMillis >= readOnlyCheckDue) {
      readOnlyCheckDue = lastCaughtUpMillis + READ_ONLY_CHECK_MILLIS;
      readOnly =
          presenceConnection.queryLong("select current_setting('transaction_read_only')::bool::int")
              == 1;
    }
  }

  private void disconnect() {
    try (presenceConnection) {
      if (registered) {
        PostgresWriteLock.deregisterServer(presenceConnection);
        presenceConnection.jdbc().setAutoCommit(false);
      }
    } catch (SQLException e) {
      // The connection is lost, which ends the registration too.
    }
    registered = false;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    StoreThreads.join(thread);
  }
}
