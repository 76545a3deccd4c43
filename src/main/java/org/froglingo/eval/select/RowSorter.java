package org.froglingo.eval.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.froglingo.term.cost.ChargedOrder;

/**
 * Applies a select's {@code sort}: stable, and in term order. With a small limit it keeps only the
 * best rows in a heap, and does not sort the rest.
 */
final class RowSorter {
  private static final class SortableRow {
    final PendingRow row;
    final Term[] keys;
    final int position;

    SortableRow(PendingRow row, Term[] keys, int position) {
      this.row = row;
      this.keys = keys;
      this.position = position;
    }
  }

  private RowSorter() {}

  /** At least the first {@code wanted} rows, in order. */
  static List<PendingRow> sortFirst(
      Frame frame,
      List<PendingRow> rows,
      List<Expr.Select.Sort> given,
      SelectColumns columns,
      int wanted) {
    if (given.isEmpty() || wanted == 0) {
      return rows;
    }
    List<Expr.Select.Sort> sorts =
        given.stream()
            .map(
                sort ->
                    new Expr.Select.Sort(columns.sortColumn(frame, sort), null, sort.descending()))
            .toList();
    Comparator<SortableRow> order = (a, b) -> compare(frame, sorts, a, b);
    boolean few = wanted < rows.size() / 2;
    PriorityQueue<SortableRow> best = new PriorityQueue<>(order.reversed());
    List<SortableRow> kept = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      frame.budget().countArray(sorts.size());
      Term[] keys = new Term[sorts.size()];
      PendingRow row = rows.get(i);
      int position = i;
      if (row.isStrangers) {
        columns.forStrangers(
            frame, row, () -> fillKeys(frame, row, position, sorts, columns, keys));
      } else {
        fillKeys(frame, row, position, sorts, columns, keys);
      }
      if (row.isDropped) {
        continue;
      }
      SortableRow sortableRow = new SortableRow(rows.get(i), keys, i);
      if (!few) {
        kept.add(sortableRow);
      } else if (best.size() < wanted) {
        best.add(sortableRow);
      } else if (order.compare(sortableRow, best.element()) < 0) {
        best.remove();
        best.add(sortableRow);
      }
    }
    kept.addAll(best);
    kept.sort(order);
    return kept.stream().map(sortableRow -> sortableRow.row).toList();
  }

  private static void fillKeys(
      Frame frame,
      PendingRow row,
      int position,
      List<Expr.Select.Sort> sorts,
      SelectColumns columns,
      Term[] keys) {
    for (int k = 0; k < keys.length; k++) {
      Value cell = columns.cell(frame, row, sorts.get(k).column(), position);
      Term term = Values.asTerm(cell);
      keys[k] = term != null ? term : frame.term(Node.of(Values.shown(cell)));
    }
  }

  private static int compare(
      Frame frame, List<Expr.Select.Sort> sorts, SortableRow a, SortableRow b) {
    for (int k = 0; k < a.keys.length; k++) {
      int order = ChargedOrder.compare(frame.budget(), a.keys[k], b.keys[k]);
      if (order != 0) {
        return sorts.get(k).descending() ? -order : order;
      }
    }
    return Integer.compare(a.position, b.position);
  }
}
