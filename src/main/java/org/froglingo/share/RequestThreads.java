package org.froglingo.share;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.froglingo.term.Stored;

/**
 * Divides the web server's threads among sites and the networks that call them. Any request may
 * take one that is free. When none is, each site still gets a share, as of a {@link
 * SharedCapacity}, and no one network can use that up. Thread-safe.
 */
public final class RequestThreads {
  /** One network must not get the shares of all sites, which the container has no threads for. */
  private static final int SHARES_OF_A_NETWORK = 3;

  private final long capacity;
  private final long share;
  private final Map<Stored, Map<String, Integer>> bySite = new HashMap<>();
  private final Map<String, Integer> byNetwork = new HashMap<>();
  private long total;

  public RequestThreads(long capacity) {
    this.capacity = capacity;
    this.share = Math.max(1, capacity / 20);
  }

  /** Takes a thread and returns true, unless there is none for this request. */
  public synchronized boolean acquire(Stored site, String network) {
    if (total >= capacity && !isWithinShare(site, network)) {
      return false;
    }
    bySite.computeIfAbsent(site, unused -> new HashMap<>()).merge(network, 1, Integer::sum);
    byNetwork.merge(network, 1, Integer::sum);
    total++;
    return true;
  }

  private boolean isWithinShare(Stored site, String network) {
    Map<String, Integer> callers = bySite.getOrDefault(site, Map.of());
    int ofNetwork = byNetwork.getOrDefault(network, 0);
    int ofSite = callers.values().stream().mapToInt(Integer::intValue).sum();
    if (ofSite < share) {
      return ofNetwork - SHARES_OF_A_NETWORK * share < capacity;
    }
    return ofNetwork < share && ofSite - Collections.max(callers.values()) < share;
  }

  public synchronized void release(Stored site, String network) {
    bySite.computeIfPresent(
        site,
        (unused, callers) -> {
          countDown(callers, network);
          return callers.isEmpty() ? null : callers;
        });
    countDown(byNetwork, network);
    total--;
  }

  private static void countDown(Map<String, Integer> counts, String network) {
    counts.computeIfPresent(network, (unused, count) -> count == 1 ? null : count - 1);
  }
}
