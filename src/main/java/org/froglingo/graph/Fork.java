package org.froglingo.graph;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** An inner node of a {@link Tree}. It always has ranks, and owns all its arrays. */
final class Fork<E> extends Tree<E> {
  private Tree<?>[] branches;

  /** For each branch, the number of items in it and in those before it. */
  private int[] ends;

  /** Only where the branches are leaves of a table, and cells have been read. */
  @Nullable Strips strips;

  private Fork(Edit owner, Object[] items, long[] ranks, Tree<?>[] branches, int[] ends) {
    super(owner, items, ranks);
    this.branches = branches;
    this.ends = ends;
  }

  /** A new top over a node that {@code added} has taken over its width. */
  static <E> Fork<E> over(Tree<E> full, E added, Ordering<E> order, Edit edit) {
    Object[] items = {full.item(0)};
    long[] ranks = {full.ranks[0]};
    Fork<E> top = new Fork<>(edit, items, ranks, new Tree<?>[] {full}, new int[] {full.size()});
    top.split(0, added, order, edit);
    return top;
  }

  @Override
  public int size() {
    return ends.length == 0 ? 0 : ends[ends.length - 1];
  }

  @Override
  E last() {
    return branch(branches.length - 1).last();
  }

  @Override
  public E get(int position) {
    int index = branchAt(position);
    return branch(index).get(position - start(index));
  }

  @Override
  @Nullable E find(long rank, boolean exact, ToIntFunction<E> probe) {
    return branch(exact ? routeExact(rank) : route(rank, probe)).find(rank, exact, probe);
  }

  @Override
  int count(long rank, Predicate<E> before) {
    int index = countItems(rank, before) - 1;
    return index < 0 ? 0 : start(index) + branch(index).count(rank, before);
  }

  @Override
  void locate(int position, Slice.Cursor<E> cursor) {
    int index = branchAt(position);
    branch(index).locate(position - start(index), cursor);
  }

  @Override
  Tree<E> put(E item, long rank, Ordering<E> order, Edit edit) {
    int index = route(rank, other -> order.comparator().compare(other, item));
    Fork<E> copy = editable(edit);
    Tree<E> branch = branch(index).put(item, rank, order, edit);
    copy.replace(index, branch, order);
    if (branch.items.length > WIDTH) {
      copy.split(index, item, order, edit);
    }
    return copy;
  }

  @Override
  Tree<E> remove(E item, long rank, Ordering<E> order, Edit edit) {
    int index = route(rank, other -> order.comparator().compare(other, item));
    Fork<E> copy = editable(edit);
    Tree<E> branch = branch(index).remove(item, rank, order, edit);
    copy.replace(index, branch, order);
    if (branch.isEmpty()) {
      copy.strips = null;
      copy.removeItem(index);
      copy.branches = Splice.remove(copy.branches, index);
      copy.ends = Splice.remove(copy.ends, index);
    }
    return copy;
  }

  @Override
  Fork<E> editable(Edit edit) {
    if (owner == edit) {
      return this;
    }
    Fork<E> copy = cut(0, items.length, edit);
    Strips packed = strips;
    copy.strips = packed == null ? null : packed.copy();
    return copy;
  }

  @Override
  Fork<E> cut(int from, int to, Edit edit) {
    int[] counts = new int[to - from];
    int before = start(from);
    for (int i = from; i < to; i++) {
      counts[i - from] = ends[i] - before;
    }
    return new Fork<>(
        edit,
        Arrays.copyOfRange(items, from, to),
        Arrays.copyOfRange(ranks, from, to),
        Arrays.copyOfRange(branches, from, to),
        counts);
  }

  private void replace(int index, Tree<E> branch, Ordering<E> order) {
    int growth = branch.size() - (ends[index] - start(index));
    for (int i = index; growth != 0 && i < ends.length; i++) {
      ends[i] += growth;
    }
    if (branches[index] != branch) {
      branches[index] = branch;
    }
    if (strips != null) {
      strips.drop(index);
    }
    if (!branch.isEmpty() && items[index] != branch.items[0]) {
      items[index] = branch.items[0];
      ranks[index] = order.rank().applyAsLong(branch.item(0));
    }
  }

  private void split(int index, E added, Ordering<E> order, Edit edit) {
    Tree<E> full = branch(index);
    // Items that arrive in order fill each node, instead of leaving a trail of half-empty ones.
    boolean appended = index == branches.length - 1 && full.items[WIDTH] == added;
    int middle = appended ? WIDTH : WIDTH / 2;
    Tree<E> left = full.cut(0, middle, edit);
    Tree<E> right = full.cut(middle, WIDTH + 1, edit);
    strips = null;
    branches[index] = left;
    branches = Splice.insert(branches, index + 1, right);
    ends = Splice.insert(ends, index, start(index) + left.size());
    insertItem(index + 1, right.item(0), right.ranks[0], order);
  }

  /** Numbered rows spread evenly over the branches, so the first guess is mostly right. */
  int routeExact(long rank) {
    long[] all = ranks;
    long spacing = all.length > 1 ? all[1] - all[0] : 0;
    if (spacing > 0 && rank >= all[0]) {
      int guess = (int) Math.min(all.length - 1, (rank - all[0]) / spacing);
      if (all[guess] <= rank && (guess == all.length - 1 || rank < all[guess + 1])) {
        return guess;
      }
    }
    return Math.max(0, countBelow(rank + 1) - 1);
  }

  int route(long rank, ToIntFunction<E> probe) {
    int index = search(rank, false, probe);
    return index >= 0 ? index : Math.max(0, -index - 2);
  }

  private int branchAt(int position) {
    int index = Arrays.binarySearch(ends, position);
    return index >= 0 ? index + 1 : -index - 1;
  }

  private int start(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  @SuppressWarnings("unchecked")
  Tree<E> branch(int index) {
    return (Tree<E>) branches[index];
  }
}
