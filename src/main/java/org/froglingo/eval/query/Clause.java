package org.froglingo.eval.query;

import java.util.List;

/**
 * One conjunct of a condition.
 *
 * @param sources the ways in which it can suggest values for a variable
 * @param branches if it is an {@code or}, the conjuncts of each alternative
 */
record Clause(Operand test, List<Generator> sources, List<List<Clause>> branches) {
  List<Clause> removedFrom(List<Clause> clauses) {
    return clauses.stream().filter(other -> !isSameAs(other)).toList();
  }

  boolean isSameAs(Clause other) {
    return other.test.node() == test.node();
  }
}
