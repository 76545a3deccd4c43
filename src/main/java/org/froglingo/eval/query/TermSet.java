package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.term.Binary;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/** A set of terms in the order they were added. Stored terms are hashed by id, without boxing. */
final class TermSet {
  private final List<Term> terms = new ArrayList<>();
  private final Set<Term> constants = new HashSet<>();

  /** Open addressing over id + 2, so that 0 is free even for the root and for a deleted term. */
  private long[] ids = new long[16];

  /** One representative of the terms that the language takes as equal. */
  static Term key(Term term) {
    if (term instanceof Binary file) {
      return new Binary(file.digest(), 0, "", "", 0, null);
    }
    return term instanceof Numeric number ? number.asKey() : term;
  }

  int size() {
    return terms.size();
  }

  Term get(int index) {
    return terms.get(index);
  }

  boolean contains(Term term) {
    return term instanceof Stored stored
        ? ids[slot(stored.id() + 2)] != 0
        : constants.contains(key(term));
  }

  /** Adds a term unless it is there or is null; returns whether it did. */
  boolean add(@Nullable Term term) {
    if (term instanceof Stored stored) {
      int slot = slot(stored.id() + 2);
      if (ids[slot] != 0) {
        return false;
      }
      ids[slot] = stored.id() + 2;
    } else if (term == null || term == Special.NULL || !constants.add(key(term))) {
      return false;
    }
    terms.add(term);
    if (terms.size() * 2 > ids.length) {
      grow();
    }
    return true;
  }

  private void grow() {
    long[] old = ids;
    ids = new long[old.length * 4];
    for (long id : old) {
      if (id != 0) {
        ids[slot(id)] = id;
      }
    }
  }

  private int slot(long id) {
    int mask = ids.length - 1;
    int slot = (int) ((id * 0x9E3779B97F4A7C15L) >>> 32) & mask;
    while (ids[slot] != 0 && ids[slot] != id) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
