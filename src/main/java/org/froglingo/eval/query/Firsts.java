package org.froglingo.eval.query;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Rows;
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
  private record First(Term variable, Value cell) {}

  private final Map<Term, First> byValue = new HashMap<>();
  private boolean allTerms = true;

  private Firsts() {}

  /** The values in the order of their first rows; null if some cell is no single term. */
  static @Nullable Value of(Frame frame, Condition condition, Columns columns) {
    Firsts firsts = new Firsts();
    int slot = condition.unknowns.get(0).slot;
    condition.search(
        frame,
        () -> firsts.add(frame, Bindings.term(frame.slot(slot)), columns.evaluate(frame, 0)));
    return !firsts.allTerms
        ? null
        : Rows.of(
            firsts.byValue.values().stream()
                .sorted(Comparator.comparing(First::variable, Order::compare))
                .map(first -> List.of(first.cell))
                .toList());
  }

  private boolean add(Frame frame, Term variable, Value cell) {
    if (!(cell instanceof Term value)) {
      allTerms = false;
    } else if (value != Special.VOID) {
      Term key = TermSet.key(value);
      First known = byValue.get(key);
      if (known == null) {
        frame.budget().row(2);
      }
      if (known == null || Order.compare(variable, known.variable) < 0) {
        byValue.put(key, new First(variable, cell));
      }
    }
    return allTerms;
  }
}
