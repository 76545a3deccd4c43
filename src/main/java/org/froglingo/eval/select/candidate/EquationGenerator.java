package org.froglingo.eval.select.candidate;

import java.util.List;
import org.froglingo.eval.Frame;
import org.froglingo.eval.select.analysis.ConditionPart;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.eval.select.analysis.Tie;
import org.froglingo.eval.select.analysis.VariableDomain;
import org.froglingo.term.Term;

/**
 * Finds {@code $x} in {@code $x == t}. The candidates are the value of t (or each value, if t is a
 * list of rows) and the stored terms that reduce to it.
 */
record EquationGenerator(SelectVariable variable, ConditionPart other)
    implements CandidateGenerator {
  @Override
  public long needs() {
    return other.needs();
  }

  @Override
  public boolean isExact() {
    return variable.kind() == SelectVariable.Kind.NORMAL;
  }

  @Override
  public boolean isOpen(long bound) {
    return variable.kind() != SelectVariable.Kind.NORMAL && Tie.clause(variable, bound) == null;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    if (variable.kind() == SelectVariable.Kind.NORMAL) {
      return other.countTerms(frame);
    }
    List<Term> values = other.terms(frame);
    return isUnusable(values)
        ? UNUSABLE
        : values.stream()
            .mapToLong(
                value ->
                    1L
                        + frame
                            .view()
                            .indexes()
                            .estimateWithValue(value, scopeForEstimate(frame, bound)))
            .sum();
  }

  @Override
  public boolean generate(Frame frame, long bound, CandidateSink sink) {
    List<Term> values = other.terms(frame);
    if (isUnusable(values)) {
      return false;
    }
    frame.budget().hold((long) Long.BYTES * values.size());
    for (int i = 0; i < values.size() && sink.wantsMore(); i++) {
      if (VariableDomain.admitsEquated(frame, variable, values.get(i))) {
        sink.offerAdmitted(values.get(i));
      }
      sink.offerAliasesOf(values.get(i));
    }
    sink.offerUnresolved();
    return true;
  }

  /**
   * {@code $x == null} has no candidate, unless the variable takes all entries. Then it matches the
   * entries whose value is null, and no index lists those.
   */
  private boolean isUnusable(List<Term> values) {
    return values.isEmpty() && variable.kind() == SelectVariable.Kind.ALL;
  }

  @Override
  public String describe(long bound) {
    return "the terms equal to " + other.text();
  }
}
