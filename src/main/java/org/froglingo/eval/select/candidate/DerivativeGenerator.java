package org.froglingo.eval.select.candidate;

import java.util.List;
import org.froglingo.access.IndexReader;
import org.froglingo.eval.Frame;
import org.froglingo.eval.derivative.DerivativeClosure;
import org.froglingo.eval.derivative.DerivativeRelations;
import org.froglingo.eval.scope.OpenSearch;
import org.froglingo.eval.scope.StrangersWork;
import org.froglingo.eval.select.analysis.ConditionPart;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.graph.search.Bounds;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.TermSet;

/**
 * Finds the variable on one side of a derivative operator, as in {@code $x <=+ JFK}, by following
 * the relation from the other side.
 *
 * @param other the operand on the other side
 * @param forwards whether the variable is the derivative (left) side
 */
record DerivativeGenerator(
    SelectVariable variable, Operator operator, ConditionPart other, boolean forwards)
    implements CandidateGenerator {
  /** For estimates: a closure is assumed to be this many times as large as its first step. */
  private static final int FAN_OUT = 32;

  @Override
  public long needs() {
    return other.needs();
  }

  @Override
  public boolean isExact() {
    return variable.kind() != SelectVariable.Kind.ALL;
  }

  @Override
  public boolean isOpen(long bound) {
    return !forwards || !operator.isFunctional();
  }

  @Override
  public long estimate(Frame frame, long bound) {
    Term term = other.term(frame);
    if (term == null) {
      return 0;
    }
    IndexReader indexReader = frame.view().indexes();
    long direct;
    if (!forwards) {
      direct = indexReader.estimateWithValue(term, OpenSearch.from(frame, term).known());
    } else if (operator.isFunctional()) {
      direct = term instanceof Stored plus ? frame.view().children(plus).size() : 0;
    } else {
      direct = indexReader.estimateWithKey(term, Bounds.ANY, OpenSearch.from(frame, term).known());
    }
    return 1 + direct * (operator.isRecursive() ? FAN_OUT : 1);
  }

  @Override
  public boolean generate(Frame frame, long bound, CandidateSink sink) {
    Term start = other.term(frame);
    if (start == null) {
      return true;
    }
    if (operator.isRecursive()) {
      offerClosure(frame, start, sink);
    } else {
      offerStep(frame, start, bound, sink);
    }
    sink.offerUnresolved();
    return true;
  }

  private void offerClosure(Frame frame, Term start, CandidateSink sink) {
    sink.offerTerm(start);
    sink.offerAliasesOf(start);
    DerivativeClosure closure =
        new DerivativeClosure(
            frame, start, operator.isFunctional(), forwards, new TermSet(frame.budget()::hold));
    for (int index = 1; sink.wantsMore(); index++) {
      Term term = closure.get(index);
      if (term == null) {
        List<Term> rest = closure.byStrangers();
        if (!rest.isEmpty()) {
          StrangersWork.search(frame, () -> rest.forEach(other -> offer(other, sink)));
        }
        return;
      }
      offer(term, sink);
    }
  }

  private void offerStep(Frame frame, Term start, long bound, CandidateSink sink) {
    DerivativeRelations relations = DerivativeRelations.of(frame);
    TermSet found = new TermSet(frame.budget()::hold);
    if (!isOpen(bound)) {
      relations.expandChildren(start, found);
      offerFrom(0, found, sink);
      return;
    }
    OpenSearch.from(frame, start)
        .inBoth(
            frame,
            scope -> {
              int offered = found.size();
              relations.expand(start, operator.isFunctional(), forwards, scope, found);
              offerFrom(offered, found, sink);
            });
  }

  private static void offerFrom(int first, TermSet terms, CandidateSink sink) {
    for (int i = first; i < terms.size(); i++) {
      offer(terms.get(i), sink);
    }
  }

  private static void offer(Term term, CandidateSink sink) {
    if (sink.wantsMore()) {
      sink.offerPart(term);
      sink.offerAliasesOf(term);
    }
  }

  @Override
  public String describe(long bound) {
    return (operator.isRecursive() ? "the closure " : "one step ")
        + (forwards ? "from " : "back from ")
        + other.text()
        + " along "
        + (operator.isFunctional() ? "plus" : "minus")
        + "-terms";
  }
}
