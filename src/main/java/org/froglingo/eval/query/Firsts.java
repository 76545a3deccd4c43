package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.access.Column;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Rows;
import org.froglingo.eval.Values;
import org.froglingo.term.Order;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds each value of a select's only column and its first row, without keeping or sorting the
 * rest.
 */
final class Firsts {
  private record First(Term variable, Term cell) {}

  private final Map<Term, First> byValue = new HashMap<>();
  private boolean allTerms = true;

  private Firsts() {}

  /** The values in the order of their first rows; null if some cell is no single term. */
  static @Nullable Value of(
      Frame frame, Condition condition, Columns columns, @Nullable Covering covering) {
    Firsts firsts = new Firsts();
    int slot = condition.unknowns.get(0).slot;
    Column column = covering == null ? null : covering.column(frame);
    if (column != null) {
      column.forEachValue((row, cell) -> firsts.add(frame, row, cell));
    } else {
      condition.search(
          frame,
          () -> firsts.add(frame, Bindings.term(frame.slot(slot)), columns.evaluate(frame, 0)));
    }
    if (!firsts.allTerms) {
      return null;
    }
    List<First> found = new ArrayList<>(firsts.byValue.values());
    found.sort((a, b) -> Order.compare(a.variable, b.variable));
    List<List<Value>> rows = new ArrayList<>(found.size());
    found.forEach(first -> rows.add(List.of(first.cell)));
    return Rows.of(rows);
  }

  private boolean add(Frame frame, Term variable, Value cell) {
    Term value = Values.asTerm(cell);
    if (value == null) {
      allTerms = false;
    } else if (value != Special.VOID) {
      Term key = TermSet.key(value);
      First known = byValue.get(key);
      if (known == null) {
        frame.budget().row(2);
      }
      if (known == null || Order.compare(variable, known.variable) < 0) {
        byValue.put(key, new First(variable, value));
      }
    }
    return allTerms;
  }
}
