package org.froglingo.graph;

import java.util.Objects;
import org.froglingo.graph.tree.BPlusTree;
import org.froglingo.graph.tree.EditToken;
import org.froglingo.graph.tree.InnerNode;
import org.froglingo.graph.tree.RankedOrder;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Key;
import org.froglingo.term.Numeric;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Makes the next graph from a given one, and keeps its indexes consistent with its entries. It
 * checks no rights and none of the language's restrictions. Not thread-safe.
 */
public final class GraphDraft {
  private Graph graph;

  /**
   * Allows changing index nodes in place. Null while {@link #graph} is frozen, and so may be
   * shared.
   */
  private @Nullable EditToken edit;

  /**
   * The last row whose packed columns this edit dropped. Writing several cells of one row need not
   * drop them again.
   */
  private @Nullable Stored lastRowPut;

  public GraphDraft(Graph start) {
    graph = start;
  }

  /** The graph so far. It, and any slice of it, is valid only until the next change. */
  public Graph current() {
    return graph;
  }

  /** The graph so far, as a value that later changes leave alone. */
  public Graph freeze() {
    if (edit != null) {
      Objects.requireNonNull(graph.pending).indexAll();
      graph.pending = null;
      graph.version = new GraphVersion();
    }
    edit = null;
    return graph;
  }

  public void reset(Graph frozen) {
    graph = frozen;
    edit = null;
  }

  public long newId() {
    beginEdit();
    return graph.nextId++;
  }

  /** Makes sure that no id below this one is given out. */
  public void skipIds(long nextId) {
    beginEdit();
    graph.nextId = Math.max(graph.nextId, nextId);
  }

  /** A term with a new id. It is not in the graph until its entry is {@link #put}. */
  public Stored newTerm(Stored plus, Key minus) {
    return new Stored(newId(), plus, minus instanceof Numeric number ? number.asKey() : minus);
  }

  /** Adds an entry, or replaces that of the same term. */
  public void put(Entry entry) {
    if (entry.term().isEngineOwned()) {
      changeEngineEntry(entry, true);
      return;
    }
    EditToken token = beginEdit();
    long id = entry.term().id();
    Entry old = graph.entries.get(id);
    if (old == null) {
      graph.size++;
      graph.nextId = Math.max(graph.nextId, id + 1);
    } else {
      indexByAssigner(old, false, token);
    }
    graph.entries = graph.entries.with(id, entry, token);
    indexByParts(entry, true, token);
    indexByAssigner(entry, true, token);
    if (isAssigned(old) != isAssigned(entry)) {
      indexReferrersAsComputed(entry.term(), isAssigned(entry), token);
    }
  }

  /**
   * Removes one entry, and the engine's own entries under it. The caller removes its {@link
   * Graph#dependents} too, in any order.
   */
  public void remove(Stored term) {
    if (graph.hasEngineEntries()) {
      graph.engineEntries(term).forEach(entry -> changeEngineEntry(entry, false));
    }
    Entry old = graph.entry(term);
    if (old != null && term.isEngineOwned()) {
      changeEngineEntry(old, false);
    } else if (old != null) {
      EditToken token = beginEdit();
      graph.size--;
      graph.entries = graph.entries.with(term.id(), null, token);
      indexByParts(old, false, token);
      indexByAssigner(old, false, token);
      if (isAssigned(old)) {
        indexReferrersAsComputed(term, false, token);
      }
    }
  }

  private void changeEngineEntry(Entry entry, boolean add) {
    EditToken token = beginEdit();
    Stored term = entry.term();
    int added = (add ? 1 : 0) - (graph.contains(term) ? 1 : 0);
    graph.size += added;
    graph.engineSize += added;
    graph.nextId = Math.max(graph.nextId, term.id() + 1);
    graph.entries = graph.entries.with(term.id(), add ? entry : null, token);
    graph.engineChildren =
        change(graph.engineChildren, term.plus(), entry, IndexOrders.ENGINE_KEY, add, token);
  }

  /** A reference counts as computed for just as long as its target has an assigner. */
  private void indexReferrersAsComputed(Stored target, boolean add, EditToken token) {
    for (Entry referrer : graph.referrers(target)) {
      graph.computed = change(graph.computed, referrer, IndexOrders.TERM, add, token);
    }
  }

  private static boolean isAssigned(@Nullable Entry entry) {
    return entry != null && entry.assigner() != null;
  }

