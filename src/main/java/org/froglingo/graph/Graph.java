package org.froglingo.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.froglingo.graph.track.ReadLog;
import org.froglingo.graph.track.Topic;
import org.froglingo.graph.tree.BPlusTree;
import org.froglingo.graph.tree.InnerNode;
import org.froglingo.graph.tree.Slice;
import org.froglingo.graph.tree.TreeHandle;
import org.froglingo.term.Binary;
import org.froglingo.term.Constant;
import org.froglingo.term.EngineKey;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a database at one moment, with their indexes. Immutable once a {@link GraphDraft}
 * has given it out, so any thread reads it without a lock. It knows nothing of rights.
 */
public final class Graph {
  /** A graph without any term, not even the root. The store loads a database into it. */
  public static final Graph BLANK = new Graph();

  /** Identifies this graph in caches. Null while a draft is changing it. */
  @Nullable GraphVersion version;

  /** Null unless a draft is changing this graph. */
  @Nullable PendingIndexEntries pending;

  long nextId = Stored.ANYONE.id() + 1;
  long size;
  IdMap<Entry> entries = IdMap.empty();

  /** For each term, the entries that have it as their plus-term, in key order. */
  IdMap<BPlusTree<Entry>> children = IdMap.empty();

  /**
   * For each term, the entries that have it as their key, in partitions that are in term order. For
   * a column name such as {@code price}, this is an index of each table's column by value.
   */
  IdMap<BPlusTree<UsePartition>> uses = IdMap.empty();

  /** For each term, the entries whose assigner refers to it, in term order. */
  IdMap<BPlusTree<Entry>> referrers = IdMap.empty();

  /** For each term, how many of its children are {@link Entry#isIndirect indirect}. */
  IdMap<Integer> indirect = IdMap.empty();

  /** Entries whose key is a constant or a name; those of one key together, in term order. */
  BPlusTree<Entry> keys = BPlusTree.empty();

  /** Entries whose assigner is a constant; those of one constant together, in term order. */
  BPlusTree<Entry> constants = BPlusTree.empty();

  /**
   * Entries without a variable whose value no index can know, in term order: the assigner is a
   * rule, a plain term to resolve, or a reference to a term that has an assigner itself.
   */
  BPlusTree<Entry> computed = BPlusTree.empty();

  /** Entries whose key is a variable, in term order. */
  BPlusTree<Entry> cases = BPlusTree.empty();

  /**
   * For each term, the engine's own entries directly under it, in key order. They are in no other
   * index, which is what hides them from every program.
   */
  IdMap<BPlusTree<Entry>> engineChildren = IdMap.empty();

  long engineSize;

  /**
   * Null unless this is a {@link #tracked} copy. Every public method must report to it what it
   * reads, and a test holds them to that.
   */
  private @Nullable ReadLog reads;

  /** In a tracked copy, the terms that its reader is known to read. */
  private Predicate<Stored> isReadable = term -> true;

  private Graph() {}

  Graph(Graph other) {
    nextId = other.nextId;
    size = other.size;
    entries = other.entries;
    children = other.children;
    uses = other.uses;
    referrers = other.referrers;
    indirect = other.indirect;
    keys = other.keys;
    constants = other.constants;
    computed = other.computed;
    cases = other.cases;
    engineChildren = other.engineChildren;
    engineSize = other.engineSize;
  }

  /**
   * This graph, reporting each read to a log. The copy has no {@link #version} and no packed
   * columns, so that no cache answers in its place.
   */
  public Graph tracked(ReadLog log) {
    Graph copy = new Graph(this);
    copy.reads = log;
    return copy;
  }

  /**
   * This tracked graph, for a reader from whom some of it is hidden. Anybody can time whether an
   * answer is outdated, so what a look-up depends on must not show whether it met a hidden entry.
   */
  public Graph trackedFor(Predicate<Stored> readable) {
    Graph copy = tracked(Objects.requireNonNull(reads));
    copy.isReadable = readable;
    return copy;
  }

  public boolean isTracked() {
    return reads != null;
  }

  /** Reports a read that any commit may outdate. */
  public void noteAnything() {
    note(Topic.ANYTHING, Stored.ROOT);
  }

  /** Reports a read of all within a term, by a cache that answers without looking at it all. */
  public void noteSubtree(Stored root) {
    note(Topic.SUBTREE, root);
  }

  private void note(Topic topic, Stored term) {
    if (reads != null) {
      reads.note(topic.of(term));
    }
  }

  private void noteWithin(Topic topic, Stored term) {
    if (reads != null) {
      reads.noteWithin(term, topic.of(term));
    }
  }

