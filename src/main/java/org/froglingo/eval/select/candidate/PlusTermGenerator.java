package org.froglingo.eval.select.candidate;

import java.util.List;
import org.froglingo.access.ColumnIndex;
import org.froglingo.eval.Frame;
import org.froglingo.eval.scope.OpenSearch;
import org.froglingo.eval.select.analysis.ArgumentKeys;
import org.froglingo.eval.select.analysis.ConditionPart;
import org.froglingo.eval.select.analysis.Constraint;
import org.froglingo.eval.select.analysis.ConstraintBounds;
import org.froglingo.eval.select.analysis.NonNullApplication;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.eval.select.analysis.Tie;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.TermSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@code $x} in {@code $x age > 30}. The index of the key {@code age} lists the entries that
 * end in it, within any bounds on the value; the candidates are their plus-terms.
 */
record PlusTermGenerator(
    SelectVariable variable,
    NonNullApplication application,
    List<Constraint> constraints,
    long needs)
    implements CandidateGenerator {
  @Override
  public boolean isOpen(long bound) {
    return Tie.clause(variable, bound) == null;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    ConstraintBounds narrowed = ConstraintBounds.of(constraints, frame, bound);
    ArgumentKeys keys = ArgumentKeys.of(frame, variable, application, bound, narrowed);
    if (keys == null) {
      return UNUSABLE;
    }
    long size = keys.tie() == null ? 0 : keys.others().size();
    for (Term key : keys.keys()) {
      size += frame.view().indexes().estimateWithKey(key, narrowed.bounds(), keys.scope());
    }
    return size;
  }

  @Override
  public boolean implies(Expr clause, long bound) {
    Constraint parent = Tie.clause(variable, bound);
    return Constraint.includes(constraints, clause, bound)
        || (parent != null && parent.clause() == clause);
  }

  @Override
  public boolean generate(Frame frame, long bound, CandidateSink sink) {
    ConstraintBounds narrowed = ConstraintBounds.of(constraints, frame, bound);
    ArgumentKeys keys = ArgumentKeys.of(frame, variable, application, bound, narrowed);
    if (keys == null) {
      return false;
    }
    offerAll(frame, keys, narrowed, sink);
    if (keys.tie() == null) {
      offerStrangers(frame, keys, narrowed, sink);
      sink.offerUnresolved();
    }
    return true;
  }

  private void offerStrangers(
      Frame frame, ArgumentKeys keys, ConstraintBounds narrowed, CandidateSink sink) {
    if (sink.wantsMore()) {
      OpenSearch.of(frame)
          .amongStrangers(
              frame,
              scope -> offerAll(frame, keys.inScope(frame, variable, scope), narrowed, sink));
    }
  }

  private void offerAll(
      Frame frame, ArgumentKeys keys, ConstraintBounds narrowed, CandidateSink sink) {
    TermSet seen = keys.keys().size() > 1 ? new TermSet(frame.budget()::hold) : null;
    for (Term key : keys.keys()) {
      for (Entry use : frame.view().indexes().withKey(key, narrowed.bounds(), keys.scope())) {
        if (!sink.wantsMore()) {
          return;
        } else if (seen == null || seen.add(use.term().plus())) {
          offerFunction(frame, keys, narrowed, use, sink);
        }
      }
    }
    for (int i = 0; i < keys.others().size() && sink.wantsMore(); i++) {
      sink.offerTerm(keys.others().get(i));
      if (keys.tie() == null) {
        sink.offerAliasesOf(keys.others().get(i));
      }
    }
  }

  @Override
  public @Nullable ColumnJoin join(Frame frame, long bound) {
    ConditionPart value = Constraint.onlyEquation(constraints, bound);
    ArgumentKeys keys =
        value != null && ArgumentKeys.dependOnlyOnHome(application, Tie.clause(variable, bound))
            ? ArgumentKeys.readIn(frame, frame, variable, application, bound)
            : null;
    ColumnIndex column = keys == null ? null : keys.column(frame);
    return value == null || column == null
        ? null
        : new ColumnJoin(frame.home(), column, value, false);
  }

  @Override
  public boolean generateTopN(Frame frame, TopNHint hint, CandidateSink sink) {
    ConstraintBounds narrowed = ConstraintBounds.of(constraints, frame, 0);
    ArgumentKeys keys = ArgumentKeys.of(frame, variable, application, 0, narrowed);
    if (keys == null
        || !keys.isSingleKey()
        || !keys.others().isEmpty()
        || (keys.tie() == null && variable.kind() == SelectVariable.Kind.ALL)
        || !hint.matchesIndexOrder(application, 0, narrowed.bounds())) {
      return false;
    }
    Iterable<Entry> uses =
        frame
            .view()
            .indexes()
            .withKeyByValue(keys.keys().get(0), narrowed.bounds(), keys.scope(), hint.descending());
    if (uses != null) {
      hint.offerUntilEnough(
          uses, keys.table() != null, sink, use -> offerFunction(frame, keys, narrowed, use, sink));
      if (keys.tie() == null) {
        offerStrangers(frame, keys, narrowed, sink);
      }
    }
    return uses != null;
  }

  private void offerFunction(
      Frame frame, ArgumentKeys keys, ConstraintBounds narrowed, Entry use, CandidateSink sink) {
    Stored function = use.term().plus();
    Tie tie = keys.tie();
    if (function.hasVariable() || (tie != null && !tie.admits(function))) {
      frame.budget().step();
      return;
    }
    boolean proven =
        keys.isSingleKey()
            && (tie != null || frame.view().reads(function))
            && narrowed.proves(frame, use);
    if (proven) {
      sink.offerProven(function);
    } else {
      sink.offerTerm(function);
    }
    if (tie == null) {
      sink.offerAliasesOf(function);
    }
  }

  @Override
  public String describe(long bound) {
    return "the index of "
        + application.expr().arguments().get(0).span().text()
        + Constraint.describe(constraints, bound, "value");
  }
}
