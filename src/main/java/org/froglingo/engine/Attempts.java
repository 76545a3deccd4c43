package org.froglingo.engine;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.froglingo.access.Snapshot;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Request;
import org.froglingo.eval.Retry;
import org.froglingo.eval.Seat;
import org.froglingo.store.Store;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Runs one statement as one transaction. It starts as a reader, with no lock, and starts again
 * whenever it turns out to need more: the writer's lock, a deep stack, or a password's hash.
 */
final class Attempts<T> {
  /** Reserved, not used: a page of it costs memory only once recursion gets there. */
  private static final long DEEP_STACK_BYTES = 1L << 30;

  /** What the work returned, and the attempt that did it. */
  record Done<T>(T value, Execution execution) {}

  private final Store store;
  private final Request request;
  private final Limits limits;
  private final Seat seat;
  private final Function<Frame, T> work;
  private boolean locked;
  private boolean deep;
  private @Nullable Done<T> done;

  Attempts(Store store, Request request, Limits limits, Seat seat, Function<Frame, T> work) {
    this.store = store;
    this.request = request;
    this.limits = limits;
    this.seat = seat;
    this.work = work;
  }

  Done<T> run() {
    while (true) {
      try {
        if (locked) {
          store.write(this::attempt, Math.max(1, request.remainingMillis()));
        } else {
          attempt(store.current());
        }
        return Objects.requireNonNull(done);
      } catch (Retry retry) {
        switch (retry.need()) {
          case WRITER -> locked = true;
          case HASHES -> request.computeHashes();
          case CONSENT -> throw new ConsentNeeded();
          case STACK -> {
            return runDeep();
          }
        }
      } catch (StackOverflowError e) {
        return runDeep();
      } catch (OutOfMemoryError e) {
        // All that the attempt built is garbage by now, and none of it was visible.
        throw Fault.LIMIT.of(
            "Over the limit of the Java heap (option -Xmx); the statement changed nothing.");
      }
    }
  }

  private Snapshot attempt(Snapshot start) {
    Execution execution = new Execution(request, start, seat, locked, deep);
    T value;
    try {
      value = work.apply(execution.frame());
    } catch (FrogException failure) {
      throw request.lacksHashes() ? execution.retryWithHashes() : failure;
    }
    Snapshot end = execution.finish();
    done = new Done<>(value, execution);
    return end;
  }

  private Done<T> runDeep() {
    if (deep) {
      throw limits.exceeded(Limit.DEPTH);
    }
    deep = true;

    FutureTask<Done<T>> task = new FutureTask<>(this::run);
    Thread thread = new Thread(null, task, "frog-deep", DEEP_STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true; // The statement may yet commit, so its caller must hear the outcome.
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
