package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Order;
import org.froglingo.term.Term;
import org.froglingo.term.Value;

/**
 * The sort clause: stable, in term order, and with a limit it keeps only the rows that can be
 * shown.
 */
final class Sorting {
  private static final class Keyed {
    final Row row;
    final Term[] keys;
    final int position;

    Keyed(Row row, Term[] keys, int position) {
      this.row = row;
      this.keys = keys;
      this.position = position;
    }
  }

  private Sorting() {}

  /** At least the first {@code wanted} rows, in order. */
  static List<Row> first(
      Frame frame, List<Row> rows, List<Expr.Select.Sort> sorts, Columns columns, int wanted) {
    if (sorts.isEmpty() || wanted == 0) {
      return rows;
    }
    Comparator<Keyed> order = (a, b) -> compare(frame, sorts, a, b);
    boolean few = wanted < rows.size() / 2;
    PriorityQueue<Keyed> best = new PriorityQueue<>(order.reversed());
    List<Keyed> kept = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Term[] keys = new Term[sorts.size()];
      for (int k = 0; k < keys.length; k++) {
        Value cell = columns.cell(frame, rows.get(i), sorts.get(k).column(), i);
        Term term = Values.asTerm(cell);
        keys[k] = term != null ? term : frame.term(Node.of(Values.shown(cell)));
      }
      Keyed keyed = new Keyed(rows.get(i), keys, i);
      if (!few) {
        kept.add(keyed);
      } else if (best.size() < wanted) {
        best.add(keyed);
      } else if (order.compare(keyed, best.element()) < 0) {
        best.remove();
        best.add(keyed);
      }
    }
    kept.addAll(best);
    kept.sort(order);
    return kept.stream().map(keyed -> keyed.row).toList();
  }

  private static int compare(Frame frame, List<Expr.Select.Sort> sorts, Keyed a, Keyed b) {
    frame.budget().step();
    for (int k = 0; k < a.keys.length; k++) {
      int order = Order.compare(a.keys[k], b.keys[k]);
      if (order != 0) {
        return sorts.get(k).descending() ? -order : order;
      }
    }
    return Integer.compare(a.position, b.position);
  }
}
