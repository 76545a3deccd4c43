package org.froglingo.graph.track;

import java.util.Arrays;
import java.util.function.Predicate;
import org.froglingo.term.EngineKey;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Collects the {@link Topic}s that one piece of work reads. It stays small by growing coarser:
 * after many single rows it notes their tables instead, and at last that it depends on anything.
 * For one thread at a time.
 */
public final class ReadLog {
  private static final int MOST_PRECISE = 256;
  private static final int MOST = 4096;

  /** A hash table with open addressing, in which 0 marks a free slot. */
  private long[] slots = new long[128];

  private int size;

  /** Notes a read of something whose every change is also a change within {@code term}. */
  public void noteWithin(Stored term, long topic) {
    if (size < MOST_PRECISE || term.isEngineOwned()) {
      note(topic);
      return;
    }
    Stored table = term;
    while (!table.isIdentifier()) {
      table = table.plus();
    }
    note(Topic.SUBTREE.of(table));
  }

  /** Notes a read of the child of a term, whether or not it exists. */
  public void noteChild(Stored plus, Key key) {
    if (key instanceof Name || key instanceof EngineKey) {
      note(Topic.CHILD.of(plus, key)); // All that is in a home would be too coarse.
    } else {
      noteWithin(plus, Topic.CHILD.of(plus, key));
    }
  }

  /**
   * As {@link #noteChild}, for a reader from whom some terms are hidden. A guess at a hidden
   * table's key depends on every commit, whether it is right or wrong.
   */
  public void noteLookUp(
      Stored plus, Key key, @Nullable Stored found, Predicate<Stored> isReadable) {
    if (key instanceof Name || isReadable.test(plus) || (found != null && isReadable.test(found))) {
      noteChild(plus, key);
    } else {
      noteAnything();
    }
  }

  public void noteGrantsOn(Stored term) {
    note(
        size < MOST_PRECISE || term.isRoot()
            ? Topic.GRANTS_ON.of(term)
            : Topic.GRANTS.of(Topic.site(term)));
  }

  public void noteAnything() {
    note(Topic.ANYTHING.of(Stored.ROOT));
  }

  public void note(long topic) {
    add(size < MOST && topic != 0 ? topic : Topic.ANYTHING.of(Stored.ROOT));
  }

  private void add(long topic) {
    int mask = slots.length - 1;
    int at = (int) topic & mask;
    while (slots[at] != 0) {
      if (slots[at] == topic) {
        return;
      }
      at = (at + 1) & mask;
    }
    slots[at] = topic;
    if (++size * 2 > slots.length) {
      long[] all = topics();
      slots = new long[slots.length * 2];
      size = 0;
      Arrays.stream(all).forEach(this::add);
    }
  }

  /** The topics so far, in ascending order. */
  public long[] topics() {
    return Arrays.stream(slots).filter(topic -> topic != 0).sorted().toArray();
  }
}