  private void indexByParts(Entry entry, boolean add, EditToken token) {
    Stored term = entry.term();
    if (term.isRoot()) {
      return;
    }
    graph.children = change(graph.children, term.plus(), entry, IndexOrders.KEY, add, token);
    if (term.minus() instanceof Variable) {
      graph.cases = change(graph.cases, entry, IndexOrders.TERM, add, token);
    } else if (!(term.minus() instanceof Stored)) {
      graph.keys = change(graph.keys, entry, IndexOrders.SAME_KEY, add, token);
      lastRowPut = add ? term : null;
    } else if (!Objects.equals(term.plus(), lastRowPut)) {
      dropPackedColumns(term.plus(), token);
    }
  }

  /**
   * Called when a cell of a row changes. Putting the unchanged row into its table again makes the
   * tree drop the {@link PackedColumn}s of that leaf. It also gives the table new nodes, by which a
   * search knows that its index of those rows may be out of date.
   */
  private void dropPackedColumns(Stored row, EditToken token) {
    Entry entry =
        graph.childTree(row.plus()) instanceof InnerNode && !row.isIdentifier()
            ? graph.entry(row)
            : null;
    if (entry != null) {
      graph.children = change(graph.children, row.plus(), entry, IndexOrders.KEY, true, token);
      lastRowPut = row;
    }
  }

  private void indexByAssigner(Entry entry, boolean add, EditToken token) {
    Stored term = entry.term();
    if (entry.assigner() instanceof Text && !(term.minus() instanceof Stored)) {
      dropPackedColumns(term.plus(), token); // No packed column has this cell, but a search does.
    }
    if (entry.assigner() != null && !entry.isIndirect()) {
      PendingIndexEntries pending = Objects.requireNonNull(graph.pending);
      if (!add) {
        pending.indexAll();
      } else if (PendingIndexEntries.isQuickToCompare(entry)) {
        pending.add(entry);
        return;
      }
    }
    if (term.minus() instanceof Stored key) {
      Stored root = UsePartition.rootFor(term);
      UsePartition before = UsePartition.at(graph.uses.get(key.id()), root);
      int size = before.entries().size(); // The tree may change in place.
      BPlusTree<Entry> after = change(before.entries(), entry, IndexOrders.ASSIGNER, add, token);
      int nonCells = UsePartition.isCell(root, term) ? 0 : after.size() - size;
      if (after != before.entries() || nonCells != 0) {
        new UsePartition(root, after, before.nonCells() + nonCells).storeIn(graph, key, token);
      }
    }
    Assigner assigner = entry.assigner();
    if (assigner instanceof Reference reference) {
      if (!reference.target().equals(Stored.GONE)) {
        graph.referrers =
            change(graph.referrers, reference.target(), entry, IndexOrders.TERM, add, token);
      }
      if (isAssigned(graph.entry(reference.target()))) {
        graph.computed = change(graph.computed, entry, IndexOrders.TERM, add, token);
      }
    } else if (assigner instanceof Code code) {
      if (!code.isPage() && !term.hasVariable()) {
        graph.computed = change(graph.computed, entry, IndexOrders.TERM, add, token);
      }
    } else if (assigner != null) {
      graph.constants = change(graph.constants, entry, IndexOrders.SAME_CONSTANT, add, token);
    }
    if (entry.isIndirect()) {
      long plus = term.plus().id();
      int count = Objects.requireNonNullElse(graph.indirect.get(plus), 0) + (add ? 1 : -1);
      graph.indirect = graph.indirect.with(plus, count == 0 ? null : count, token);
    }
  }

  private static IdMap<BPlusTree<Entry>> change(
      IdMap<BPlusTree<Entry>> index,
      Stored under,
      Entry entry,
      RankedOrder<Entry> order,
      boolean add,
      EditToken token) {
    BPlusTree<Entry> before = index.get(under.id());
    BPlusTree<Entry> after =
        change(before == null ? BPlusTree.empty() : before, entry, order, add, token);
    return after == before ? index : index.with(under.id(), after.isEmpty() ? null : after, token);
  }

  private static BPlusTree<Entry> change(
      BPlusTree<Entry> tree, Entry entry, RankedOrder<Entry> order, boolean add, EditToken token) {
    return add ? tree.with(entry, order, token) : tree.without(entry, order, token);
  }

  private EditToken beginEdit() {
    if (edit == null) {
      edit = new EditToken();
      lastRowPut = null;
      graph = new Graph(graph);
      graph.pending = new PendingIndexEntries(graph, edit);
    }
    return edit;
  }
}
