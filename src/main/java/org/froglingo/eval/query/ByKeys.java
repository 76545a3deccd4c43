package org.froglingo.eval.query;

import java.util.List;
import org.froglingo.eval.Application;
import org.froglingo.eval.Failure;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Slice;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * From {@code f $x}: the keys of f, within any bounds on $x. The variable is argument {@code
 * index}.
 */
record ByKeys(
    Unknown unknown, Required required, int index, List<Constraint> constraints, long needs)
    implements Generator {
  @Override
  public long estimate(Frame frame, long bound) {
    List<Entry> entries = entries(frame, bound);
    return entries == null ? UNFIT : entries.size();
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    List<Entry> entries = entries(frame, bound);
    if (entries == null) {
      return false;
    }
    for (Entry entry : entries) {
      if (!offer.isOpen()) {
        break;
      } else if (entry.key() instanceof Term key) {
        offer.admitted(key);
        offer.aliasesOf(key);
      }
    }
    return true;
  }

  @Override
  public boolean generateFirst(Frame frame, Lead lead, Offer offer) {
    List<Entry> entries = lead.column() == null && !unknown.isHead ? entries(frame, 0) : null;
    if (!(entries instanceof Slice)) {
      return false;
    }
    lead.walk(
        lead.inDirection(entries),
        true,
        offer,
        entry -> offer.admitted(entry.key() instanceof Term key ? key : Special.NULL));
    return true;
  }

  private @Nullable List<Entry> entries(Frame frame, long bound) {
    Application.Reached reached = required.reach(frame, index);
    if (reached == null) {
      return null;
    } else if (reached.function() instanceof Stored function) {
      boolean keysOnly = required.node().isKeysOnly() && !frame.view().isHome(function);
      return keysOnly || Required.isTable(frame, function)
          ? frame.view().indexes().steps(function, Narrowing.of(constraints, frame, bound).bounds())
          : null;
    }
    Value function = reached.function();
    return function == Special.NULL || function instanceof Numeric || function instanceof Failure
        ? List.of()
        : null;
  }

  @Override
  public String describe(long bound) {
    return "the keys of " + required.text(index) + Constraint.describe(constraints, bound, "key");
  }
}
