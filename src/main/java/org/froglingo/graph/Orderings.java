package org.froglingo.graph;

import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Order;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** The sort orders of the graph's indexes. */
public final class Orderings {
  static final Ordering<Entry> TERM =
      Ordering.of((a, b) -> Order.compareStored(a.term(), b.term()));

  static final Ordering<Entry> KEY =
      new Ordering<>(
          entry -> Order.rank(entry.key()),
          (a, b) -> {
            int order = Order.compare(a.key(), b.key());
            return order != 0 ? order : Order.compareStored(a.term(), b.term());
          });

  /** Constants in term order, then references by target, then code, then no assigner. */
  static final Ordering<Entry> ASSIGNER =
      new Ordering<>(
          entry -> entry.assigner() instanceof Constant c ? Order.rank(c) : Long.MAX_VALUE,
          (a, b) -> {
            int order = compareAssigners(a.assigner(), b.assigner());
            return order != 0 ? order : Order.compareStored(a.term(), b.term());
          });

  private Orderings() {}

  /** Where a term lies in term order: before (negative), within (0) or after those in a root. */
  public static int locate(Stored term, Stored root) {
    return term.within(root) ? 0 : Order.compareStored(term, root);
  }

  /** The order of an index by assigner, in which all code is alike. */
  public static int compareAssigners(@Nullable Assigner a, @Nullable Assigner b) {
    if (a instanceof Reference x && b instanceof Reference y) {
      return Long.compare(x.target().id(), y.target().id());
    }
    int order = Integer.compare(kind(a), kind(b));
    return order == 0 && a instanceof Constant x && b instanceof Constant y
        ? Order.compare(x, y)
        : order;
  }

  /** 0 for a constant, 1 for a reference, 2 for code, 3 for no assigner. */
  public static int kind(@Nullable Assigner assigner) {
    return assigner == null
        ? 3
        : assigner instanceof Reference ? 1 : assigner instanceof Code ? 2 : 0;
  }
}
