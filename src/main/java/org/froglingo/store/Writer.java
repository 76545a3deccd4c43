package org.froglingo.store;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import org.froglingo.access.Snapshot;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/**
 * Group commit. Transactions run one at a time on their callers' threads, each on the result of the
 * last, and gather in a batch while one thread commits the batch before.
 *
 * <p>In a shared database they run only while this server has the {@link Turn}, and each turn is
 * one batch. So they always see the latest state, and none is ever run twice.
 */
final class Writer implements AutoCloseable {
  /** A turn takes on further transactions for this long. */
  private static final long TURN_MILLIS = 10;

  private static final long HEARTBEAT_MILLIS = 100;
  private static final long RECOVER_MILLIS = 1000;

  /** Not fair: handing it to a sleeping thread each time costs a sixth of the writes. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Committer committer;
  private final boolean shared;
  private final Thread thread;

  /** What to run once the present transaction's commit is over. Guarded by the lock. */
  private List<Runnable> afterwards = List.of();

  /** The batch whose writers the commit thread still owes an outcome. */
  private @Nullable Batch owed;

  // The rest is guarded by this object's monitor.

  /**
   * The newest state. Null without the turn, and after a failure until the store is known again.
   */
  private @Nullable Batch tail;

  private boolean wanted;
  private boolean working;
  private boolean closed;
  private long turnEnds;
  private long failedAt;
  private volatile @Nullable FrogException failure;
  private volatile boolean awaited;

  Writer(Committer committer, boolean shared, Threads threads) {
    this.committer = committer;
    this.shared = shared;
    thread = threads.makeLasting("commit", this::commitUntilClosed);
  }

  void start() {
    thread.start();
  }

  /** Runs the work and waits until its result, or else what it saw, is durable. */
  void write(UnaryOperator<Snapshot> work, @Nullable ZoneId zone, long maxWaitMillis) {
    if (lock.isHeldByCurrentThread()) {
      throw new IllegalStateException("a write within a write");
    }
    long arrived = System.nanoTime();
    acquire(maxWaitMillis);
    Batch batch = null;
    try {
      batch = enter(arrived, maxWaitMillis);
      Snapshot result = null;
      try {
        result = work.apply(batch.snapshot);
      } finally {
        batch = leave(batch, result, zone);
      }
    } finally {
      List<Runnable> tasks = afterwards;
      afterwards = List.of();
      lock.unlock();
      finish(batch, tasks);
    }
  }

  private static void finish(@Nullable Batch batch, List<Runnable> tasks) {
    try {
      if (batch != null) {
        batch.await();
      }
    } finally {
      tasks.forEach(Runnable::run);
    }
  }

  /** Runs the task now, or, if called within a transaction, when its commit is over. */
  void outsideWrite(Runnable task) {
    if (lock.isHeldByCurrentThread()) {
      if (afterwards.isEmpty()) {
        afterwards = new ArrayList<>();
      }
      afterwards.add(task);
    } else {
      task.run();
    }
  }

  boolean isContended() {
    return lock.hasQueuedThreads() || awaited;
  }

  boolean isHealthy() {
    return failure == null;
  }

  private void acquire(long maxWaitMillis) {
    try {
      if (!lock.tryLock(maxWaitMillis, TimeUnit.MILLISECONDS)) {
        throw busy(maxWaitMillis);
      }
    } catch (InterruptedException e) {
      throw stopped();
    }
  }

  private synchronized Batch enter(long arrived, long maxWaitMillis) {
    while (true) {
      FrogException failed = failure;
      if (closed) {
        throw Failures.closed();
      } else if (tail != null) {
        wanted = false;
        working = true;
        return tail;
      } else if (failed != null && failedAt - arrived > 0) {
        throw failed;
      }
      long left = maxWaitMillis - (System.nanoTime() - arrived) / 1_000_000;
      // Without others to wait for, only the store's own delay is left, which no caller limits.
      if (left <= 0 && shared) {
        wanted = false;
        throw busy(maxWaitMillis);
      }
      wanted = true;
      notifyAll();
      try {
        wait(shared ? left : 0);
      } catch (InterruptedException e) {
        wanted = false;
        throw stopped();
      }
    }
  }

