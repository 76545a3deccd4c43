package org.froglingo.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.graph.tree.BPlusTree;
import org.froglingo.graph.tree.EditToken;
import org.froglingo.graph.tree.RankedOrder;
import org.froglingo.term.Constant;
import org.froglingo.term.Stored;
import org.froglingo.term.cost.Cost;

/**
 * The entries with a constant that a {@link GraphDraft} has yet to add to the indexes by value.
 * Values arrive in any order, so adding each at once would miss the processor's cache every time.
 * They are sorted and added as a batch instead, before the graph reads those indexes or is frozen.
 */
final class PendingIndexEntries {
  /** Bounds the memory that sorting takes. */
  private static final int MAX_PENDING = 1 << 20;

  /**
   * An index that is this many times smaller than a batch is added to the batch, and not the
   * reverse.
   */
  private static final int REBUILT_BELOW = 8;

  private static final int FEW_PARTS = 32;
  private static final int FEW_STEPS = 64;

  private final Graph graph;
  private final EditToken edit;
  private final Map<Stored, List<Entry>> uses = new HashMap<>();
  private List<Entry> constants = new ArrayList<>();

  PendingIndexEntries(Graph graph, EditToken edit) {
    this.graph = graph;
    this.edit = edit;
  }

  /**
   * Only such an entry may wait. A batch cannot be stopped, so the others are indexed one by one,
   * between a statement's looks at its time limit.
   */
  static boolean isQuickToCompare(Entry entry) {
    Stored term = entry.term();
    return Stored.partsOf(term.plus(), term.minus()) <= FEW_PARTS
        && Cost.toPrint(term) + Cost.of(IndexOrders.constant(entry)) <= FEW_STEPS;
  }

  void add(Entry entry) {
    if (entry.key() instanceof Stored key) {
      uses.computeIfAbsent(key, unused -> new ArrayList<>()).add(entry);
    }
    constants.add(entry);
    if (constants.size() >= MAX_PENDING) {
      indexAll();
    }
  }

  void indexAll() {
    if (!uses.isEmpty()) {
      List.copyOf(uses.keySet()).forEach(this::indexUses);
    }
    if (!constants.isEmpty()) {
      graph.constants = withAll(graph.constants, constants, IndexOrders.SAME_CONSTANT);
      constants = new ArrayList<>();
    }
  }

  void indexUses(Stored key) {
    List<Entry> added = uses.remove(key);
    if (added == null) {
      return;
    }
    Map<Stored, List<Entry>> byRoot = new HashMap<>();
    for (Entry entry : added) {
      byRoot
          .computeIfAbsent(UsePartition.rootFor(entry.term()), root -> new ArrayList<>())
          .add(entry);
    }
    byRoot.forEach(
        (root, entries) -> {
          UsePartition before = UsePartition.at(graph.uses.get(key.id()), root);
          int nonCells = before.nonCells();
          for (Entry entry : entries) {
            nonCells += UsePartition.isCell(root, entry.term()) ? 0 : 1;
          }
          new UsePartition(root, withAll(before.entries(), entries, IndexOrders.ASSIGNER), nonCells)
              .storeIn(graph, key, edit);
        });
  }

  private BPlusTree<Entry> withAll(
      BPlusTree<Entry> index, List<Entry> added, RankedOrder<Entry> order) {
    long[] ranks = new long[added.size()];
    Arrays.setAll(ranks, i -> order.rank().applyAsLong(added.get(i)));
    RadixSort sorted = new RadixSort(ranks);
    if (isWorthRebuilding(index, added.size())) {
      BPlusTree<Entry> built = built(added, sorted, order);
      for (Entry entry : index.all()) {
        built = built.with(entry, order, edit);
      }
      return built;
    }
    BPlusTree<Entry> tree = index;
    for (int place = 0; place < added.size(); place++) {
      tree = tree.with(added.get(sorted.position(place)), order, edit);
    }
    return tree;
  }

  /**
   * The index's entries may be slow to compare, and another account's, so their size counts too.
   */
  static boolean isWorthRebuilding(BPlusTree<Entry> index, int added) {
    if (index.size() > added / REBUILT_BELOW || added <= BPlusTree.WIDTH) {
      return false;
    }
    long steps = 0;
    for (Entry entry : index.all()) {
      steps += entry.term().depth() + Cost.toPrint(entry.term());
      steps += entry.assigner() instanceof Constant constant ? Cost.of(constant) : 0;
    }
    return steps <= (long) FEW_STEPS * added;
  }

  /** Building a tree from its leaves up is far quicker than adding each entry to it. */
  private BPlusTree<Entry> built(List<Entry> added, RadixSort sorted, RankedOrder<Entry> order) {
    Entry[] entries = new Entry[added.size()];
    long[] ranks = new long[entries.length];
    for (int place = 0; place < entries.length; place++) {
      entries[place] = added.get(sorted.position(place));
      ranks[place] = sorted.rank(place);
    }
    for (int start = 0, end; start < entries.length; start = end) {
      end = sorted.endOfTies(start);
      Arrays.sort(entries, start, end, order.comparator());
    }
    return BPlusTree.ofSorted(entries, ranks, edit);
  }
}
