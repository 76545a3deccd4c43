package org.froglingo.eval.query;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.froglingo.access.Bounds;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Structure;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;

/**
 * From a dependency operator with a variable on one side.
 *
 * @param downwards whether the variable is the dependent side
 */
record ByDependency(Unknown unknown, Operator operator, Operand other, boolean downwards)
    implements Generator {
  /** How much larger a whole subtree is taken to be than its first level. */
  private static final int FAN_OUT = 8;

  @Override
  public long needs() {
    return other.needs();
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    Term term = other.stored(frame);
    if (term == null || !downwards) {
      return term == null ? 0 : 2;
    }
    long direct =
        !operator.isFunctional()
            ? frame.view().indexes().estimateUsing(term, Bounds.ANY, Stored.ROOT)
            : term instanceof Stored plus ? frame.view().children(plus).size() : 0;
    return operator.isRecursive() ? 1 + direct * FAN_OUT : direct;
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Term term = other.stored(frame);
    if (term == null) {
      return true;
    }
    if (operator.isRecursive()) {
      offer.term(term);
    }
    if (!downwards) {
      Term part = Structure.part(term, operator.isFunctional());
      while (part != null && offer.isOpen()) {
        offer.term(part);
        part = operator.isRecursive() ? Structure.part(part, operator.isFunctional()) : null;
      }
    } else if (!operator.isFunctional()) {
      offerUses(frame, term, offer);
    } else if (term instanceof Stored plus && !operator.isRecursive() && offer.onlyCounts()) {
      offer.count(rows(frame, plus));
    } else if (term instanceof Stored plus) {
      for (Entry entry :
          operator.isRecursive() ? frame.view().subtree(plus) : frame.view().children(plus)) {
        if (!offer.isOpen()) {
          break;
        } else if (!entry.term().equals(plus)) {
          offer.entry(entry);
        }
      }
    }
    return true;
  }

  @Override
  public boolean generateFirst(Frame frame, Lead lead, Offer offer) {
    if (lead.column() != null
        || !downwards
        || operator != Operator.PLUS_DEPENDENT
        || !(other.stored(frame) instanceof Stored plus)
        || !frame.view().reads(plus)) {
      return false;
    }
    lead.walk(lead.inDirection(frame.view().children(plus)), true, offer, offer::entry);
    return true;
  }

  /** How many children a term has that are not variable cases. */
  static int rows(Frame frame, Stored plus) {
    return frame.view().children(plus).size() - frame.view().cases(plus).size();
  }

  private void offerUses(Frame frame, Term key, Offer offer) {
    Deque<Term> keys = new ArrayDeque<>(List.of(key));
    for (Term next = keys.poll(); next != null; next = keys.poll()) {
      for (Entry entry : frame.view().indexes().using(next, Stored.ROOT)) {
        if (!offer.isOpen()) {
          return;
        } else if (operator.isRecursive() && entry.assigner() == null) {
          keys.add(entry.term());
        }
        offer.entry(entry);
      }
    }
  }

  @Override
  public String describe(long bound) {
    String side = operator.isFunctional() ? "plus" : "minus";
    return (downwards ? "the index by " + side + "-term, under " : "the " + side + "-terms of ")
        + other.text()
        + (operator.isRecursive() ? ", at any depth" : "");
  }
}
