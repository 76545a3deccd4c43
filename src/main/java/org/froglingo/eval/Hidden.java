package org.froglingo.eval;

import org.froglingo.access.View;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Null, met in a home that the account cannot read. As a statement's result it is the error that
 * does not tell a missing term from an unreadable one.
 *
 * @param passage the term, if the account may pass through it to something it can read
 */
record Hidden(@Nullable Stored passage) implements Value {
  static final Hidden ABSENT = new Hidden(null);

  static FrogException error() {
    return Fault.NOT_FOUND.of("The term may not be accessible or not exists.");
  }

  /** The term behind a passage; any other value as it is. */
  static Value passed(Value value) {
    return value instanceof Hidden hidden && hidden.passage != null ? hidden.passage : value;
  }

  /** The null of a look-up that found nothing in a home. */
  static Value missingIn(View view, Stored home) {
    return view.reads(home) ? Special.NULL : ABSENT;
  }

  /** A term that the session knows without looking it up, such as the stand. */
  static Value unlessRead(View view, Stored term) {
    return view.reads(term) ? term : new Hidden(term);
  }
}