  private void noteInEach(Topic topic, List<Stored> roots, Key key) {
    ReadLog log = reads;
    if (log != null) {
      roots.forEach(root -> log.note(topic.of(root, key)));
    }
  }

  /** A number greater than every id ever given to a term, a grant or a token. */
  public long nextId() {
    noteAnything();
    return nextId;
  }

  public long size() {
    noteAnything();
    return size;
  }

  /** All entries by id. In that order a term comes after its plus-term and its key. */
  public IdMap<Entry> entries() {
    noteAnything();
    return entries;
  }

  public @Nullable Entry entry(Stored term) {
    if (reads != null && term.isIdentifier()) {
      note(Topic.ENTRY, term);
    } else {
      noteWithin(Topic.ENTRY, term);
    }
    return entries.get(term.id());
  }

  public boolean contains(Stored term) {
    return entry(term) != null;
  }

  public boolean isHome(Stored term) {
    if (!term.isIdentifier()) {
      return false;
    }
    Entry entry = entry(term);
    return entry != null && entry.isHome();
  }

  public @Nullable Entry child(Stored plus, Key key) {
    BPlusTree<Entry> tree = children.get(plus.id());
    Entry found = tree == null ? null : ChildSearch.withKey(tree, key);
    if (reads != null) {
      reads.noteLookUp(plus, key, found == null ? null : found.term(), isReadable);
    }
    return found;
  }

  /** The children of a plus-term, to search with a {@link KeyLookup}; null if it has none. */
  public @Nullable TreeHandle<Entry> childTree(Stored plus) {
    noteSubtree(plus); // Caches take an unchanged node to mean that its rows' cells are unchanged.
    return children.get(plus.id());
  }

  /**
   * The constant of {@code table key column}, where {@code rows} are the table's children, if it
   * can be had without going through the row. Null says nothing of the cell: the caller must then
   * look up the row and its column as usual.
   */
  public @Nullable Constant cachedCell(TreeHandle<Entry> rows, Key key, Name column) {
    return reads == null && rows instanceof InnerNode<Entry> many
        ? PackedColumnCache.cell(this, many, key, column)
        : null;
  }

  public @Nullable GraphVersion version() {
    return version;
  }

  /** The identifier that a name means in a home. */
  public @Nullable Entry identifier(Stored home, Name name) {
    return name.equals(Name.ANYONE) ? entry(Stored.ANYONE) : child(home, name);
  }

  /** The child whose key is the identifier of this name in the function's own home. */
  public @Nullable Entry childNamed(Stored function, Name name) {
    BPlusTree<Entry> tree = children.get(function.id());
    if (tree == null && reads == null) {
      return null;
    } else if (tree == null || reads != null || !ChildSearch.isFew(tree)) {
      Entry key = child(function.home(), name);
      return key == null ? null : child(function, key.term());
    }
    int position = ChildSearch.positionOf(tree, function, name, 0);
    return position < 0 ? null : tree.get(position);
  }

  public Slice<Entry> children(Stored plus) {
    noteWithin(Topic.CHILDREN, plus);
    return slice(children, plus);
  }

  /** The variable cases of a function, by name. */
  public Slice<Entry> cases(Stored function) {
    noteWithin(Topic.CASES, function);
    BPlusTree<Entry> tree = children.get(function.id());
    if (tree == null || !(tree.get(tree.size() - 1).key() instanceof Variable)) {
      return Slice.empty();
    }
    return tree.all().range(tree.count(entry -> !(entry.key() instanceof Variable)), tree.size());
  }

  public boolean hasCasesWithin(Stored root) {
    noteWithin(Topic.CASES, root);
    return !cases.where(entry -> IndexOrders.locate(entry.term(), root)).isEmpty();
  }

  /** How many children of a term are {@link Entry#isIndirect indirect}. */
  public int countIndirectChildren(Stored plus) {
    noteWithin(Topic.INDIRECT, plus);
    return Objects.requireNonNullElse(indirect.get(plus.id()), 0);
  }

  /**
   * The partitions of the entries whose minus-term is this one, in term order. The caller may use
   * only what lies within the roots.
   */
  public Slice<UsePartition> usePartitions(Stored key, List<Stored> roots) {
    noteInEach(Topic.SAME_KEY, roots, key);
    if (pending != null) {
      pending.indexUses(key);
    }
    return slice(uses, key);
  }

  /** A copy of all entries whose minus-term is this one. */
  public List<Entry> uses(Stored key) {
    List<Entry> all = new ArrayList<>();
    usePartitions(key, List.of(Stored.ROOT))
        .forEach(partition -> partition.entries().all().forEach(all::add));
    return all;
  }

