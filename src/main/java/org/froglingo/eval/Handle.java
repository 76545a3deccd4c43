package org.froglingo.eval;

import org.froglingo.term.Fault;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * A value that came from a caller and that the caller could have forged. It passes for the value
 * itself, except that nothing is read through it until a range has vouched for it.
 *
 * @param partner the caller, if the term is its own: using it as a key makes a partnership
 * @param signedTo if the caller wrote {@code signature}, the one author in whose code that counts
 */
record Handle(Value value, boolean vouched, @Nullable Stored partner, @Nullable Stored signedTo)
    implements Value {
  Handle vouch() {
    return vouched ? this : new Handle(value, true, partner, signedTo);
  }

  /** The value, to be applied. */
  Value open() {
    if (!vouched) {
      throw Fault.FAILED.of(
          "A term from the caller can be applied only if its variable has a range, as in $item:[$item {+ product].");
    }
    return value;
  }
}
