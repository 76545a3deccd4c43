package org.froglingo.eval.query;

import org.froglingo.eval.Frame;
import org.froglingo.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A way to find values for one variable from an index. It must offer, once each, every term of the
 * variable's domain for which its clause can hold, and may offer others: the clause is still
 * tested.
 */
interface Generator {
  /** The estimate of a generator that cannot serve with the values now bound. */
  long UNFIT = Long.MAX_VALUE;

  Unknown unknown();

  /** The bits of the variables that must be bound first. */
  long needs();

  /** About how many terms it would offer. */
  long estimate(Frame frame, long bound);

  /** Offers the terms until the offer is closed; returns false, having offered none, if unfit. */
  boolean generate(Frame frame, long bound, Offer offer);

  /**
   * With nothing bound, offers at least the terms of the first rows in an order; returns false,
   * having offered none, if its index is not in that order.
   */
  default boolean generateFirst(Frame frame, Lead lead, Offer offer) {
    return false;
  }

  /** A quicker way to the same terms, for as long as nothing is written; null if it has none. */
  default @Nullable Join join(Frame frame, long bound) {
    return null;
  }

  /** Whether its clause holds for all that it offers, and so needs no test. */
  default boolean isExact() {
    return false;
  }

  /** Whether a clause holds for every term that it offers as {@link Offer#sure}. */
  default boolean implies(Expr clause, long bound) {
    return false;
  }

  /** For explain. */
  String describe(long bound);
}
