package org.froglingo.eval.query;

import java.util.List;
import java.util.function.Consumer;
import org.froglingo.access.Bounds;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Orderings;
import org.froglingo.graph.Slice;
import org.froglingo.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * What a select with a limit wants first, so that a search along an index in that order can stop
 * early.
 *
 * @param column the first sort column; null if rows go by the select's only variable
 * @param alone whether no later sort column breaks ties
 */
record Lead(@Nullable Expr column, boolean descending, boolean alone, int wanted) {
  /** Whether an index by value has the rows in this order, for a column within these bounds. */
  boolean follows(Required required, int key, Bounds bounds) {
    return column == null
        ? bounds.isOneValue()
        : required.outer() == null
            && key == required.expr().arguments().size() - 1
            && Clauses.isSame(column, required.expr());
  }

  /**
   * Offers a row for each entry until enough have been found.
   *
   * @param inTermOrder whether the rows for entries of equal value come in term order
   */
  void walk(Iterable<Entry> entries, boolean inTermOrder, Offer offer, Consumer<Entry> row) {
    // Rows that tie on the sort column go in ascending term order, or by the next sort column.
    boolean finishTies = !inTermOrder || (column != null && (descending || !alone));
    Entry last = null;
    for (Entry entry : entries) {
      if (last != null
          && offer.found() >= wanted
          && !(finishTies && Orderings.compareAssigners(last.assigner(), entry.assigner()) == 0)) {
        return;
      }
      row.accept(entry);
      last = entry;
    }
  }

  Iterable<Entry> inDirection(List<Entry> entries) {
    return descending && entries instanceof Slice<Entry> slice ? slice.descending() : entries;
  }
}
