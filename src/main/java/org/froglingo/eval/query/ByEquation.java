package org.froglingo.eval.query;

import java.util.List;
import org.froglingo.eval.Frame;
import org.froglingo.term.Term;

/**
 * From {@code $x == t}: the value of t, or each of its rows, and the stored terms that reduce to
 * that.
 */
record ByEquation(Unknown unknown, Operand other) implements Generator {
  @Override
  public long needs() {
    return other.needs();
  }

  @Override
  public boolean isExact() {
    return unknown.kind == Unknown.Kind.NORMAL;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    List<Term> values = other.terms(frame);
    if (unknown.kind == Unknown.Kind.NORMAL) {
      return values.size();
    }
    return isUnfit(values)
        ? UNFIT
        : values.stream()
            .mapToLong(value -> 1L + frame.view().indexes().estimateHolding(value))
            .sum();
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    List<Term> values = other.terms(frame);
    if (isUnfit(values)) {
      return false;
    }
    for (int i = 0; i < values.size() && offer.isOpen(); i++) {
      if (Domain.admitsEquated(frame, unknown, values.get(i))) {
        offer.admitted(values.get(i));
      }
      offer.aliasesOf(values.get(i));
    }
    offer.rules();
    return true;
  }

  /** No variable is null, but one that takes all entries takes those whose value is. */
  private boolean isUnfit(List<Term> values) {
    return values.isEmpty() && unknown.kind == Unknown.Kind.ALL;
  }

  @Override
  public String describe(long bound) {
    return "the terms equal to " + other.text();
  }
}
