package org.froglingo.eval;

import org.froglingo.graph.Entry;
import org.froglingo.term.Value;

/** A stored term that has an assigner, taken as itself and not as its value. */
public record Canon(Entry entry) implements Value {
  /** The entry's term, wrapped only if it has an assigner. */
  public static Value of(Entry entry) {
    return entry.assigner() == null ? entry.term() : new Canon(entry);
  }
}
