package org.froglingo.eval.query;

import org.froglingo.eval.Frame;
import org.froglingo.term.Term;

/** From {@code $x == t}: the value of t, and the stored terms that reduce to it. */
record ByEquation(Unknown unknown, Operand other) implements Generator {
  @Override
  public long needs() {
    return other.needs();
  }

  @Override
  public long estimate(Frame frame, long bound) {
    if (unknown.kind == Unknown.Kind.NORMAL) {
      return 1;
    }
    Term value = other.term(frame);
    return value == null
        ? unknown.kind == Unknown.Kind.ALL ? UNFIT : 0
        : 1L + frame.view().indexes().estimateHolding(value);
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Term value = other.term(frame);
    if (value == null) {
      return unknown.kind != Unknown.Kind.ALL; // No variable is null, but an entry's value can be.
    }
    if (Domain.admitsEquated(frame, unknown, value)) {
      offer.admitted(value);
    }
    offer.aliasesOf(value);
    offer.rules();
    return true;
  }

  @Override
  public String describe(long bound) {
    return "the terms equal to " + other.text();
  }
}
