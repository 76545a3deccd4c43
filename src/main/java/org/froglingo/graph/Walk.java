package org.froglingo.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.froglingo.term.Stored;

/** Visits a term and those under it in term order, without recursion. */
final class Walk implements Iterator<Entry> {
  private final Graph graph;
  private final Deque<Iterator<Entry>> open = new ArrayDeque<>();

  Walk(Graph graph, Stored root) {
    this.graph = graph;
    Entry first = graph.entry(root);
    if (first != null) {
      open.push(List.of(first).iterator());
    }
  }

  @Override
  public boolean hasNext() {
    while (!open.isEmpty() && !open.element().hasNext()) {
      open.pop();
    }
    return !open.isEmpty();
  }

  @Override
  public Entry next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Entry entry = open.element().next();
    if (entry.assigner() == null) {
      open.push(graph.children(entry.term()).iterator());
    }
    return entry;
  }
}
