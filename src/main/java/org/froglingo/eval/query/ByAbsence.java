package org.froglingo.eval.query;

import java.util.List;
import org.froglingo.access.Bounds;
import org.froglingo.access.Column;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Stored;

/**
 * From {@code $x k == null} for a row of a table: its rows, less those that the index at k has a
 * value for.
 */
record ByAbsence(Unknown unknown, Required required, Expr clause, long needs) implements Generator {
  /** Beyond this many index entries a row, looking into each row is quicker. */
  private static final int ENTRIES_A_ROW = 4;

  @Override
  public long estimate(Frame frame, long bound) {
    Keys keys = Keys.of(frame, unknown, required, bound, Narrowing.NONE);
    Stored table = keys == null ? null : keys.table();
    if (keys == null || table == null || !keys.single()) {
      return UNFIT;
    }
    long rows = frame.view().children(table).size();
    long entries = frame.view().indexes().estimateUsing(keys.keys().get(0), Bounds.ANY, table);
    return entries > rows * ENTRIES_A_ROW ? UNFIT : Math.max(0, rows - 1);
  }

  @Override
  public boolean implies(Expr other, long bound) {
    Constraint parent = Parent.clause(unknown, bound);
    return other == clause || (parent != null && parent.clause() == other);
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Keys keys = Keys.of(frame, unknown, required, bound, Narrowing.NONE);
    Stored table = keys == null ? null : keys.table();
    if (keys == null || table == null || !keys.single()) {
      return false;
    }
    Column column = offer.onlyCounts() ? keys.column(frame) : null;
    if (column != null && column.isPlain()) {
      offer.count(ByDependency.rows(frame, table) - column.countCells());
      return true;
    }
    List<Entry> rows = frame.view().children(table);
    IdSet filled = new IdSet();
    IdSet doubtful = new IdSet();
    for (Entry use : frame.view().indexes().using(keys.keys().get(0), table)) {
      frame.budget().step();
      (Narrowing.NONE.proves(frame, use) ? filled : doubtful).add(use.term().plus());
    }
    for (Entry row : rows) {
      frame.budget().step();
      if (!offer.isOpen()) {
        break;
      } else if (!filled.contains(row.term())) {
        offerRow(row, doubtful, offer);
      }
    }
    return true;
  }

  private static void offerRow(Entry row, IdSet doubtful, Offer offer) {
    if (row.assigner() == null && !row.term().hasVariable() && !doubtful.contains(row.term())) {
      offer.sure(row.term());
    } else {
      offer.entry(row);
    }
  }

  @Override
  public String describe(long bound) {
    return "the rows that are not in the index of "
        + required.expr().arguments().get(0).span().text();
  }
}
