package org.froglingo.eval.derivative;

import java.util.List;
import java.util.stream.IntStream;
import org.froglingo.access.SearchScope;
import org.froglingo.eval.Frame;
import org.froglingo.eval.scope.OpenSearch;
import org.froglingo.term.Order;
import org.froglingo.term.Term;
import org.froglingo.term.TermSet;
import org.jspecify.annotations.Nullable;

/**
 * The terms that one derivative relation reaches from a start, in any number of steps. The search
 * is breadth-first and lazy: it goes only as far as the calls so far have needed.
 *
 * <p>Forwards along plus-terms it reads only the children of what it has reached. In the other
 * directions anybody's entry can be a link, so those are {@link OpenSearch}es: strangers' links are
 * followed last, and as far as their allowance goes.
 */
public final class DerivativeClosure {
  private final DerivativeRelations relations;
  private final Frame frame;
  private final Term start;
  private final boolean functional;
  private final boolean forwards;

  /** Null if the search is not open. */
  private final @Nullable OpenSearch open;

  private final TermSet found;
  private int expanded;

  /** How many terms were found without strangers' links; -1 until those have been followed. */
  private int knownCount = -1;

  DerivativeClosure(Frame frame, Term start, boolean functional, boolean forwards) {
    this(frame, start, functional, forwards, new TermSet());
  }

  /** A search that collects its terms in the given set, which is empty. */
  public DerivativeClosure(
      Frame frame, Term start, boolean functional, boolean forwards, TermSet found) {
    this.found = found;
    this.relations = DerivativeRelations.of(frame);
    this.frame = frame;
    this.start = start;
    this.functional = functional;
    this.forwards = forwards;
    this.open = functional && forwards ? null : OpenSearch.from(frame, start);
    found.add(start);
  }

  boolean isFrom(Term term, boolean alongPlus) {
    return functional == alongPlus && Order.same(start, term);
  }

  boolean reaches(Term term) {
    return reachesWithoutStrangers(term) || (!byStrangers().isEmpty() && found.contains(term));
  }

  boolean reachesWithoutStrangers(Term term) {
    while (!found.contains(term)) {
      if (!advance()) {
        return false;
      }
    }
    return true;
  }

  /**
   * As {@link #reaches}, for a search that is not open. It does not go on from the dead ends, and
   * adds to them all that it has found if it fails.
   */
  boolean reachesAvoiding(Term term, TermSet deadEnds) {
    while (!found.contains(term) && expanded < found.size()) {
      if (deadEnds.contains(found.get(expanded))) {
        expanded++;
      } else {
        advance();
      }
    }
    boolean reached = found.contains(term);
    for (int i = 0; !reached && i < found.size(); i++) {
      deadEnds.add(found.get(i));
    }
    return reached;
  }

  /**
   * The term at this index among those found without strangers' links, where 0 is the start; null
   * past the last.
   */
  public @Nullable Term get(int index) {
    while (index >= found.size()) {
      if (!advance()) {
        return null;
      }
    }
    return knownCount < 0 || index < knownCount ? found.get(index) : null;
  }

  /** The terms that only strangers' links lead to. */
  public List<Term> byStrangers() {
    if (knownCount < 0) {
      while (expanded < found.size()) {
        advance();
      }
      knownCount = found.size();
      if (open != null) {
        open.amongStrangers(frame, this::followStrangers);
      }
    }
    return IntStream.range(knownCount, found.size()).mapToObj(found::get).toList();
  }

  private void followStrangers(SearchScope strangers) {
    for (int i = 0; i < found.size(); i++) {
      if (i >= knownCount) {
        expandInKnown(found.get(i));
      }
      relations.expand(found.get(i), functional, forwards, strangers, found);
    }
  }

  private boolean advance() {
    if (expanded == found.size() || knownCount >= 0) {
      return false;
    }
    expandInKnown(found.get(expanded));
    expanded++; // Only now, since work on an allowance can end at any step and be asked for again.
    return true;
  }

  private void expandInKnown(Term term) {
    if (open == null) {
      relations.expandChildren(term, found);
    } else {
      relations.expand(term, functional, forwards, open.known(), found);
    }
  }
}
