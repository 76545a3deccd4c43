package org.froglingo.graph;

import java.util.Objects;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Key;
import org.froglingo.term.Numeric;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Makes the next graph from the last, keeping the indexes in step. It checks none of the language's
 * restrictions. For one thread.
 */
public final class Draft {
  private Graph graph;

  /** Null while {@link #graph} is shared with others. */
  private @Nullable Edit edit;

  /** The last term that this edit put among its siblings, and whose leaf so has no strips. */
  private @Nullable Stored renewed;

  public Draft(Graph start) {
    graph = start;
  }

  /** The graph so far. It, and any slice of it, is valid only until the next change. */
  public Graph current() {
    return graph;
  }

  /** The graph so far, as a value that later changes leave alone. */
  public Graph freeze() {
    if (edit != null) {
      Objects.requireNonNull(graph.backlog).indexAll();
      graph.backlog = null;
      graph.stamp = edit;
    }
    edit = null;
    return graph;
  }

  public void reset(Graph frozen) {
    graph = frozen;
    edit = null;
  }

  public long newId() {
    begin();
    return graph.nextId++;
  }

  /** Makes sure that no id below this one is given out. */
  public void skipIds(long nextId) {
    begin();
    graph.nextId = Math.max(graph.nextId, nextId);
  }

  /** A term with a fresh id, to be {@link #put}. */
  public Stored newTerm(Stored plus, Key minus) {
    return new Stored(newId(), plus, minus instanceof Numeric number ? number.asKey() : minus);
  }

  /** Adds an entry, or replaces that of the same term. */
  public void put(Entry entry) {
    Edit mine = begin();
    long id = entry.term().id();
    Entry old = graph.entries.get(id);
    if (old == null) {
      graph.size++;
      graph.nextId = Math.max(graph.nextId, id + 1);
    } else {
      indexByAssigner(old, false, mine);
    }
    graph.entries = graph.entries.with(id, entry, mine);
    indexByParts(entry, true, mine);
    indexByAssigner(entry, true, mine);
    if (isAssigned(old) != isAssigned(entry)) {
      indexChains(entry.term(), isAssigned(entry), mine);
    }
  }

  /** Removes one entry. The caller removes its {@link Graph#dependents} too, in any order. */
  public void remove(Stored term) {
    Entry old = graph.entry(term);
    if (old != null) {
      Edit mine = begin();
      graph.size--;
      graph.entries = graph.entries.with(term.id(), null, mine);
      indexByParts(old, false, mine);
      indexByAssigner(old, false, mine);
      if (isAssigned(old)) {
        indexChains(term, false, mine);
      }
    }
  }

  /** A reference counts as computed for just as long as its target has an assigner. */
  private void indexChains(Stored target, boolean add, Edit mine) {
    for (Entry referrer : graph.referrers(target)) {
      graph.computed = change(graph.computed, referrer, Orderings.TERM, add, mine);
    }
  }

  private static boolean isAssigned(@Nullable Entry entry) {
    return entry != null && entry.assigner() != null;
  }

  private void indexByParts(Entry entry, boolean add, Edit mine) {
    Stored term = entry.term();
    if (term.isRoot()) {
      return;
    }
    graph.children = change(graph.children, term.plus(), entry, Orderings.KEY, add, mine);
    if (term.minus() instanceof Variable) {
      graph.cases = change(graph.cases, entry, Orderings.TERM, add, mine);
    } else if (!(term.minus() instanceof Stored)) {
      graph.keys = change(graph.keys, entry, Orderings.SAME_KEY, add, mine);
      renewed = add ? term : null;
    } else if (!Objects.equals(term.plus(), renewed)) {
      dropStrips(term.plus(), mine);
    }
  }

  /** Putting a row again drops the {@link Strips} of its leaf. */
  private void dropStrips(Stored row, Edit mine) {
    Entry entry =
        graph.childTree(row.plus()) instanceof Fork && !row.isIdentifier()
            ? graph.entry(row)
            : null;
    if (entry != null) {
      graph.children = change(graph.children, row.plus(), entry, Orderings.KEY, true, mine);
      renewed = row;
    }
  }

  private void indexByAssigner(Entry entry, boolean add, Edit mine) {
    Stored term = entry.term();
    if (entry.assigner() != null && !entry.isIndirect()) {
      Backlog backlog = Objects.requireNonNull(graph.backlog);
      if (add) {
        backlog.add(entry);
        return;
      }
      backlog.indexAll();
    }
    if (term.minus() instanceof Stored key) {
      graph.uses = change(graph.uses, key, entry, Orderings.ASSIGNER, add, mine);
    }
    Assigner assigner = entry.assigner();
    if (assigner instanceof Reference reference) {
      if (!reference.target().equals(Stored.GONE)) {
        graph.referrers =
            change(graph.referrers, reference.target(), entry, Orderings.TERM, add, mine);
      }
      if (isAssigned(graph.entry(reference.target()))) {
        graph.computed = change(graph.computed, entry, Orderings.TERM, add, mine);
      }
    } else if (assigner instanceof Code code) {
      if (!code.isPage() && !term.hasVariable()) {
        graph.computed = change(graph.computed, entry, Orderings.TERM, add, mine);
      }
    } else if (assigner != null) {
      graph.constants = change(graph.constants, entry, Orderings.SAME_CONSTANT, false, mine);
    }
    if (entry.isIndirect()) {
      long plus = term.plus().id();
      int count = Objects.requireNonNullElse(graph.indirect.get(plus), 0) + (add ? 1 : -1);
      graph.indirect = graph.indirect.with(plus, count == 0 ? null : count, mine);
    }
  }

  private static IdMap<Tree<Entry>> change(
      IdMap<Tree<Entry>> index,
      Stored under,
      Entry entry,
      Ordering<Entry> order,
      boolean add,
      Edit mine) {
    Tree<Entry> before = index.get(under.id());
    Tree<Entry> after = change(before == null ? Tree.empty() : before, entry, order, add, mine);
    return after == before ? index : index.with(under.id(), after.isEmpty() ? null : after, mine);
  }

  private static Tree<Entry> change(
      Tree<Entry> tree, Entry entry, Ordering<Entry> order, boolean add, Edit mine) {
    return add ? tree.with(entry, order, mine) : tree.without(entry, order, mine);
  }

  private Edit begin() {
    if (edit == null) {
      edit = new Edit();
      renewed = null;
      graph = new Graph(graph);
      graph.backlog = new Backlog(graph, edit);
    }
    return edit;
  }
}
