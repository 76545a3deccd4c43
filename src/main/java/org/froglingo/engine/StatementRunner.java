package org.froglingo.engine;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.froglingo.access.Snapshot;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.SessionState;
import org.froglingo.eval.StatementContext;
import org.froglingo.eval.attempt.RestartStatement;
import org.froglingo.store.Store;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.jspecify.annotations.Nullable;

/**
 * Runs one statement as one transaction. The first attempt takes no lock, since most statements
 * only read. If it turns out to need the write lock, a deep stack or a password's hash, the attempt
 * is dropped and the statement starts again with that. This is safe because nothing is visible
 * before the commit.
 */
final class StatementRunner<T> {
  /** This only reserves address space. Memory is used as far as the recursion really goes. */
  private static final long DEEP_STACK_BYTES = 1L << 30;

  /** What the work returned, and the attempt that succeeded. */
  record Outcome<T>(T value, Execution execution) {}

  private final Store store;
  private final StorageAdmission storage;
  private final StatementContext statementContext;
  private final SessionState sessionState;
  private final UnaryOperator<Frame> sessionCheck;
  private final Function<Frame, T> work;
  private boolean needsWriteLock;
  private boolean keepsWriteLock;
  private boolean onDeepStack;
  private @Nullable Outcome<T> outcome;

  /** The uploads that the last attempt assigned, and that are not in the store yet. */
  private Set<String> neededUploads = Set.of();

  private StatementRunner(
      Database database,
      StatementContext statementContext,
      SessionState sessionState,
      UnaryOperator<Frame> sessionCheck,
      Function<Frame, T> work) {
    this.store = database.store();
    this.storage = database.storage();
    this.statementContext = statementContext;
    this.sessionState = sessionState;
    this.sessionCheck = sessionCheck;
    this.work = work;
  }

  /**
   * Runs the work until an attempt succeeds or fails for good. Before each attempt, {@code
   * sessionCheck} may throw to refuse it.
   */
  static <T> Outcome<T> run(
      Database database,
      Execution first,
      UnaryOperator<Frame> sessionCheck,
      Function<Frame, T> work) {
    SessionState sessionState = first.session.state();
    try {
      return attempt(first, sessionCheck, work);
    } catch (RestartStatement | StackOverflowError | OutOfMemoryError cause) {
      return new StatementRunner<>(database, first.context(), sessionState, sessionCheck, work)
          .retryAfter(cause);
    }
  }

  private static <T> Outcome<T> attempt(
      Execution execution, UnaryOperator<Frame> sessionCheck, Function<Frame, T> work) {
    T value;
    try {
      value = work.apply(sessionCheck.apply(execution.frame()));
    } catch (FrogException failure) {
      throw execution.context().lacksHashes() ? execution.restartForHashes() : failure;
    } finally {
      execution.context().endTurn();
    }
    if (execution.context().lacksHashes()) {
      throw execution.restartForHashes();
    }
    return new Outcome<>(value, execution);
  }

  /** Provides what the last attempt lacked, and tries again. */
  private Outcome<T> retryAfter(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      // It is safe to go on: what the attempt built is garbage now, and was never visible.
      throw Fault.LIMIT.of(
          "Over the limit of the Java heap (option -Xmx); the statement changed nothing.");
    }
    switch (cause instanceof RestartStatement restartStatement
        ? restartStatement.need()
        : RestartStatement.Need.STACK) {
      case WRITER -> requireWriteLock();
      case NO_STRANGERS_WRITES -> needsWriteLock = false;
      case HEAVY -> statementContext.acquireHeavyPermit(true);
      case HASHES -> statementContext.computeHashes();
      case OUTSIDE -> statementContext.finishWaitingOutside();
      case CONSENT -> throw new ConsentNeeded();
      case STACK -> {
        return retryOnDeepStack();
      }
    }
    return attemptAgain();
  }

  private void requireWriteLock() {
    if (needsWriteLock) {
      keepsWriteLock = true; // It gave the lock up, and then wrote again.
    } else {
      statementContext.client.beforeWrite();
      needsWriteLock = true;
    }
  }

  private Outcome<T> attemptAgain() {
    try {
      if (needsWriteLock) {
        store.write(
            this::attemptLocked,
            statementContext.requester(),
            Math.max(1, statementContext.remainingMillis()),
            statementContext::forfeitsWriteLock);
      } else {
        attemptOn(statementContext.snapshotToRead(store.current()));
      }
      return neededUploads.isEmpty() ? Objects.requireNonNull(outcome) : storeUploadsAndRetry();
    } catch (RestartStatement | StackOverflowError | OutOfMemoryError cause) {
      return retryAfter(cause);
    }
  }

  private Snapshot attemptLocked(Snapshot start) {
    try {
      return attemptAndAdmit(start);
    } catch (FrogException failure) {
      // The cause may be a stranger's quota, or the time that its rule kept the lock.
      if (failure.fault() != Fault.STORE && statementContext.writeLock.barStrangers()) {
        throw new RestartStatement(RestartStatement.Need.NO_STRANGERS_WRITES);
      }
      throw failure;
    }
  }

  private Snapshot attemptAndAdmit(Snapshot start) {
    // A local statement may be long, and is not worth the risk of running it once more.
    boolean mayUnlock = !keepsWriteLock && statementContext.client.site() != null;
    statementContext.writeLock.begin(mayUnlock ? store::unlockEarly : null);
    Snapshot end = attemptOn(start);
    if (statementContext.writeLock.isGivenUp()) {
      return start;
    }
    Snapshot admitted =
        storage.admit(start, end, sessionState.account(), statementContext.limits());
    neededUploads = store.uploads().neededBy(start.graph(), admitted.graph());
    return neededUploads.isEmpty() ? admitted : start;
  }

  /** Storing is slow, so it happens without the write lock, and is not the statement's own time. */
  private Outcome<T> storeUploadsAndRetry() {
    statementContext.runUntimed(() -> neededUploads.forEach(store.uploads()::store));
    neededUploads = Set.of();
    return attemptAgain();
  }

  private Snapshot attemptOn(Snapshot start) {
    outcome =
        attempt(
            new Execution(statementContext, start, sessionState, needsWriteLock, onDeepStack),
            sessionCheck,
            work);
    return outcome.execution().snapshot();
  }

  private Outcome<T> retryOnDeepStack() {
    if (onDeepStack) {
      throw statementContext.limits().exceeded(Limit.DEPTH);
    }
    onDeepStack = true;

    FutureTask<Outcome<T>> task = new FutureTask<>(this::attemptAgain);
    Thread thread = new Thread(null, task, "frog-deep", DEEP_STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true; // Keep waiting: the statement may still commit.
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
