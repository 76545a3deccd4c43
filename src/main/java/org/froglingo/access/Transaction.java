package org.froglingo.access;

import java.util.function.Consumer;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Graph;
import org.froglingo.graph.GraphDraft;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Collects changes to a snapshot, and gives the next snapshot. It checks no rights: a statement
 * reaches it only through a {@link View} and the editors. Not thread-safe.
 */
public final class Transaction {
  /** Null until something is to be changed. */
  private @Nullable GraphDraft draft;

  private Community community;
  private Snapshot last;
  private int changeCount;

  /** Hears of each grant that is given, even if it was there already. */
  @Nullable Consumer<Grant> grantListener;

  private int rollBackCount;

  public Transaction(Snapshot start) {
    community = start.community();
    last = start;
  }

  public GraphDraft draft() {
    changeCount++;
    if (draft == null) {
      draft = new GraphDraft(last.graph());
    }
    return draft;
  }

  /** Increases with each change to the graph, so a cache can tell that it is out of date. */
  public int changeCount() {
    return changeCount;
  }

  int rollBackCount() {
    return rollBackCount;
  }

  /** The graph so far; valid only until the next change. */
  public Graph graph() {
    return draft == null ? last.graph() : draft.current();
  }

  public Community community() {
    return community;
  }

  /** The state so far, as a savepoint or to commit. The same object until something changes. */
  public Snapshot snapshot() {
    if (graph() != last.graph() || community != last.community()) {
      last =
          new Snapshot(
              draft == null ? last.graph() : draft.freeze(), community, last.usageTotals());
    }
    return last;
  }

  /**
   * Makes changes that no quota, and no shortage of memory or disk, may refuse. What they store is
   * still counted as used. The caller must see to it that they cannot be repeated without bound.
   */
  public void excusing(Runnable changes) {
    last = snapshot().settled();
    changes.run();
    Snapshot end = snapshot();
    last =
        new Snapshot(end.graph(), end.community(), UsageUpdate.run(end.usageTotals(), end, true));
  }

  public void rollBack(Snapshot savepoint) {
    rollBackCount++;
    draft().reset(savepoint.graph());
    community = savepoint.community();
    last = savepoint;
  }

  public void put(Account account) {
    community = community.with(account);
  }

  public void put(Grant grant) {
    community = community.with(grant);
  }

  public void put(Token token) {
    community = community.with(token);
  }

  public void remove(Account account) {
    community = community.without(account);
  }

  public void remove(Grant grant) {
    community = community.without(grant);
  }

  public void remove(Token token) {
    community = community.without(token);
  }

  /**
   * Removes a term and its {@link Graph#dependents}, with the accounts, grants and tokens that
   * belong to them.
   */
  public void delete(Stored term) {
    delete(term, unused -> {});
  }

  /** As {@link #delete(Stored)}. If the listener throws, the caller must roll back. */
  void delete(Stored term, Consumer<Stored> listener) {
    for (Entry entry : graph().dependents(term, listener)) {
      Stored gone = entry.term();
      listener.accept(gone);
      if (community.isGranted(gone)) {
        community.grantsOn(gone).forEach(this::remove);
      }
      Account account = community.account(gone);
      if (account != null) {
        community.receivedWithin(gone, Stored.ROOT).forEach(this::remove);
        community.tokensOf(gone).forEach(this::remove);
        new SignInNames(this).forget(gone);
        remove(account);
      }
      draft().remove(gone);
    }
  }
}
