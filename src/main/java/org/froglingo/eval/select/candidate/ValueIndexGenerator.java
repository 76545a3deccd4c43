package org.froglingo.eval.select.candidate;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.froglingo.access.IndexReader;
import org.froglingo.access.SearchScope;
import org.froglingo.eval.ApplicationNode;
import org.froglingo.eval.Frame;
import org.froglingo.eval.derivative.DerivativeRelations;
import org.froglingo.eval.derivative.TermParts;
import org.froglingo.eval.select.analysis.Constraint;
import org.froglingo.eval.select.analysis.ConstraintBounds;
import org.froglingo.eval.select.analysis.NonNullApplication;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.graph.Entry;
import org.froglingo.graph.search.Bounds;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.TermSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@code $x} in {@code owner $x == Bob} or {@code $x $y == Bob}, from the index of the
 * entries that reduce to {@code Bob}.
 *
 * @param isHead whether the variable is the head of an application with one argument; otherwise it
 *     is the last argument
 */
record ValueIndexGenerator(
    SelectVariable variable,
    NonNullApplication application,
    boolean isHead,
    List<Constraint> constraints,
    long needs)
    implements CandidateGenerator {
  /** The value sought, and the function that must give it if that is known. */
  private record Sought(Term value, @Nullable Stored function) {}

  @Override
  public boolean isOpen(long bound) {
    return isHead;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    Sought sought = sought(frame, bound);
    if (sought == null) {
      return UNUSABLE;
    }
    IndexReader indexReader = frame.view().indexes();
    SearchScope scope =
        sought.function == null
            ? scopeForEstimate(frame, bound)
            : indexReader.childrenOf(sought.function);
    return 1L + indexReader.estimateWithValue(sought.value, scope);
  }

  @Override
  public boolean generate(Frame frame, long bound, CandidateSink sink) {
    Sought sought = sought(frame, bound);
    if (sought == null) {
      return false;
    }
    TermSet seen = new TermSet(frame.budget()::hold);
    Entry bare = sought.value instanceof Stored term ? frame.view().entry(term) : null;
    offerParts(frame, bare == null ? List.of() : List.of(bare), sought, seen, sink);
    Consumer<SearchScope> search =
        scope -> {
          DerivativeRelations relations = DerivativeRelations.of(frame);
          offerParts(frame, relations.holders(sought.value, scope), sought, seen, sink);
          offerParts(frame, relations.unresolved(scope), sought, seen, sink);
        };
    if (sought.function == null) {
      sink.search(search);
    } else {
      search.accept(frame.view().indexes().childrenOf(sought.function));
    }
    return true;
  }

  private void offerParts(
      Frame frame, Iterable<Entry> entries, Sought sought, TermSet seen, CandidateSink sink) {
    for (Entry entry : entries) {
      frame.budget().step();
      Term part = TermParts.part(entry.term(), isHead);
      if (!sink.wantsMore()) {
        return;
      } else if (part != null
          && !entry.term().hasVariable()
          && (isHead || Objects.equals(entry.term().plus(), sought.function))
          && seen.add(part)) {
        if (isHead) {
          sink.offerTerm(part);
        } else {
          sink.offerAdmitted(part);
        }
        sink.offerAliasesOf(part);
      }
    }
  }

  private @Nullable Sought sought(Frame frame, long bound) {
    Bounds bounds = ConstraintBounds.of(constraints, frame, bound).bounds();
    Term value = bounds.isOneValue() ? bounds.low() : null;
    if (value == null || isHead) {
      return value == null || variable.mayBeHome() ? null : new Sought(value, null);
    }
    ApplicationNode.AppliedPrefix appliedPrefix =
        application.reach(frame, application.expr().arguments().size() - 1);
    return appliedPrefix != null
            && appliedPrefix.function() instanceof Stored function
            && NonNullApplication.isTable(frame, function)
        ? new Sought(value, function)
        : null;
  }

  @Override
  public String describe(long bound) {
    return "the index of values" + Constraint.describe(constraints, bound, "value");
  }
}
