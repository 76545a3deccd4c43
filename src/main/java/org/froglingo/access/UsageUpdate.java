package org.froglingo.access;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.froglingo.access.UsageTotals.Amounts;
import org.froglingo.access.UsageTotals.Balance;
import org.froglingo.graph.Entry;
import org.froglingo.graph.IdMap;
import org.froglingo.graph.tree.EditToken;
import org.froglingo.term.Binary;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Brings {@link UsageTotals} up to date with a later snapshot. */
final class UsageUpdate {
  private static final Comparator<Stored> DEEPEST_FIRST =
      Comparator.comparingInt(Stored::depth).reversed().thenComparingLong(Stored::id);

  /** What one account has lost or gained. */
  private static final class Change {
    long data;
    long files;
    long signIns;

    Balance of(Stored account, boolean excused) {
      Usage used = new Usage(data, files);
      Usage charged =
          excused
              ? new Usage(Math.min(0, data - signIns), Math.min(0, files))
              : new Usage(data - signIns, files);
      return new Balance(account, new Amounts(used, used), new Amounts(charged, charged));
    }
  }

  /** Either what was removed, by the accounts as they were, or what was added. */
  private final class Side {
    final Community community;
    final int sign;
    final StorageCost cost = new StorageCost();

    /** Entries that follow one another mostly lie under one identifier. */
    private Stored lastIdentifier = Stored.GONE;

    private Change lastChange = new Change();

    Side(Community community, int sign) {
      this.community = community;
      this.sign = sign;
    }

    Change changeAt(Stored term) {
      Stored identifier = term;
      while (!identifier.isIdentifier()) {
        identifier = identifier.plus();
      }
      if (!identifier.equals(lastIdentifier)) {
        lastIdentifier = identifier;
        lastChange = changes.computeIfAbsent(community.owner(identifier), unused -> new Change());
      }
      return lastChange;
    }

    void count(@Nullable Entry entry) {
      if (entry != null) {
        Change change = changeAt(entry.term());
        change.data += sign * cost.of(entry);
        if (entry.key() instanceof Stored key && community.account(key) != null) {
          change.data += sign * StorageCost.ACCOUNT_AS_KEY;
        }
        change.files += entry.assigner() instanceof Binary file ? sign * file.size() : 0;
      }
    }

    void count(@Nullable Account account) {
      if (account != null) {
        changeAt(account.term()).data += sign * (StorageCost.ACCOUNT + StorageCost.FIRST_SIGN_IN);
      }
    }

    void count(@Nullable Grant grant) {
      if (grant != null) {
        changeAt(grant.term()).data += sign * cost.of(grant);
      }
    }

    void count(@Nullable Token token) {
      if (token != null) {
        Change change = changeAt(token.account());
        long bytes = sign * cost.of(token);
        change.data += bytes;
        if (token.kind() == Token.Kind.SIGN_IN) {
          change.signIns += bytes;
          signInsChanged.add(token.account());
        }
      }
    }

    /** The account's own charge covers its first sign-in. */
    void discountFirstSignIn(Stored account) {
      if (community.tokensOf(account).stream()
          .anyMatch(held -> held.kind() == Token.Kind.SIGN_IN)) {
        Change change = changeAt(account);
        change.data -= sign * StorageCost.FIRST_SIGN_IN;
        change.signIns -= sign * StorageCost.FIRST_SIGN_IN;
      }
    }
  }

  private final UsageTotals before;
  private final IdMap<Entry> entries;
  private final Map<Stored, Change> changes = new HashMap<>();
  private final Set<Stored> signInsChanged = new HashSet<>();
  private final Side removed;
  private final Side added;
  private long idRuns;
  private long lastRun = -1;
  private boolean ownersChanged;

  private UsageUpdate(UsageTotals before, Snapshot after) {
    this.before = before;
    entries = after.graph().entries();
    removed = new Side(before.community, -1);
    added = new Side(after.community(), 1);
    idRuns = before.idRuns;
  }

  /** With {@code excused}, no account's growth counts against a limit. */
  @SuppressWarnings("ReferenceEquality") // An unchanged map is the same object.
  static UsageTotals run(UsageTotals before, Snapshot after, boolean excused) {
    if (before.entries == after.graph().entries() && before.community == after.community()) {
      return before;
    }
    UsageUpdate update = new UsageUpdate(before, after);
    update.countCommunity();
    if (update.ownersChanged) {
      return run(UsageTotals.BLANK, after, excused);
    }
    before.entries.diff(update.entries, update::countEntry);
    return update.finish(excused);
  }

  private void countCommunity() {
    Community old = removed.community;
    Community now = added.community;
    old.accounts().diff(now.accounts(), this::countAccount);
    old.grants()
        .diff(
            now.grants(),
            (was, is) -> {
              removed.count(was);
              added.count(is);
            });
    old.tokens()
        .diff(
            now.tokens(),
            (was, is) -> {
              removed.count(was);
              added.count(is);
            });
    signInsChanged.forEach(removed::discountFirstSignIn);
    signInsChanged.forEach(added::discountFirstSignIn);
  }

  private void countAccount(@Nullable Account was, @Nullable Account is) {
    removed.count(was);
    added.count(is);
    // A restore can make an account of a home, or the reverse. Unchanged entries then change hands.
    long id = (is != null ? is : Objects.requireNonNull(was)).term().id();
    ownersChanged |=
        (was == null || is == null) && before.entries.get(id) != null && entries.get(id) != null;
  }

  private void countEntry(@Nullable Entry was, @Nullable Entry is) {
    removed.count(was);
    added.count(is);
    long id = (is != null ? is : Objects.requireNonNull(was)).term().id();
    if (IdMap.runOf(id) != lastRun) {
      lastRun = IdMap.runOf(id);
      idRuns += (entries.hasAnyInRunOf(id) ? 1 : 0) - (before.entries.hasAnyInRunOf(id) ? 1 : 0);
    }
  }

  /** Goes from the deepest term up, so that a home above many accounts is visited once. */
  private UsageTotals finish(boolean excused) {
    TreeMap<Stored, Balance> pending = new TreeMap<>(DEEPEST_FIRST);
    changes.forEach((account, change) -> pending.put(account, change.of(account, excused)));
    EditToken edit = new EditToken();
    IdMap<Balance> balances = before.balances;
    while (!pending.isEmpty()) {
      Balance change = pending.pollFirstEntry().getValue();
      Stored at = change.account();
      Balance old = balances.get(at.id());
      Balance next = old == null ? change : old.plus(change);
      balances = balances.with(at.id(), added.community.account(at) == null ? null : next, edit);
      if (!at.isRoot()) {
        pending.merge(at.plus(), change.asSeenFromAbove(), Balance::plus);
      }
    }
    long written = before.written + (excused ? 0 : added.cost.content());
    return new UsageTotals(entries, added.community, balances, idRuns, written);
  }
}
