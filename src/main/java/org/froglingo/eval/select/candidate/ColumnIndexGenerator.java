package org.froglingo.eval.select.candidate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.access.ColumnIndex;
import org.froglingo.access.IndexReader;
import org.froglingo.access.SearchScope;
import org.froglingo.eval.ApplicationNode;
import org.froglingo.eval.Frame;
import org.froglingo.eval.select.analysis.ConditionPart;
import org.froglingo.eval.select.analysis.Constraint;
import org.froglingo.eval.select.analysis.ConstraintBounds;
import org.froglingo.eval.select.analysis.NonNullApplication;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.graph.search.Bounds;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.TermSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@code $x} in {@code person $x age > 30} from the index of the key {@code age}, within any
 * bounds on the value. It is usable only if {@code person} is a plain table: it has no variable
 * cases, and no row is a reference to another term.
 *
 * @param argumentIndex which argument the variable is; the next argument is the key
 */
record ColumnIndexGenerator(
    SelectVariable variable,
    NonNullApplication application,
    int argumentIndex,
    List<Constraint> constraints,
    long needs)
    implements CandidateGenerator {
  /** The table, and the stored keys that the argument after the variable can mean in it. */
  private record TableKeys(Stored table, List<Term> keys, SearchScope scope) {}

  @Override
  public long estimate(Frame frame, long bound) {
    TableKeys column = tableKeys(frame);
    if (column == null) {
      return UNUSABLE;
    }
    Bounds bounds = ConstraintBounds.of(constraints, frame, bound).bounds();
    return column.keys.stream()
        .mapToLong(key -> frame.view().indexes().estimateWithKey(key, bounds, column.scope))
        .sum();
  }

  @Override
  public boolean implies(Expr clause, long bound) {
    return Constraint.includes(constraints, clause, bound);
  }

  @Override
  public boolean generate(Frame frame, long bound, CandidateSink sink) {
    TableKeys column = tableKeys(frame);
    if (column == null) {
      return false;
    }
    ConstraintBounds narrowed = ConstraintBounds.of(constraints, frame, bound);
    if (sink.onlyCounts() && counted(frame, column, narrowed, sink)) {
      return true;
    }
    TermSet seen = column.keys.size() > 1 ? new TermSet(frame.budget()::hold) : null;
    for (Term key : column.keys) {
      for (Entry entry : frame.view().indexes().withKey(key, narrowed.bounds(), column.scope)) {
        if (!sink.wantsMore()) {
          return true;
        }
        offerRow(column.table, entry, seen, seen == null && narrowed.proves(frame, entry), sink);
      }
    }
    return true;
  }

  /** Counts the rows in bounds without offering each, if the index alone can tell. */
  private boolean counted(
      Frame frame, TableKeys tableKeys, ConstraintBounds narrowed, CandidateSink sink) {
    Bounds bounds = narrowed.bounds();
    ColumnIndex column =
        narrowed.exact() && !bounds.isOneValue() && !variable.isHead() && tableKeys.keys.size() == 1
            ? ColumnIndex.of(
                frame.view(), tableKeys.table, tableKeys.keys.get(0), frame.budget()::stepMany)
            : null;
    if (column == null
        || column.hasNullRow()
        || (bounds.isAny() && !column.hasOnlyNumbersAndStrings())) {
      return false;
    }
    sink.addCount(column.countWithin(bounds));
    return true;
  }

  @Override
  public @Nullable ColumnJoin join(Frame frame, long bound) {
    ConditionPart value = Constraint.onlyEquation(constraints, bound);
    boolean fixed =
        application.node().isSpelledUpTo(argumentIndex)
            && application.node().argumentSpelling(argumentIndex + 1) != null;
    TableKeys tableKeys =
        value != null && fixed && !variable.isHead()
            ? tableKeys(frame, application.node().applyPrefix(frame, argumentIndex))
            : null;
    ColumnIndex column =
        tableKeys != null && tableKeys.keys.size() == 1
            ? ColumnIndex.of(
                frame.view(), tableKeys.table, tableKeys.keys.get(0), frame.budget()::stepMany)
            : null;
    return value == null || column == null
        ? null
        : new ColumnJoin(frame.home(), column, value, true);
  }

  @Override
  public boolean generateTopN(Frame frame, TopNHint hint, CandidateSink sink) {
    TableKeys column = tableKeys(frame);
    ConstraintBounds narrowed = ConstraintBounds.of(constraints, frame, 0);
    Bounds bounds = narrowed.bounds();
    if (column == null
        || column.keys.size() != 1
        || !hint.matchesIndexOrder(application, argumentIndex + 1, bounds)) {
      return false;
    }
    Iterable<Entry> entries =
        frame
            .view()
            .indexes()
            .withKeyByValue(column.keys.get(0), bounds, column.scope, hint.descending());
    if (entries != null) {
      hint.offerUntilEnough(
          entries,
          !variable.isHead(),
          sink,
          entry -> offerRow(column.table, entry, null, narrowed.proves(frame, entry), sink));
    }
    return entries != null;
  }

  private static void offerRow(
      Stored table, Entry cell, @Nullable TermSet seen, boolean proven, CandidateSink sink) {
    Stored row = cell.term().plus();
    if (row.plus().equals(table)
        && row.minus() instanceof Term id
        && (seen == null || seen.add(id))) {
      if (proven) {
        sink.offerProven(id);
      } else {
        sink.offerAdmitted(id);
      }
      sink.offerAliasesOf(id);
    }
  }

  private @Nullable TableKeys tableKeys(Frame frame) {
    return tableKeys(frame, application.reach(frame, argumentIndex));
  }

  private @Nullable TableKeys tableKeys(
      Frame frame, ApplicationNode.@Nullable AppliedPrefix appliedPrefix) {
    IndexReader indexReader = frame.view().indexes();
    if (appliedPrefix == null
        || !(appliedPrefix.function() instanceof Stored table)
        || frame.view().isHome(table)
        || !indexReader.hasOnlyDirectChildren(table)
        || !indexReader.hasNoCasesWithin(table)) {
      return null;
    }
    Spelling spelling = application.node().argumentSpelling(argumentIndex + 1);
    SearchScope scope = indexReader.childrenOf(table);
    Set<Term> keys =
        new LinkedHashSet<>(
            spelling == null ? List.of() : indexReader.keysSpelled(spelling, scope));
    if (application.node().key(appliedPrefix.frame(), argumentIndex + 1) instanceof Term key) {
      keys.add(key);
    }
    return new TableKeys(table, List.copyOf(keys), scope);
  }

  @Override
  public String describe(long bound) {
    return "the index of "
        + application.expr().arguments().get(argumentIndex + 1).span().text()
        + " in "
        + application.text(argumentIndex)
        + Constraint.describe(constraints, bound, "value");
  }
}
