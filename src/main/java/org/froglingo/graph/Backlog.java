package org.froglingo.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.froglingo.term.Stored;

/**
 * The entries with a constant that a {@link Draft} has yet to add to the indexes by value. Values
 * come in no order, so one at a time each would go to a leaf that is in no cache; many at once go
 * in the order of the index. The graph has it worked off before it reads those indexes.
 */
final class Backlog {
  /** Bounds the memory that sorting takes. */
  private static final int MOST = 1 << 20;

  private final Graph graph;
  private final Edit edit;
  private final Map<Stored, List<Entry>> uses = new HashMap<>();
  private List<Entry> constants = new ArrayList<>();

  Backlog(Graph graph, Edit edit) {
    this.graph = graph;
    this.edit = edit;
  }

  void add(Entry entry) {
    if (entry.key() instanceof Stored key) {
      uses.computeIfAbsent(key, unused -> new ArrayList<>()).add(entry);
    }
    constants.add(entry);
    if (constants.size() >= MOST) {
      indexAll();
    }
  }

  void indexAll() {
    if (!uses.isEmpty()) {
      List.copyOf(uses.keySet()).forEach(this::indexUses);
    }
    if (!constants.isEmpty()) {
      graph.constants = with(graph.constants, constants, Orderings.SAME_CONSTANT);
      constants = new ArrayList<>();
    }
  }

  void indexUses(Stored key) {
    List<Entry> added = uses.remove(key);
    if (added != null) {
      Tree<Entry> before = Objects.requireNonNullElse(graph.uses.get(key.id()), Tree.empty());
      graph.uses = graph.uses.with(key.id(), with(before, added, Orderings.ASSIGNER), edit);
    }
  }

  private Tree<Entry> with(Tree<Entry> index, List<Entry> added, Ordering<Entry> order) {
    long[] ranks = new long[added.size()];
    Arrays.setAll(ranks, i -> order.rank().applyAsLong(added.get(i)));
    Ranking ranking = new Ranking(ranks);
    Tree<Entry> tree = index;
    for (int place = 0; place < added.size(); place++) {
      tree = tree.with(added.get(ranking.position(place)), order, edit);
    }
    return tree;
  }
}