  /** Adds the result, if any, to the newest batch, and returns the batch to wait for. */
  private synchronized Batch leave(Batch seen, @Nullable Snapshot result, @Nullable ZoneId zone) {
    working = false;
    notifyAll();
    if (tail != seen) {
      Batch lost = new Batch(seen.snapshot, seen.zone);
      lost.fail(Objects.requireNonNullElseGet(failure, Failures::closed));
      return lost;
    }
    Batch batch = seen;
    if (result != null && (!result.equals(seen.snapshot) || zone != null)) {
      batch = seen.sealed ? new Batch(result, seen.zone) : seen;
      batch.snapshot = result;
      batch.zone = zone != null ? zone : seen.zone;
    }
    tail = shared && (!lock.hasQueuedThreads() || Threads.millis() >= turnEnds) ? null : batch;
    return batch;
  }

  private void commitUntilClosed() {
    if (owed != null) {
      fail(Failures.unknownOutcome(new OutOfMemoryError()));
    }
    while (awaitWork()) {
      try {
        Batch batch = shared ? takeTurn() : takeBatch();
        owed = batch;
        if (batch != null) {
          awaitTurnEnd(batch);
          committer.commit(batch.snapshot, batch.zone);
          batch.succeed();
          owed = null;
        }
      } catch (RuntimeException | Error e) {
        fail(Failures.of(e));
      }
    }
    committer.release();
  }

  /** False when the store is closed and nothing is left to commit. */
  private synchronized boolean awaitWork() {
    while (tail == null ? !wanted : tail.sealed) {
      if (closed) {
        tail = null;
        return false;
      }
      if (failure != null
          && !working
          && System.nanoTime() - failedAt > RECOVER_MILLIS * 1_000_000) {
        return true;
      }
      Threads.pause(this, RECOVER_MILLIS);
    }
    return tail != null || !closed;
  }

  /** The batch to commit; null if the stored state had to be made sure of first. */
  private @Nullable Batch takeBatch() {
    synchronized (this) {
      if (tail != null) {
        tail.sealed = true;
        return tail;
      }
    }
    open(Batch.stored(Objects.requireNonNull(committer.begin())));
    return null;
  }

  private @Nullable Batch takeTurn() {
    State state = committer.begin();
    if (state == null) {
      return null;
    }
    Batch batch = new Batch(state.snapshot(), state.zone());
    open(batch);
    return batch;
  }

  private synchronized void open(Batch batch) {
    tail = batch;
    failure = null;
    turnEnds = Threads.millis() + TURN_MILLIS;
    notifyAll();
  }

  private void awaitTurnEnd(Batch batch) {
    while (shared && !isTurnOver(batch)) {
      awaited = committer.isAwaited();
    }
    awaited = false;
  }

  /** Waits for the end of the turn until the next heartbeat is due. */
  private synchronized boolean isTurnOver(Batch batch) {
    long heartbeat = Threads.millis() + HEARTBEAT_MILLIS;
    while (tail == batch && !closed && (working || wanted || Threads.millis() < turnEnds)) {
      if (Threads.millis() >= heartbeat) {
        return false;
      }
      Threads.pause(this, TURN_MILLIS);
    }
    tail = null;
    return true;
  }

  /** Fails the batch that is owed and all that was built on it. */
  private synchronized void fail(FrogException cause) {
    // First, so that a writer who hears of the failure and tries again counts as arriving after it.
    failure = cause;
    failedAt = System.nanoTime();
    if (owed != null) {
      owed.fail(cause);
    }
    if (tail != null) {
      tail.fail(cause);
    }
    owed = null;
    tail = null;
    wanted = false;
    awaited = false;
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
    Threads.join(thread);
  }
}
