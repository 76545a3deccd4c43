package org.froglingo.eval.query;

import java.util.List;
import org.froglingo.eval.Application;
import org.froglingo.eval.Failure;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Keyring;
import org.froglingo.graph.Slice;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Int;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * From {@code f $x}: the keys of f, within any bounds on $x. The variable is argument {@code
 * index}.
 *
 * @param presence the clause that only says the application is not null, if it is one
 */
record ByKeys(
    Unknown unknown,
    Required required,
    int index,
    List<Constraint> constraints,
    long needs,
    @Nullable Expr presence)
    implements Generator {
  @Override
  public long estimate(Frame frame, long bound) {
    List<Entry> entries = entries(frame, Narrowing.of(constraints, frame, bound));
    return entries == null ? UNFIT : entries.size();
  }

  @Override
  public boolean implies(Expr clause, long bound) {
    return clause == presence || Constraint.includes(constraints, clause, bound);
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Narrowing narrowing = Narrowing.of(constraints, frame, bound);
    List<Entry> entries = entries(frame, narrowing);
    if (entries == null) {
      return false;
    }
    for (Entry entry : entries) {
      if (!offer.isOpen()) {
        break;
      }
      Term key = offerKey(entry, entries instanceof Slice && narrowing.exact(), offer);
      if (key != null) {
        offer.aliasesOf(key);
      }
    }
    return true;
  }

  @Override
  public boolean generateFirst(Frame frame, Lead lead, Offer offer) {
    Narrowing narrowing = Narrowing.of(constraints, frame, 0);
    Application.Reached reached =
        lead.column() == null && !unknown.isHead ? required.reach(frame, index) : null;
    if (reached == null || !(entries(frame, reached, narrowing) instanceof Slice<Entry> slice)) {
      return false;
    } else if (narrowing.exact()
        && frame.view().indexes().hasOnlyValues((Stored) reached.function())) {
      Keyring.forEachKey(
          slice, lead.descending(), key -> offer.sure(key) && offer.found() < lead.wanted());
    } else {
      lead.walk(
          lead.inDirection(slice), true, offer, entry -> offerKey(entry, narrowing.exact(), offer));
    }
    return true;
  }

  /** Offers an entry's key, if it is a term, and returns it. */
  private static @Nullable Term offerKey(Entry entry, boolean inBounds, Offer offer) {
    Term key =
        entry.key() instanceof Int number ? number : entry.key() instanceof Term term ? term : null;
    if (key != null && inBounds && !entry.isIndirect() && entry.assigner() != Special.NULL) {
      offer.sure(key);
    } else if (key != null) {
      offer.admitted(key);
    }
    return key;
  }

  private @Nullable List<Entry> entries(Frame frame, Narrowing narrowing) {
    return entries(frame, required.reach(frame, index), narrowing);
  }

  private @Nullable List<Entry> entries(
      Frame frame, Application.@Nullable Reached reached, Narrowing narrowing) {
    if (reached == null) {
      return null;
    } else if (reached.function() instanceof Stored function) {
      boolean keysOnly = required.node().isKeysOnly() && !frame.view().isHome(function);
      return keysOnly || Required.isTable(frame, function)
          ? frame.view().indexes().steps(function, narrowing.bounds())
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
