package org.froglingo.eval.query;

import java.util.List;
import java.util.Objects;
import org.froglingo.access.Bounds;
import org.froglingo.eval.Application;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Structure;
import org.froglingo.graph.Entry;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * From {@code f $x == t} or {@code $x $y == t}: the entries that reduce to t, by the index of
 * assigners. The variable is the last argument, or else the head of a single one.
 */
record ByValue(
    Unknown unknown, Required required, boolean isHead, List<Constraint> constraints, long needs)
    implements Generator {
  /** The value sought, and the function that must give it if that is known. */
  private record Sought(Term value, @Nullable Stored function) {}

  @Override
  public long estimate(Frame frame, long bound) {
    Sought sought = sought(frame, bound);
    return sought == null ? UNFIT : 1L + frame.view().indexes().estimateHolding(sought.value);
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Sought sought = sought(frame, bound);
    if (sought == null) {
      return false;
    }
    Derivation derivation = Derivation.of(frame);
    Entry bare = sought.value instanceof Stored term ? frame.view().entry(term) : null;
    TermSet seen = new TermSet();
    for (Iterable<Entry> entries :
        List.of(
            derivation.holders(sought.value),
            derivation.unsettled(),
            bare == null ? List.<Entry>of() : List.of(bare))) {
      for (Entry entry : entries) {
        frame.budget().step();
        Term part = Structure.part(entry.term(), isHead);
        if (!offer.isOpen()) {
          return true;
        } else if (part != null
            && !entry.term().hasVariable()
            && (isHead || Objects.equals(entry.term().plus(), sought.function))
            && seen.add(part)) {
          offer.term(part);
          offer.aliasesOf(part);
        }
      }
    }
    return true;
  }

  private @Nullable Sought sought(Frame frame, long bound) {
    Bounds bounds = Narrowing.of(constraints, frame, bound).bounds();
    Term value = bounds.isOneValue() ? bounds.low() : null;
    if (value == null || isHead) {
      return value == null || unknown.takesHomes() ? null : new Sought(value, null);
    }
    Application.Reached reached = required.reach(frame, required.expr().arguments().size() - 1);
    return reached != null
            && reached.function() instanceof Stored function
            && Required.isTable(frame, function)
        ? new Sought(value, function)
        : null;
  }

  @Override
  public String describe(long bound) {
    return "the index of values" + Constraint.describe(constraints, bound, "value");
  }
}
