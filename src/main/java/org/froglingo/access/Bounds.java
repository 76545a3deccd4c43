package org.froglingo.access;

import org.froglingo.graph.Orderings;
import org.froglingo.term.Assigner;
import org.froglingo.term.Constant;
import org.froglingo.term.Key;
import org.froglingo.term.Order;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Where a value must lie, as the comparisons of a condition say: a run of the numbers or of the
 * strings, or one other term. It may let through more than they do, never less.
 */
public record Bounds(@Nullable Term low, boolean lowOpen, @Nullable Term high, boolean highOpen) {
  public static final Bounds ANY = new Bounds(null, false, null, false);

  public boolean isAny() {
    return low == null && high == null;
  }

  public boolean isOneValue() {
    return low != null && high != null && Order.same(low, high);
  }

  public Bounds from(Term least, boolean open) {
    return low != null && Order.compare(low, least) >= 0
        ? this
        : new Bounds(least, open, high, highOpen);
  }

  public Bounds upTo(Term most, boolean open) {
    return high != null && Order.compare(high, most) <= 0
        ? this
        : new Bounds(low, lowOpen, most, open);
  }

  /** Whether a key lies before (negative), in (0) or after the bounds; ascends with term order. */
  public int locate(Key key) {
    Term either = low != null ? low : high;
    if (either == null) {
      return 0;
    }
    int kinds = Integer.compare(Order.kind(key), Order.kind(either));
    if (kinds != 0) {
      return kinds;
    } else if (low != null && Order.compare(key, low) < (lowOpen ? 1 : 0)) {
      return -1;
    }
    return high != null && Order.compare(key, high) > (highOpen ? -1 : 0) ? 1 : 0;
  }

  /** As {@link #locate}, for an index by assigner. Indirect assigners lie outside. */
  int locateAssigner(@Nullable Assigner assigner) {
    if (low instanceof Stored target) {
      return Orderings.compareAssigners(assigner, new Reference(target, target));
    }
    return assigner instanceof Constant constant ? locate(constant) : 1;
  }
}
