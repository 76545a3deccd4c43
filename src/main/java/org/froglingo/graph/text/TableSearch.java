package org.froglingo.graph.text;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.froglingo.graph.Entry;
import org.jspecify.annotations.Nullable;

/**
 * One search. It goes through a table run by run, and builds the index of each run that the cache
 * lacks. It charges for every run as if it had to build it, so no step and no limit on memory shows
 * what others have searched. A search that runs out of time leaves its runs for the next one.
 */
public final class TableSearch {
  /** Where a search's work is charged. Each method may end the search by throwing. */
  public interface Charges {
    /** For indexing about so many characters. */
    void beforeRun(long weight);

    /** For memory that building an index takes. It may wait, but counts towards no limit. */
    void makeRoom(long bytes);

    /** For memory that the result takes. */
    void keep(long bytes);
  }

  /** A builder may be waiting for memory, and whoever waits for it may hold the write lock. */
  private static final long BUILDER_WAIT_MILLIS = 100;

  private final SearchedTable table;
  private final TextQuery query;
  private final WordIndexCache cache;
  private final Charges charges;
  private WordIndexCache.@Nullable KeptRuns kept;
  private boolean droppedDeleted;

  private TableSearch(SearchedTable table, TextQuery query, WordIndexCache cache, Charges charges) {
    this.table = table;
    this.query = query;
    this.cache = cache;
    this.charges = charges;
    this.kept = table.whole == null ? null : cache.runsOf(table.whole, query.columns());
  }

  public static RankedMatches run(
      SearchedTable table, TextQuery query, WordIndexCache cache, Charges charges) {
    return new TableSearch(table, query, cache, charges).run();
  }

  private RankedMatches run() {
    MatchScorer scorer = new MatchScorer(query, charges);
    List<Long> firstEntries = new ArrayList<>();
    for (SearchedTable.Part part : table.parts) {
      for (int start = 0; start < part.rows().size(); ) {
        long firstEntry = part.rows().get(start).term().id();
        IndexedRun indexed = indexed(part, start, firstEntry);
        scorer.add(indexed);
        firstEntries.add(firstEntry);
        start += indexed.run().span();
      }
    }
    if (kept != null) {
      cache.retain(kept, firstEntries);
    }
    return scorer.ranked();
  }

  private IndexedRun indexed(SearchedTable.Part part, int start, long firstEntry) {
    WordIndexCache.KeptRuns runs = kept;
    IndexedRun known = runs == null ? null : runs.get(firstEntry);
    if (known != null && known.isFrom(part.node())) {
      charges.beforeRun(known.run().weight());
      return known;
    }
    List<Entry> rest = part.rows().subList(start, part.rows().size());
    TextRun run = TextRun.read(table, rest.iterator(), query.columns());
    charges.beforeRun(run.weight());
    if (runs == null) {
      return new IndexedRun(
          run, new WordIndex(run.texts(), charges::makeRoom), new WeakReference<>(null));
    }
    // Readers who come together build each index once. Most writes change no string at all.
    boolean isOnlyBuilder = awaitOtherBuilder(runs);
    try {
      known = runs.get(firstEntry);
      boolean sameTexts = known != null && known.run().texts().equals(run.texts());
      IndexedRun indexed =
          new IndexedRun(
              run,
              known != null && sameTexts
                  ? known.index()
                  : new WordIndex(run.texts(), charges::makeRoom),
              new WeakReference<>(part.node()));
      if (!sameTexts || part.node() != null) {
        if (!droppedDeleted) {
          cache.dropOfDeletedTables(runs);
          droppedDeleted = true;
        }
        kept = cache.offer(runs, firstEntry, indexed);
      }
      return indexed;
    } finally {
      if (isOnlyBuilder) {
        runs.building.unlock();
      }
    }
  }

  /** Takes the lock for building. False if that takes too long, and the index is built twice. */
  private static boolean awaitOtherBuilder(WordIndexCache.KeptRuns runs) {
    try {
      return runs.building.tryLock(BUILDER_WAIT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
