package org.froglingo.store.commit;

import java.time.ZoneId;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import org.froglingo.access.Snapshot;
import org.froglingo.share.FairPermits;
import org.froglingo.share.Requester;
import org.froglingo.store.sql.StoreFailures;
import org.froglingo.store.sql.StoreThreads;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions one at a time and commits them in batches, with one sync of the disk for each
 * batch. A transaction runs on its caller's thread, under the write lock, on the result of the one
 * before. Its caller then waits, without the lock, until the commit thread has made its batch
 * durable. The subclasses decide when a batch opens and when it is complete.
 */
public abstract sealed class GroupCommit implements AutoCloseable
    permits DerbyGroupCommit, PostgresGroupCommit {
  /** After a failure, the commit thread tries the store again this often, even with no writer. */
  private static final long RECOVER_MILLIS = 1000;

  /** A transaction's part of a commit counts against its share of the lock from this length on. */
  private static final long CHARGED_COMMIT_NANOS = 20_000_000;

  /** While a transaction runs, the commit thread looks this often whether it is overdue. */
  private static final long OVERDUE_CHECK_MILLIS = 100;

  private static final long IDLE = Long.MIN_VALUE;

  /** The write lock. */
  private final FairPermits lock = new FairPermits(1);

  final Committer committer;
  private final Thread thread;

  private volatile @Nullable LockHold hold;

  /** When the commit thread began its present batch. */
  private volatile long committingSince = IDLE;

  /** The batch that is being committed. Only the commit thread uses this field. */
  private @Nullable CommitBatch committing;

  // The rest is guarded by this object's monitor.

  /**
   * The batch that the next transaction builds on. Null while none may run: before the first batch,
   * after a failure, and while this server lacks the lock of a shared database.
   */
  @Nullable CommitBatch newest;

  /** Whether a writer waits for a batch to be opened. */
  boolean writerWaiting;

  /** Whether a transaction is running. */
  boolean writerRunning;

  boolean closed;
  private long failedAt;
  private volatile @Nullable FrogException failure;

  GroupCommit(Committer committer, StoreThreads storeThreads) {
    this.committer = committer;

    thread = storeThreads.newRestartingThread("commit", this::commitUntilClosed);
  }

  /** On the commit thread: the batch to commit next, or null if there is none yet. */
  abstract @Nullable CommitBatch nextBatch();

  /** On the commit thread: waits until no further transaction can join the batch. */
  abstract void awaitComplete(CommitBatch batch);

  /** Under the monitor, as a transaction ends: whether the next may run before a commit. */
  abstract boolean admitsNextTransaction();

  /** Whether a wait for a batch is a wait for other servers, which a writer's time limit covers. */
  abstract boolean waitsForOtherServers();

  public void start() {
    thread.start();
  }

  /**
   * Runs the work, and waits until its result is durable. If it throws or changes nothing, waits
   * until the state that it read is durable, so that no caller learns of a write that is then lost.
   */
  public void write(
      UnaryOperator<Snapshot> work,
      @Nullable ZoneId zone,
      Requester requester,
      long maxWaitMillis) {
    write(work, zone, requester, maxWaitMillis, awaitedMillis -> false);
  }

  /**
   * The same, but the work may lose the lock.
   *
   * @param forfeits asked on another thread, with the milliseconds for which others have waited. If
   *     it gives true, they get the lock, and the work fails when it ends.
   */
  public void write(
      UnaryOperator<Snapshot> work,
      @Nullable ZoneId zone,
      Requester requester,
      long maxWaitMillis,
      LongPredicate forfeits) {
    if (ownHold() != null) {
      throw new IllegalStateException("a write within a write");
    }
    long arrived = System.nanoTime();
    LockHold own = new LockHold(forfeits);
    own.permit =
        Thread.currentThread().isInterrupted() ? null : lock.acquire(requester, maxWaitMillis);
    if (own.permit == null) {
      throw Thread.currentThread().isInterrupted() ? stopped() : busy(maxWaitMillis);
    }
    own.lockedNanos = System.nanoTime();
    hold = own;
    long weight = 0;
    try {
      Snapshot start = awaitOpenBatch(own, arrived, maxWaitMillis);
      Snapshot result = null;
      try {
        result = work.apply(start);
        weight = result.equals(start) ? 0 : CommitBatch.weightOf(start, result);
      } finally {
        end(own, result, zone, weight);
      }
    } finally {
      unlock(own);
      own.awaitCommit();
    }
    if (own.isForfeited) {
      throw Fault.LIMIT.of(
          "Other writes waited too long for this one (setting limit.writer). Nothing was changed.");
    }
    long commitNanos = Objects.requireNonNull(own.batch).commitNanosFor(weight);
    if (commitNanos >= CHARGED_COMMIT_NANOS) {
      lock.charge(requester, commitNanos); // Later writes had to wait for it too.
    }
  }

  /** Lets others write while this thread's work goes on. The work's result is then ignored. */
  public void unlockEarly() {
    LockHold own = ownHold();
    if (own != null) {
      end(own, null, null, 0);
      unlock(own);
    }
  }

  /**
   * On the commit thread, under the monitor: takes the lock from a transaction that is overdue. Its
   * thread cannot be stopped, but it works on a snapshot of its own, and its result is ignored. So
   * not even work that never looks at a limit can keep all sites from writing.
   */
  final void unlockIfOverdue() {
    LockHold present = hold;
    if (present != null && isContended() && present.isOverdue()) {
      present.isForfeited = true;
      end(present, null, null, 0);
      unlock(present);
    }
  }

  private void unlock(LockHold own) {
    FairPermits.Permit permit = own.permit;
    if (permit != null) {
      own.permit = null;
      hold = null;
      permit.close();
    }
  }

  private @Nullable LockHold ownHold() {
    LockHold present = hold;
    return present != null && present.thread.equals(Thread.currentThread()) ? present : null;
  }

  /** Runs the task now, or, if called within a transaction, when its commit is over. */
  public void runAfterCommit(Runnable task) {
    LockHold own = ownHold();
    if (own != null) {
      own.runAfterCommit(task);
    } else {
      task.run();
    }
  }

  public boolean isContended() {
    return hasQueuedWriters();
  }

  public boolean isAwaitedByOtherSite(Requester requester) {
    return lock.isAwaitedByOtherSite(requester);
  }

  final boolean hasQueuedWriters() {
    return lock.isAwaited();
  }

  public boolean isHealthy() {
    return failure == null;
  }

  /** For how long one transaction, or one commit, has now been keeping other writes waiting. */
  public long blockedMillis() {
    LockHold present = hold;
    return Math.max(
        millisSince(present == null ? IDLE : present.lockedNanos), millisSince(committingSince));
  }

  private static long millisSince(long nanos) {
    return nanos == IDLE ? 0 : (System.nanoTime() - nanos) / 1_000_000;
  }

  /** Returns the snapshot to work on. */
  private synchronized Snapshot awaitOpenBatch(LockHold own, long arrived, long maxWaitMillis) {
    while (true) {
      FrogException failed = failure;
      if (closed) {
        throw StoreFailures.closed();
      } else if (newest != null) {
        writerWaiting = false;
        writerRunning = true;
        own.isRunning = true;
        own.batch = newest;
        return newest.snapshot;
      } else if (failed != null && failedAt - arrived > 0) {
        throw failed;
      }
      long left = maxWaitMillis - (System.nanoTime() - arrived) / 1_000_000;
      if (left <= 0 && waitsForOtherServers()) {
        writerWaiting = false;
        throw busy(maxWaitMillis);
      }
      writerWaiting = true;
      notifyAll();
      try {
        wait(waitsForOtherServers() ? left : 0);
      } catch (InterruptedException e) {
        writerWaiting = false;
        throw stopped();
      }
    }
  }

  /** Ends a transaction, unless it has ended already. */
  private synchronized void end(
      LockHold own, @Nullable Snapshot result, @Nullable ZoneId zone, long weight) {
    if (own.isRunning) {
      own.isRunning = false;
      own.batch = addResult(Objects.requireNonNull(own.batch), result, zone, weight);
    }
  }

  /** Adds the result, if any, to the newest batch, and returns the batch to wait for. */
  private CommitBatch addResult(
      CommitBatch seen, @Nullable Snapshot result, @Nullable ZoneId zone, long weight) {
    writerRunning = false;
    notifyAll();
    if (newest != seen) {
      // The state that it built on failed to commit, or the store was closed meanwhile.
      CommitBatch lost = new CommitBatch(seen.snapshot, seen.zone);
      lost.fail(Objects.requireNonNullElseGet(failure, StoreFailures::closed));
      return lost;
    }
    CommitBatch batch = seen;
    if (result != null && (!result.equals(seen.snapshot) || zone != null)) {
      batch = seen.sealed ? new CommitBatch(result, seen.zone) : seen;
      batch.snapshot = result;
      batch.weight += weight;
      batch.zone = zone != null ? zone : seen.zone;
    }
    newest = admitsNextTransaction() ? batch : null;
    return batch;
  }

  private void commitUntilClosed() {
    // The loop starts again after an OutOfMemoryError, which may have struck in mid-commit.
    if (committing != null) {
      fail(StoreFailures.unknownOutcome(new OutOfMemoryError()));
    }
    while (awaitWork()) {
      committingSince = System.nanoTime();
      try {
        CommitBatch batch = nextBatch();
        committing = batch;
        if (batch != null) {
          awaitComplete(batch);
          long start = System.nanoTime();
          committer.commit(batch.snapshot, batch.zone);
          batch.commitNanos = System.nanoTime() - start;
          batch.succeed();
          committing = null;
        }
      } catch (RuntimeException | Error e) {
        fail(StoreFailures.of(e));
      } finally {
        committingSince = IDLE;
      }
    }
    committer.endWithoutWriting();
  }

  /** False when the store is closed and nothing is left to commit. */
  private synchronized boolean awaitWork() {
    while (newest == null ? !writerWaiting : newest.sealed) {
      if (closed) {
        newest = null;
        return false;
      }
      if (failure != null
          && !writerRunning
          && System.nanoTime() - failedAt > RECOVER_MILLIS * 1_000_000) {
        return true;
      }
      StoreThreads.waitOn(this, writerRunning ? OVERDUE_CHECK_MILLIS : RECOVER_MILLIS);
      unlockIfOverdue();
    }
    return newest != null || !closed;
  }

  /** Lets transactions run on a batch, which also ends an earlier failure. */
  final synchronized void open(CommitBatch batch) {
    newest = batch;
    failure = null;
    notifyAll();
  }

  /** Fails the batch that is being committed, and all that was built on it. */
  private synchronized void fail(FrogException cause) {
    // First, so that a writer who hears of the failure and tries again counts as arriving after it.
    failure = cause;
    failedAt = System.nanoTime();
    if (committing != null) {
      committing.fail(cause);
    }
    if (newest != null) {
      newest.fail(cause);
    }
    committing = null;
    newest = null;
    writerWaiting = false;

    notifyAll();
  }

  private static FrogException busy(long millis) {
    return Fault.LIMIT.of(
        "The database is busy: other writes took more than "
            + millis
            + " ms. Nothing was changed.");
  }

  private static FrogException stopped() {
    Thread.currentThread().interrupt();
    return Fault.LIMIT.of("Stopped while waiting to write. Nothing was changed.");
  }

  /** Commits the batches that are complete. A transaction still running fails when it ends. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    StoreThreads.join(thread);
  }
}
