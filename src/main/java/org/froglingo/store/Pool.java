package org.froglingo.store;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs SQL transactions, always on the store's own threads: Derby drops the connection of a thread
 * that is interrupted, and leaves thread-locals that would keep a web application's classes alive.
 */
final class Pool implements AutoCloseable {
  private static final int WORKERS = 6;
  private static final long IDLE_MILLIS = 60_000;

  private record Idle(Link link, long since) {}

  private final Backend backend;
  private final ThreadPoolExecutor workers;
  private final Deque<Idle> idle = new ArrayDeque<>();

  Pool(Backend backend, Threads threads) {
    this.backend = backend;
    workers =
        new ThreadPoolExecutor(
            WORKERS,
            WORKERS,
            IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new LinkedBlockingQueue<>(),
            body -> threads.make("sql", body));
    workers.allowCoreThreadTimeOut(true);
  }

  /** Runs and commits the work on a worker; any failure becomes one of the store. */
  <T> T call(Link.Work<T> work) {
    return await(submit(work));
  }

  void run(Link.Step step) {
    call(
        link -> {
          step.run(link);
          return true;
        });
  }

  <T> CompletableFuture<T> submit(Link.Work<T> work) {
    try {
      CompletableFuture<T> result = new CompletableFuture<>();
      workers.execute(() -> complete(result, work));
      return result;
    } catch (RejectedExecutionException e) {
      throw Failures.closed();
    }
  }

  private <T> void complete(CompletableFuture<T> result, Link.Work<T> work) {
    try {
      result.complete(here(work));
    } catch (RuntimeException | Error failure) {
      while (!result.isDone()) {
        try {
          result.completeExceptionally(failure);
        } catch (OutOfMemoryError e) {
          Threads.awaitMemory();
        }
      }
    }
  }

  /** Not even a full heap ends the wait, for the work goes on and its outcome must be told. */
  static <T> T await(CompletableFuture<T> result) {
    while (true) {
      try {
        return result.join();
      } catch (CompletionException e) {
        throw Failures.of(Objects.requireNonNullElse(e.getCause(), e));
      } catch (OutOfMemoryError e) {
        Threads.awaitMemory();
      }
    }
  }

  /** As {@link #call}, for a caller that is one of the store's threads. */
  <T> T here(Link.Work<T> work) {
    Link link = borrow();
    try {
      T result = work.run(link);
      link.commit();
      giveBack(link);
      return result;
    } catch (SQLException | RuntimeException | Error e) {
      link.close();
      clear();
      throw Failures.of(e);
    }
  }

  Link borrow() {
    Idle last;
    synchronized (idle) {
      last = idle.pollLast();
    }
    if (last == null) {
      return new Link(backend);
    } else if (Threads.millis() - last.since > IDLE_MILLIS) {
      // A firewall may have dropped it.
      last.link.close();
    }
    return last.link;
  }

  void giveBack(Link link) {
    if (backend.keepsConnections()) {
      synchronized (idle) {
        idle.addLast(new Idle(link, Threads.millis()));
      }
    } else {
      link.close();
    }
  }

  /** Drops the idle connections: what broke one has likely broken all. */
  void clear() {
    List<Idle> old;
    synchronized (idle) {
      old = List.copyOf(idle);
      idle.clear();
    }
    old.forEach(each -> each.link.close());
  }

  /** Takes no more work; what is under way ends by itself. */
  @Override
  public void close() {
    workers.shutdown();
  }
}
