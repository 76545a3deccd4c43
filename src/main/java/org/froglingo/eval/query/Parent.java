package org.froglingo.eval.query;

import org.froglingo.eval.Frame;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** What a variable is said to be directly under, when its children are plain rows. */
final class Parent {
  private Parent() {}

  /** The first clause that puts the variable directly under some t that can be evaluated. */
  static @Nullable Constraint clause(Unknown unknown, long bound) {
    for (Constraint parent : unknown.parents) {
      if (parent.operand().isReady(bound)) {
        return parent;
      }
    }
    return null;
  }

  /** That t, if it is readable and its children are neither homes nor references. */
  static @Nullable Stored table(Frame frame, @Nullable Constraint clause) {
    return clause != null
            && clause.operand().stored(frame) instanceof Stored term
            && !frame.view().isHome(term)
            && frame.view().indexes().hasOnlyDirectChildren(term)
        ? term
        : null;
  }
}
