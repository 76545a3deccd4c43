package org.froglingo.eval.query;

import org.froglingo.access.Bounds;
import org.froglingo.access.Indexes;
import org.froglingo.eval.Frame;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;

/**
 * From a derivative operator with a variable on one side.
 *
 * @param forwards whether the variable is the derivative
 */
record ByDerivation(Unknown unknown, Operator operator, Operand other, boolean forwards)
    implements Generator {
  /** How much larger a closure is taken to be than its first step. */
  private static final int FAN_OUT = 32;

  @Override
  public long needs() {
    return other.needs();
  }

  @Override
  public boolean isExact() {
    return unknown.kind != Unknown.Kind.ALL;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    Term term = other.term(frame);
    if (term == null) {
      return 0;
    }
    Indexes indexes = frame.view().indexes();
    long direct;
    if (!forwards) {
      direct = indexes.estimateHolding(term);
    } else if (operator.isFunctional()) {
      direct = term instanceof Stored plus ? frame.view().children(plus).size() : 0;
    } else {
      direct = indexes.estimateUsing(term, Bounds.ANY, Stored.ROOT);
    }
    return 1 + direct * (operator.isRecursive() ? FAN_OUT : 1);
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Term start = other.term(frame);
    if (start == null) {
      return true;
    }
    Derivation derivation = Derivation.of(frame);
    if (operator.isRecursive()) {
      Closure closure = new Closure(derivation, start, operator.isFunctional(), forwards);
      int index = 0;
      for (Term term = start; term != null && offer.isOpen(); term = closure.get(++index)) {
        offer(term, offer);
      }
    } else {
      TermSet step = derivation.step(start, operator.isFunctional(), forwards);
      for (int i = 0; i < step.size() && offer.isOpen(); i++) {
        offer(step.get(i), offer);
      }
    }
    offer.rules();
    return true;
  }

  private static void offer(Term term, Offer offer) {
    offer.term(term);
    offer.aliasesOf(term);
  }

  @Override
  public String describe(long bound) {
    return (operator.isRecursive() ? "the closure " : "one step ")
        + (forwards ? "from " : "back from ")
        + other.text()
        + " along "
        + (operator.isFunctional() ? "plus" : "minus")
        + "-terms";
  }
}
