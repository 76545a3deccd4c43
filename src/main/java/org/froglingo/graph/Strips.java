package org.froglingo.graph;

import org.froglingo.term.Constant;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Order;
import org.jspecify.annotations.Nullable;

/**
 * The packed columns of the leaves under one fork of a table. A cell lies behind a dozen objects,
 * and in a large table each of them misses the processor's cache; in a {@link Strip} it is behind
 * two.
 *
 * <p>A strip is made by the reader who finds that a leaf has had as many reads as making it costs.
 * A {@link Draft} puts a row again when one of its cells changes, which drops the strips of that
 * leaf alone, so none is ever stale. Threads share this unguarded: what is lost is made again.
 */
final class Strips {
  private static final int READS_BEFORE_PACKING = 16;

  /** Bounds the memory of a table whose rows have many keys, or few in common. */
  private static final int MOST_IN_A_LEAF = 16;

  private final @Nullable Strip[] byLeaf;
  private final byte[] reads;

  private Strips(@Nullable Strip[] byLeaf, byte[] reads) {
    this.byLeaf = byLeaf;
    this.reads = reads;
  }

  /** The constant of {@code table key column}; null if it has none, or no strip has it yet. */
  static @Nullable Constant cell(Graph graph, Fork<Entry> rows, Key key, Name column) {
    long rank = Order.rank(key);
    boolean exact = Order.isRankExact(key);
    Fork<Entry> fork = rows;
    int leaf = route(fork, rank, exact, key);
    while (fork.strips == null && fork.branch(leaf) instanceof Fork<Entry> below) {
      fork = below;
      leaf = route(fork, rank, exact, key);
    }
    Strips strips = fork.strips;
    int count = 0;
    for (Strip strip = strips == null ? null : strips.byLeaf[leaf];
        strip != null;
        strip = strip.next) {
      if (strip.column.isSameAs(column)) {
        return strip.at(
            exact && strip.firstRank != Tree.ANY_RANK
                ? (rank - strip.firstRank) >> 1
                : fork.branch(leaf).search(rank, exact, Keyring.probe(key)));
      }
      count++;
    }
    // The nodes of a graph that is still being changed may change in place.
    if (count < MOST_IN_A_LEAF && graph.stamp != null) {
      noteRead(graph, fork, leaf, key, column);
    }
    return null;
  }

  private static int route(Fork<Entry> fork, long rank, boolean exact, Key key) {
    return exact ? fork.routeExact(rank) : fork.route(rank, Keyring.probe(key));
  }

  private static void noteRead(Graph graph, Fork<Entry> fork, int leaf, Key key, Name column) {
    Strips strips = fork.strips;
    if (strips == null) {
      strips = new Strips(new Strip[fork.items.length], new byte[fork.items.length]);
      fork.strips = strips;
    }
    if (++strips.reads[leaf] >= READS_BEFORE_PACKING) {
      strips.reads[leaf] = 0;
      Entry row = Keyring.withKey(fork.branch(leaf), key);
      if (row != null && Strip.cellOf(graph, row, column) != null) {
        strips.byLeaf[leaf] = new Strip(graph, fork.branch(leaf), column, strips.byLeaf[leaf]);
      }
    }
  }

  Strips copy() {
    return new Strips(byLeaf.clone(), reads.clone());
  }

  void drop(int leaf) {
    byLeaf[leaf] = null;
    reads[leaf] = 0;
  }
}