  public Slice<Entry> referrers(Stored target) {
    return referrers(target, List.of(Stored.ROOT));
  }

  /** The entries that refer to a term. The caller may use only those within the roots. */
  public Slice<Entry> referrers(Stored target, List<Stored> roots) {
    noteInEach(Topic.SAME_VALUE, roots, target);
    return slice(referrers, target);
  }

  /** As {@link #withValue}, for the entries whose key is this constant or name. */
  public Slice<Entry> withKey(Key key, List<Stored> roots) {
    noteInEach(Topic.SAME_KEY, roots, key);
    return withSame(keys, Entry::key, key, roots);
  }

  /**
   * The entries within the roots whose assigner is this constant. Unless there is just one root, it
   * gives others too, which the caller must leave out.
   */
  public Slice<Entry> withValue(Constant value, List<Stored> roots) {
    noteInEach(Topic.SAME_VALUE, roots, value);
    if (pending != null) {
      pending.indexAll();
    }
    return withSame(constants, IndexOrders::constant, value, roots);
  }

  private static Slice<Entry> withSame(
      BPlusTree<Entry> index, Function<Entry, Key> part, Key wanted, List<Stored> roots) {
    Stored root = roots.size() == 1 ? roots.get(0) : Stored.ROOT;
    long rank = IndexOrders.hashRank(wanted);
    return index
        .all()
        .where(
            rank,
            rank,
            entry -> {
              int order = IndexOrders.compareHashed(part.apply(entry), wanted);
              return order != 0 ? order : IndexOrders.locate(entry.term(), root);
            });
  }

  /** Whether any entry's assigner is a file with this content. */
  public boolean holdsContent(String digest) {
    return !withValue(new Binary(digest, 0, "", "", 0, null), List.of(Stored.ROOT)).isEmpty();
  }

  /**
   * The entries within a root whose value only evaluation can tell. See {@link #computed the
   * index}.
   */
  public Slice<Entry> computed(Stored root) {
    note(Topic.INDIRECT, root);
    return computed.where(entry -> IndexOrders.locate(entry.term(), root));
  }

  public boolean hasEngineEntries() {
    noteAnything();
    return engineSize > 0;
  }

  public Slice<Entry> engineChildren(Stored plus) {
    note(Topic.ENGINE_CHILDREN, plus);
    return slice(engineChildren, plus);
  }

  public @Nullable Entry engineChild(Stored plus, EngineKey key) {
    if (reads != null) {
      reads.noteChild(plus, key);
    }
    BPlusTree<Entry> tree = engineChildren.get(plus.id());
    return tree == null ? null : tree.find(Order.rank(key.value()), ChildSearch.probe(key));
  }

  /** The engine's own entries for one term, at any depth, each after its plus-term. */
  public List<Entry> engineEntries(Stored owner) {
    List<Entry> found = new ArrayList<>(engineChildren(owner));
    for (int i = 0; i < found.size(); i++) {
      found.addAll(engineChildren(found.get(i).term()));
    }
    return found;
  }

  /** A term and all the terms under it, in term order. */
  public Iterable<Entry> subtree(Stored root) {
    return subtree(root, entry -> true);
  }

  /** As {@link #subtree(Stored)}, without what is under the entries that fail a test. */
  public Iterable<Entry> subtree(Stored root, Predicate<Entry> enters) {
    return () -> new SubtreeIterator(this, root, enters);
  }

  /**
   * The entries that go when a term is deleted: its own, and every entry whose plus-term or key is
   * one of these.
   */
  public List<Entry> dependents(Stored term) {
    return dependents(term, unused -> {});
  }

  /** As {@link #dependents(Stored)}. The listener hears of each, and may throw to stop the walk. */
  public List<Entry> dependents(Stored term, Consumer<Stored> listener) {
    Entry first = entry(term);
    List<Entry> found = new ArrayList<>(first == null ? List.of() : List.of(first));
    Set<Stored> seen = new HashSet<>(Set.of(term));
    for (int i = 0; i < found.size(); i++) {
      Stored at = found.get(i).term();
      for (List<Entry> direct : List.of(children(at), uses(at))) {
        for (Entry entry : direct) {
          if (seen.add(entry.term())) {
            listener.accept(entry.term());
            found.add(entry);
          }
        }
      }
    }
    return found;
  }

  private static <E> Slice<E> slice(IdMap<BPlusTree<E>> index, Stored term) {
    BPlusTree<E> tree = index.get(term.id());
    return tree == null ? Slice.empty() : tree.all();
  }
}
