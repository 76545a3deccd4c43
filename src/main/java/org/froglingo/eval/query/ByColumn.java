package org.froglingo.eval.query;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.access.Bounds;
import org.froglingo.access.Column;
import org.froglingo.access.Indexes;
import org.froglingo.eval.Application;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * From {@code f $x k}: the index by minus-term at k, within any bounds on the value. It serves when
 * f is a table of rows: no cases in it, and no row a reference to elsewhere.
 */
record ByColumn(
    Unknown unknown, Required required, int index, List<Constraint> constraints, long needs)
    implements Generator {
  /** The table, and the keys that k can select in it. */
  private record Keyed(Stored table, List<Term> keys) {}

  @Override
  public long estimate(Frame frame, long bound) {
    Keyed column = column(frame);
    if (column == null) {
      return UNFIT;
    }
    Bounds bounds = Narrowing.of(constraints, frame, bound).bounds();
    return column.keys.stream()
        .mapToLong(key -> frame.view().indexes().estimateUsing(key, bounds, column.table))
        .sum();
  }

  @Override
  public boolean implies(Expr clause, long bound) {
    return Constraint.includes(constraints, clause, bound);
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Keyed column = column(frame);
    if (column == null) {
      return false;
    }
    Narrowing narrowing = Narrowing.of(constraints, frame, bound);
    TermSet seen = column.keys.size() > 1 ? new TermSet() : null;
    for (Term key : column.keys) {
      for (Entry entry : frame.view().indexes().using(key, narrowing.bounds(), column.table)) {
        if (!offer.isOpen()) {
          return true;
        }
        offerRow(column.table, entry, seen, seen == null && narrowing.proves(frame, entry), offer);
      }
    }
    return true;
  }

  @Override
  public @Nullable Join join(Frame frame, long bound) {
    Operand value = Constraint.onlyEquation(constraints, bound);
    boolean fixed =
        required.node().isSpelledUpTo(index) && required.node().argumentSpelling(index + 1) != null;
    Keyed keyed =
        value != null && fixed && !unknown.isHead
            ? column(frame, required.node().reach(frame, index))
            : null;
    Column column =
        keyed != null && keyed.keys.size() == 1
            ? Column.of(frame.view(), keyed.table, keyed.keys.get(0), frame.budget()::take)
            : null;
    return value == null || column == null ? null : new Join(frame.home(), column, value, true);
  }

  @Override
  public boolean generateFirst(Frame frame, Lead lead, Offer offer) {
    Keyed column = column(frame);
    Narrowing narrowing = Narrowing.of(constraints, frame, 0);
    Bounds bounds = narrowing.bounds();
    if (column == null || column.keys.size() != 1 || !lead.follows(required, index + 1, bounds)) {
      return false;
    }
    Iterable<Entry> entries =
        frame
            .view()
            .indexes()
            .usingInOrder(column.keys.get(0), bounds, column.table, lead.descending());
    if (entries != null) {
      lead.walk(
          entries,
          !unknown.isHead,
          offer,
          entry -> offerRow(column.table, entry, null, narrowing.proves(frame, entry), offer));
    }
    return entries != null;
  }

  private static void offerRow(
      Stored table, Entry cell, @Nullable TermSet seen, boolean sure, Offer offer) {
    Stored row = cell.term().plus();
    if (row.plus().equals(table)
        && row.minus() instanceof Term id
        && (seen == null || seen.add(id))) {
      if (sure) {
        offer.sure(id);
      } else {
        offer.admitted(id);
      }
      offer.aliasesOf(id);
    }
  }

  private @Nullable Keyed column(Frame frame) {
    return column(frame, required.reach(frame, index));
  }

  private @Nullable Keyed column(Frame frame, Application.@Nullable Reached reached) {
    Indexes indexes = frame.view().indexes();
    if (reached == null
        || !(reached.function() instanceof Stored table)
        || frame.view().isHome(table)
        || !indexes.hasOnlyDirectChildren(table)
        || !indexes.hasOnlyKeys(table)) {
      return null;
    }
    Spelling spelling = required.node().argumentSpelling(index + 1);
    Set<Term> keys =
        spelling == null ? new LinkedHashSet<>() : indexes.keysSpelled(spelling, table);
    if (required.node().key(reached.frame(), index + 1) instanceof Term key) {
      keys.add(key);
    }
    return new Keyed(table, List.copyOf(keys));
  }

  @Override
  public String describe(long bound) {
    return "the index of "
        + required.expr().arguments().get(index + 1).span().text()
        + " in "
        + required.text(index)
        + Constraint.describe(constraints, bound, "value");
  }
}
