package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Canon;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;

/** Puts bindings in term order, by their variables from the first. */
final class Bindings {
  private static final class Ranked {
    final long rank;
    final Value[] binding;

    Ranked(long rank, Value[] binding) {
      this.rank = rank;
      this.binding = binding;
    }
  }

  private Bindings() {}

  static void sort(Budget budget, List<Value[]> bindings) {
    int sorted = 1;
    while (sorted < bindings.size()
        && compare(bindings.get(sorted - 1), bindings.get(sorted), bindings.get(0).length) <= 0) {
      sorted++;
    }
    if (sorted >= bindings.size()) {
      return;
    }
    Ranked[] ranked = ranked(bindings);
    Arrays.sort(
        ranked,
        (a, b) -> {
          budget.step();
          return a.rank != b.rank
              ? Long.compare(a.rank, b.rank)
              : compare(a.binding, b.binding, a.binding.length);
        });
    for (int i = 0; i < ranked.length; i++) {
      bindings.set(i, ranked[i].binding);
    }
  }

  /** The rows of one table, as most results are, go by the ranks of their keys. */
  private static Ranked[] ranked(List<Value[]> bindings) {
    Stored table = term(bindings.get(0)[0]) instanceof Stored first ? first.plus() : Stored.GONE;
    boolean siblings = true;
    for (Value[] binding : bindings) {
      siblings &=
          term(binding[0]) instanceof Stored row && !row.isRoot() && row.plus().equals(table);
    }
    Ranked[] ranked = new Ranked[bindings.size()];
    for (int i = 0; i < ranked.length; i++) {
      Term first = term(bindings.get(i)[0]);
      ranked[i] =
          new Ranked(Order.rank(siblings ? ((Stored) first).minus() : first), bindings.get(i));
    }
    return ranked;
  }

  /** Of sorted bindings, the first of each run that agrees in so many variables. */
  static List<Value[]> distinct(List<Value[]> sorted, int variables) {
    List<Value[]> distinct = new ArrayList<>();
    for (Value[] binding : sorted) {
      if (distinct.isEmpty()
          || compare(distinct.get(distinct.size() - 1), binding, variables) != 0) {
        distinct.add(binding);
      }
    }
    return distinct;
  }

  private static int compare(Value[] a, Value[] b, int variables) {
    int order = 0;
    for (int i = 0; order == 0 && i < variables; i++) {
      order =
          (a[i] instanceof Stored x && b[i] instanceof Stored y)
              ? Order.compareStored(x, y)
              : Order.compare(term(a[i]), term(b[i]));
    }
    return order;
  }

  static Term term(Value bound) {
    return bound instanceof Stored stored
        ? stored
        : bound instanceof Canon canon ? canon.entry().term() : (Term) bound;
  }
}
