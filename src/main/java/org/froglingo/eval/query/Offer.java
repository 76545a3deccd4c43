package org.froglingo.eval.query;

import org.froglingo.eval.Canon;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;

/** Takes the candidates for one variable, and goes on with each that the variable admits. */
final class Offer {
  private final Search search;
  private final Frame frame;
  private final Unknown unknown;
  private final Plan next;
  private final Plan sure;
  private final long unproven;
  private final boolean onlyCounts;

  Offer(Search search, Frame frame, Plan.Bind step, long unproven) {
    this.search = search;
    this.frame = frame;
    this.unknown = step.generator.unknown();
    this.next = step.next;
    this.sure = step.sure;
    this.unproven = unproven;
    this.onlyCounts =
        unproven == 0 && search.isCounting() && sure.isComplete() && sure.tests.isEmpty();
  }

  boolean isFor(Search other, long otherUnproven) {
    return search == other && unproven == otherUnproven;
  }

  /** False once the search wants no more. */
  boolean isOpen() {
    return !search.isDone();
  }

  /** How many full bindings the search has found. */
  long found() {
    return search.count();
  }

  /** Offers a term that is known to be in the domain, and to have no assigner. */
  void admitted(Term term) {
    if (term != Special.NULL) {
      bind(term, unproven);
    }
  }

  /**
   * As {@link #admitted}, for a term that meets the clauses which the generator implies; returns
   * {@link #isOpen}.
   */
  boolean sure(Term term) {
    frame.budget().step();
    if (onlyCounts) {
      search.add(term == Special.NULL ? 0 : 1);
    } else if (term != Special.NULL) {
      frame.bind(unknown.slot, term);
      search.solve(sure, unproven);
    }
    return isOpen();
  }

  /** Whether all that is left to do with sure terms is to count them. */
  boolean onlyCounts() {
    return onlyCounts;
  }

  /** Takes a number of sure terms in their place; only if {@link #onlyCounts}. */
  void count(int terms) {
    search.add(terms);
  }

  /** Offers a readable entry. */
  void entry(Entry entry) {
    if (Domain.admits(frame, unknown, entry)) {
      bind(Canon.of(frame, entry), unproven);
    } else if (entry.assigner() == null && !entry.term().hasVariable()) {
      other(entry.term());
    }
  }

  void term(Term term) {
    Entry entry = term instanceof Stored stored ? frame.view().entry(stored) : null;
    if (entry != null) {
      entry(entry);
    } else if (term != Special.NULL) {
      other(term);
    }
  }

  private void other(Term term) {
    frame.budget().step();
    if (Domain.admitsAsPart(frame, unknown, term)) {
      bind(term, unproven);
    } else if (!unknown.equations.isEmpty() && Domain.admitsEquated(frame, unknown, term)) {
      bind(term, unproven | unknown.bit); // Only the finished row can tell if an equation gives it.
    }
  }

  /** Offers the entries that reduce to a normal form, if the variable takes any such. */
  void aliasesOf(Term value) {
    if (unknown.kind != Unknown.Kind.NORMAL || unknown.isHead) {
      for (Entry holder : Derivation.of(frame).holders(value)) {
        if (isOpen()) {
          frame.budget().step();
          entry(holder);
        }
      }
    }
  }

  /** Offers the entries that could reduce to anything, if the variable takes them. */
  void rules() {
    if (unknown.kind == Unknown.Kind.ALL) {
      Derivation.of(frame).unsettled().stream().takeWhile(rule -> isOpen()).forEach(this::entry);
    }
  }

  private void bind(Value value, long stillUnproven) {
    frame.budget().step();
    frame.bind(unknown.slot, value);
    search.solve(next, stillUnproven);
  }
}
