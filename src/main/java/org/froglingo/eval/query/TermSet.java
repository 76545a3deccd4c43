package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.term.Binary;
import org.froglingo.term.Real;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/** A set of terms in the order they were added, equal as the language has it. */
public final class TermSet {
  private final List<Term> terms = new ArrayList<>();
  private final Set<Term> constants = new HashSet<>();
  private final IdSet stored = new IdSet();

  /** One representative of the terms that the language takes as equal. */
  public static Term key(Term term) {
    if (term instanceof Binary file) {
      return new Binary(file.digest(), 0, "", "", 0, null);
    }
    return term instanceof Real number ? number.asKey() : term;
  }

  int size() {
    return terms.size();
  }

  Term get(int index) {
    return terms.get(index);
  }

  boolean contains(Stored term) {
    return stored.contains(term);
  }

  boolean contains(Term term) {
    return term instanceof Stored known ? stored.contains(known) : constants.contains(key(term));
  }

  /** Adds a term unless it is there or is null; returns whether it did. */
  public boolean add(@Nullable Term term) {
    if (term == null
        || term == Special.NULL
        || !(term instanceof Stored known ? stored.add(known) : constants.add(key(term)))) {
      return false;
    }
    return terms.add(term);
  }
}
