package org.froglingo.access;

import org.froglingo.graph.Entry;
import org.froglingo.graph.Orderings;
import org.froglingo.graph.Ranking;
import org.froglingo.graph.Slice;
import org.froglingo.term.Stored;

/** The rows of a {@link Column} in flat arrays, by the ranks of their values. */
final class Gathered {
  private final long[] ranks;
  private final Stored[] rows;
  private int size;

  Gathered(Column column, Slice<Entry> uses, int most) {
    ranks = new long[most];
    rows = new Stored[most];
    for (Entry use : uses) {
      Stored row = column.row(use);
      if (row != null) {
        ranks[size] = Orderings.rankByAssigner(use);
        rows[size++] = row;
      }
    }
  }

  /** Gives the rows of an even rank, in term order, for as long as more are wanted. */
  void forEach(long rank, Column.Rows wanted) {
    int low = size == 0 ? 0 : Ranking.countBelow(ranks, size, rank);
    while (low < size && ranks[low] == rank && wanted.take(rows[low])) {
      low++;
    }
  }
}
