package org.froglingo.eval.query;

import org.froglingo.access.Indexes;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Reduction;
import org.froglingo.eval.query.Unknown.Kind;
import org.froglingo.graph.Entry;
import org.froglingo.term.Constant;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;

/** The terms that a variable may take, apart from the values it is equated with. */
final class Domain {
  private Domain() {}

  /** Whether a variable takes a readable entry as a stored term. */
  static boolean admits(Frame frame, Unknown unknown, Entry entry) {
    if (entry.term().hasVariable() || unknown.kind == Kind.ALL) {
      return !entry.term().hasVariable();
    } else if (entry.assigner() == null) {
      return !entry.isHome();
    }
    boolean alias = unknown.isHead && entry.term().isIdentifier() && entry.isIndirect();
    if (!alias && unknown.kind != Kind.EQUATED) {
      return false;
    }
    Term value = Reduction.settle(frame, entry);
    return value != null
        && !(alias && value instanceof Stored target && frame.view().isHome(target));
  }

  /** Whether it takes a term as part of a readable entry: a constant in one, or a key of one. */
  static boolean admitsAsPart(Frame frame, Unknown unknown, Term term) {
    if (term instanceof Stored && !takesKeys(unknown)) {
      return false;
    }
    Indexes indexes = frame.view().indexes();
    return (term instanceof Constant && anyWithoutVariable(indexes.holding(term)))
        || anyWithoutVariable(indexes.using(term, Stored.ROOT))
        || indexes.keysAbove().stream().anyMatch(key -> Order.same(key, term));
  }

  static boolean takesKeys(Unknown unknown) {
    return unknown.isArgument && unknown.kind == Kind.NORMAL;
  }

  /** Whether it takes the value of an equation; one that only lists equal terms lists no home. */
  static boolean admitsEquated(Frame frame, Unknown unknown, Term term) {
    return !(unknown.kind == Kind.EQUATED
        && term instanceof Stored stored
        && frame.view().isHome(stored));
  }

  private static boolean anyWithoutVariable(Iterable<Entry> entries) {
    for (Entry entry : entries) {
      if (!entry.term().hasVariable()) {
        return true;
      }
    }
    return false;
  }
}
