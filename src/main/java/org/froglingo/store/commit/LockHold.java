package org.froglingo.store.commit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.froglingo.share.FairPermits;
import org.froglingo.store.sql.StoreThreads;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's hold on the write lock. The commit thread may end it too, so {@link #batch} and
 * {@link #isRunning} are guarded by the monitor of the {@link GroupCommit}.
 */
final class LockHold {
  private static final long NOT_AWAITED = Long.MIN_VALUE;

  final Thread thread = Thread.currentThread();
  private final LongPredicate forfeits;
  private long awaitedSince = NOT_AWAITED;

  /** When it got the lock. It is set before other threads see the hold. */
  long lockedNanos;

  /** Null once the lock has been given up. */
  FairPermits.@Nullable Permit permit;

  /** The batch that it builds on, and afterwards the one that it waits for. */
  @Nullable CommitBatch batch;

  /** Whether its work has begun, and its result is still wanted. */
  boolean isRunning;

  boolean isForfeited;

  /** What to run once its commit is over. Only its own thread uses this field. */
  private List<Runnable> afterCommit = List.of();

  LockHold(LongPredicate forfeits) {
    this.forfeits = forfeits;
  }

  /** Call now and then while others wait. Returns whether they have waited for too long. */
  boolean isOverdue() {
    long now = StoreThreads.monotonicMillis();
    awaitedSince = awaitedSince == NOT_AWAITED ? now : awaitedSince;
    return isRunning && forfeits.test(now - awaitedSince);
  }

  void runAfterCommit(Runnable task) {
    if (afterCommit.isEmpty()) {
      afterCommit = new ArrayList<>();
    }
    afterCommit.add(task);
  }

  /** Waits until its batch is durable, and runs the tasks even if that fails. */
  void awaitCommit() {
    try {
      if (batch != null) {
        batch.awaitDurable();
      }
    } finally {
      afterCommit.forEach(Runnable::run);
    }
  }
}
