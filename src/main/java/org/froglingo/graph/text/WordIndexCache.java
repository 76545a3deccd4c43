package org.froglingo.graph.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the indexes that searches have built, as far as the tables' accounts have room for them. A
 * search checks each against its own snapshot before it uses it, so none is ever stale, and to lose
 * one costs only time. Thread-safe.
 */
public final class WordIndexCache {
  /**
   * Dropping an index looks at all the others, while writers wait. A visitor can have one built for
   * each choice of columns, so their bytes alone would allow far too many.
   */
  private static final int MOST_TABLES = 512;

  /** How many bytes the indexes of all the tables within a term may take together. */
  public interface Room {
    long within(Stored term);

    /** False for a table that has been deleted, whose index gets no room. */
    boolean exists(Stored table);
  }

  private record TableColumns(Stored table, @Nullable Set<String> columns) {}

  /** The runs of one table, by the id of the first entry of each. */
  static final class KeptRuns {
    /** Held while one of its indexes is built. */
    final Lock building = new ReentrantLock();

    private final TableColumns key;
    private final Map<Long, IndexedRun> byFirstEntry = new ConcurrentHashMap<>();
    private volatile long lastUse = System.nanoTime();

    private KeptRuns(TableColumns key) {
      this.key = key;
    }

    @Nullable IndexedRun get(long firstEntry) {
      return byFirstEntry.get(firstEntry);
    }
  }

  private final Supplier<Room> currentRoom;
  private final Map<TableColumns, KeptRuns> tables = new ConcurrentHashMap<>();

  /** For each table and each term above one, the bytes of the indexes within it. */
  private final Map<Stored, Long> held = new HashMap<>();

  public WordIndexCache(Supplier<Room> currentRoom) {
    this.currentRoom = currentRoom;
  }

  /** The bytes of the indexes of all the tables within a term. */
  public synchronized long bytesWithin(Stored term) {
    return held.getOrDefault(term, 0L);
  }

  /** Drops indexes until those within each of some terms fit, as after a write has taken room. */
  public void shrink(Collection<Stored> terms, Room room) {
    if (!tables.isEmpty()) {
      terms.forEach(term -> makeRoom(term, 0, room, null));
    }
  }

  /** A table enters the cache with its first run, so that empty ones take no memory. */
  KeptRuns runsOf(Stored table, @Nullable Set<String> columns) {
    TableColumns key = new TableColumns(table, columns);
    KeptRuns runs = tables.get(key);
    if (runs == null) {
      return new KeptRuns(key);
    }
    runs.lastUse = System.nanoTime();
    return runs;
  }

  /** Keeps a run if there is room, and gives the table's runs as they are now. */
  synchronized KeptRuns offer(KeptRuns given, long firstEntry, IndexedRun run) {
    KeptRuns runs = tables.getOrDefault(given.key, given);
    Room room = currentRoom.get();
    remove(runs, firstEntry);
    for (Stored term : atAndAbove(runs.key.table())) {
      if (!makeRoom(term, bytes(runs, run), room, runs)) {
        return runs;
      }
    }
    if (tables.size() >= MOST_TABLES && !tables.containsKey(runs.key)) {
      dropOldestOfSiteWithMost();
    }
    tables.put(runs.key, runs);
    runs.byFirstEntry.put(firstEntry, run);
    count(runs, bytes(runs, run));
    return runs;
  }

  /** Drops the runs that a search of the whole table has not met. */
  void retain(KeptRuns runs, List<Long> firstEntries) {
    if (runs.byFirstEntry.size() != firstEntries.size()) {
      Set<Long> stale = new HashSet<>(runs.byFirstEntry.keySet());
      firstEntries.forEach(stale::remove);
      stale.forEach(firstEntry -> remove(runs, firstEntry));
    }
  }

  /**
   * Drops other tables' indexes until so many more bytes fit within a term; false if they will not.
   * It takes from the part that holds the most, so that no site can push out a smaller one.
   */
  private synchronized boolean makeRoom(
      Stored term, long bytes, Room room, @Nullable KeptRuns spared) {
    while (bytesWithin(term) > 0 && bytesWithin(term) + bytes > room.within(term)) {
      List<KeptRuns> within =
          tables.values().stream().filter(runs -> runs.key.table().within(term)).toList();
      Stored largest =
          within.stream()
              .map(runs -> runs.key.table().ancestor(term.depth() + 1))
              .max(Comparator.comparingLong(this::bytesWithin))
              .orElseThrow();
      KeptRuns oldest =
          within.stream()
              .filter(runs -> runs != spared && runs.key.table().within(largest))
              .min(Comparator.comparingLong(runs -> runs.lastUse))
              .orElse(null);
      if (oldest == null) {
        return false;
      }
      drop(oldest);
    }
    return bytes <= room.within(term);
  }

  /** Nothing else would push out such an index while it is smaller than one that is in use. */
  synchronized void dropOfDeletedTables(KeptRuns spared) {
    Room room = currentRoom.get();
    for (KeptRuns runs : tables.values()) {
      if (!runs.key.equals(spared.key) && !room.exists(runs.key.table())) {
        drop(runs);
      }
    }
  }

  private void dropOldestOfSiteWithMost() {
    Map<Stored, List<KeptRuns>> bySite =
        tables.values().stream()
            .collect(Collectors.groupingBy(runs -> runs.key.table().ancestor(1)));
    List<KeptRuns> most = Collections.max(bySite.values(), Comparator.comparingInt(List::size));
    drop(Collections.min(most, Comparator.comparingLong(runs -> runs.lastUse)));
  }

  private void drop(KeptRuns runs) {
    List.copyOf(runs.byFirstEntry.keySet()).forEach(firstEntry -> remove(runs, firstEntry));
  }

  private synchronized void remove(KeptRuns runs, long firstEntry) {
    IndexedRun removed = runs.byFirstEntry.remove(firstEntry);
    if (removed != null) {
      count(runs, -bytes(runs, removed));
    }
    if (runs.byFirstEntry.isEmpty()) {
      tables.remove(runs.key, runs);
    }
  }

  private static long bytes(KeptRuns runs, IndexedRun run) {
    Set<String> columns = runs.key.columns();
    return run.bytes()
        + (columns == null
            ? 0
            : columns.stream().mapToLong(name -> 64L + 2L * name.length()).sum());
  }

  private void count(KeptRuns runs, long bytes) {
    for (Stored term : atAndAbove(runs.key.table())) {
      held.merge(term, bytes, (a, b) -> a + b == 0 ? null : a + b);
    }
  }

  private static List<Stored> atAndAbove(Stored table) {
    List<Stored> terms = new ArrayList<>(List.of(table));
    for (Stored at = table; !at.isRoot(); at = at.plus()) {
      terms.add(at.plus());
    }
    return terms;
  }
}
