package org.froglingo.store.commit;

import org.froglingo.store.schema.CommittedState;
import org.froglingo.store.sql.StoreThreads;
import org.jspecify.annotations.Nullable;

/**
 * Group commit for a database that several servers write. Transactions run only while this server
 * holds the {@link PostgresWriteLock}, and all that run under one hold form one batch, whose commit
 * releases the lock. So each sees the latest state of all servers, and none has to run twice.
 */
public final class PostgresGroupCommit extends GroupCommit {
  /** A batch admits further transactions for this long after the lock was taken. */
  private static final long ADMIT_MILLIS = 10;

  /** How often a long batch sends a query, since PostgreSQL drops a lock holder that is silent. */
  private static final long HEARTBEAT_MILLIS = 100;

  private final SqlCommitter sqlCommitter;

  /** Guarded by this object's monitor. */
  private long admitsUntil;

  private volatile boolean otherServerWaiting;

  public PostgresGroupCommit(SqlCommitter sqlCommitter, StoreThreads storeThreads) {
    super(sqlCommitter, storeThreads);
    this.sqlCommitter = sqlCommitter;
  }

  /** Takes the lock and opens an empty batch. Null if another server keeps the lock for long. */
  @Override
  @Nullable CommitBatch nextBatch() {
    CommittedState state = sqlCommitter.begin();
    if (state == null) {
      return null;
    }
    CommitBatch batch = new CommitBatch(state.snapshot(), state.zone());
    synchronized (this) {
      admitsUntil = StoreThreads.monotonicMillis() + ADMIT_MILLIS;
      open(batch);
    }
    return batch;
  }

  @Override
  void awaitComplete(CommitBatch batch) {
    try {
      while (!completesBeforeHeartbeat(batch)) {
        otherServerWaiting = sqlCommitter.isWriteLockAwaited();
      }
    } finally {
      otherServerWaiting = false;
    }
  }

  private synchronized boolean completesBeforeHeartbeat(CommitBatch batch) {
    long heartbeat = StoreThreads.monotonicMillis() + HEARTBEAT_MILLIS;
    while (newest == batch
        && !closed
        && (writerRunning || writerWaiting || StoreThreads.monotonicMillis() < admitsUntil)) {
      if (StoreThreads.monotonicMillis() >= heartbeat) {
        return false;
      }
      StoreThreads.waitOn(this, ADMIT_MILLIS);
      unlockIfOverdue();
    }
    newest = null;
    return true;
  }

  @Override
  boolean admitsNextTransaction() {
    return hasQueuedWriters() && StoreThreads.monotonicMillis() < admitsUntil;
  }

  @Override
  boolean waitsForOtherServers() {
    return true;
  }

  @Override
  public boolean isContended() {
    return super.isContended() || otherServerWaiting;
  }
}
