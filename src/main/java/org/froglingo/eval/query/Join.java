package org.froglingo.eval.query;

import org.froglingo.access.Column;
import org.froglingo.eval.Frame;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;

/**
 * The rows of a table whose column equals an operand. It stands in for a generator, and has worked
 * out once what that one works out for each outer row.
 *
 * @param home in which the table and the key were named
 * @param byKey whether the variable takes the rows' keys, and not the rows
 */
record Join(Stored home, Column column, Operand value, boolean byKey) {
  /** As {@link Generator#generate}; if it is unfit, the generator itself may still serve. */
  boolean generate(Frame frame, Offer offer) {
    Term wanted = frame.home().equals(home) ? value.term(frame) : null;
    if (wanted == null || !column.knows(wanted)) {
      return false;
    } else if (byKey) {
      column.forEachWith(wanted, row -> offer.sure((Term) row.minus()));
    } else if (offer.onlyCounts()) {
      offer.count(column.countWith(wanted));
    } else {
      column.forEachWith(wanted, offer::sure);
    }
    return true;
  }
}
