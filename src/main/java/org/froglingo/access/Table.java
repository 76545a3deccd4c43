package org.froglingo.access;

import org.froglingo.graph.Edit;
import org.froglingo.graph.IdMap;
import org.froglingo.graph.Ordering;
import org.froglingo.graph.Tree;
import org.jspecify.annotations.Nullable;

/** Immutable rows by id, with two sorted indexes. */
record Table<R>(
    IdMap<R> byId, Tree<R> first, Tree<R> second, Ordering<R> firstOrder, Ordering<R> secondOrder) {
  static <R> Table<R> empty(Ordering<R> firstOrder, Ordering<R> secondOrder) {
    return new Table<>(IdMap.empty(), Tree.empty(), Tree.empty(), firstOrder, secondOrder);
  }

  /** This table with the row under the id, or without the id if the row is null. */
  Table<R> with(long id, @Nullable R row) {
    Edit edit = new Edit();
    R old = byId.get(id);
    return new Table<>(
        byId.with(id, row, edit),
        replace(first, old, row, firstOrder, edit),
        replace(second, old, row, secondOrder, edit),
        firstOrder,
        secondOrder);
  }

  private static <R> Tree<R> replace(
      Tree<R> tree, @Nullable R old, @Nullable R row, Ordering<R> order, Edit edit) {
    Tree<R> rest = old == null ? tree : tree.without(old, order, edit);
    return row == null ? rest : rest.with(row, order, edit);
  }
}
