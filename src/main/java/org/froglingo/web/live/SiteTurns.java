package org.froglingo.web.live;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.froglingo.term.Stored;

/**
 * Runs tasks, one at a time for each network of a site, and a few at a time for each site. A task
 * may take seconds, so there are more threads than cores; long statements share those by
 * themselves. So one client's slow streams hold up nobody else's. Thread-safe.
 */
final class SiteTurns implements AutoCloseable {
  private static final int THREADS = 64;
  private static final int THREADS_OF_A_SITE = 4;

  private static final class SiteTasks {
    /** A task stays first in its queue while it runs. */
    final Map<String, Queue<Runnable>> byNetwork = new HashMap<>();

    final Queue<String> waitingNetworks = new ArrayDeque<>();

    int countOf(String network) {
      Queue<Runnable> tasks = byNetwork.get(network);
      return tasks == null ? 0 : tasks.size();
    }

    int running() {
      return byNetwork.size() - waitingNetworks.size();
    }
  }

  private final Map<Stored, SiteTasks> bySite = new HashMap<>();
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          5,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> {
            Thread thread = new Thread(work, "frog-live");
            thread.setDaemon(true);
            return thread;
          });

  SiteTurns() {
    threads.allowCoreThreadTimeOut(true);
  }

  /**
   * Queues a task that one or more networks wait for. It goes to the one with the fewest tasks, so
   * that a client cannot delay an answer by asking for it too.
   */
  synchronized void submit(Stored site, Iterable<String> networks, Runnable task) {
    SiteTasks tasks = bySite.computeIfAbsent(site, unused -> new SiteTasks());
    String chosen = "";
    int fewest = Integer.MAX_VALUE;
    for (String network : networks) {
      if (tasks.countOf(network) < fewest) {
        chosen = network;
        fewest = tasks.countOf(network);
      }
    }
    if (tasks.countOf(chosen) == 0) {
      tasks.waitingNetworks.add(chosen);
    }
    tasks.byNetwork.computeIfAbsent(chosen, unused -> new ArrayDeque<>()).add(task);
    startNext(site, tasks);
  }

  private void startNext(Stored site, SiteTasks tasks) {
    if (tasks.waitingNetworks.isEmpty()
        || tasks.running() >= THREADS_OF_A_SITE
        || threads.isShutdown()) {
      return;
    }
    String network = tasks.waitingNetworks.remove();
    Runnable task = Objects.requireNonNull(tasks.byNetwork.get(network)).element();
    threads.execute(
        () -> {
          try {
            task.run();
          } finally {
            finish(site, tasks, network);
          }
        });
  }

  private synchronized void finish(Stored site, SiteTasks tasks, String network) {
    Queue<Runnable> queue = Objects.requireNonNull(tasks.byNetwork.get(network));
    queue.remove();
    if (queue.isEmpty()) {
      tasks.byNetwork.remove(network);
    } else {
      tasks.waitingNetworks.add(network);
    }
    if (tasks.byNetwork.isEmpty()) {
      bySite.remove(site);
    }
    startNext(site, tasks);
  }

  @Override
  public void close() {
    synchronized (this) {
      threads.shutdown();
    }
    try {
      threads.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
