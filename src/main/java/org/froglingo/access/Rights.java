package org.froglingo.access;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.froglingo.term.Order;
import org.froglingo.term.Origin;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What one account may do in the current state of a transaction. A check costs a few steps up the
 * term for the account's own data, and a search of the grants for each step otherwise.
 */
public final class Rights {
  /** Decides whether an account is in a grant's range; only the evaluator can. */
  public interface Judge {
    boolean admits(Grant.Range range, Stored account);
  }

  private final Transaction transaction;
  private final Stored account;
  private final boolean isRoot;
  private final Judge judge;
  private @Nullable Map<Long, Boolean> verdicts;
  private int verdictsAt;
  private Community seen;
  private boolean active;

  /** The granted term that last allowed a read; the next read is most often under it too. */
  private @Nullable Stored lastGranted;

  Rights(Transaction transaction, Stored account, Judge judge) {
    this.transaction = transaction;
    this.account = account;
    this.isRoot = account.isRoot();
    this.judge = judge;
    this.seen = transaction.community();
    this.active = seen.isActive(account);
  }

  /** A deleted or suspended account has no rights at all. */
  public boolean isActive() {
    if (seen != transaction.community()) {
      seen = transaction.community();
      active = seen.isActive(account);
      lastGranted = null;
    }
    return active;
  }

  /** Has the ranges of grants judged again: they may depend on the time. */
  public void forgetVerdicts() {
    verdicts = null;
    lastGranted = null;
  }

  /** Whether the term is the account or lies under it. */
  public boolean owns(Stored term) {
    return isActive() && (isRoot || term.within(account));
  }

  public boolean reads(Stored term) {
    return owns(term) || (active && readsByGrant(term));
  }

  /** What was undone, such as paying for a membership, must not go on admitting. */
  private void forgetUndoneVerdicts() {
    if (verdictsAt != transaction.rollBacks()) {
      verdictsAt = transaction.rollBacks();
      forgetVerdicts();
    }
  }

  private boolean readsByGrant(Stored term) {
    forgetUndoneVerdicts();
    if ((lastGranted != null && term.within(lastGranted)) || term.within(Stored.ANYONE)) {
      return true;
    }
    for (Stored at = term; ; at = at.plus()) {
      if (seen.isGranted(at) && holdsAny(at, false)) {
        lastGranted = at;
        return true;
      } else if (at.isRoot()) {
        return false;
      }
    }
  }

  /** Whether something readable lies under the term, so that a name may lead through it. */
  public boolean passes(Stored term) {
    return isActive() && (account.within(term) || holdsAny(term, true));
  }

  public boolean administers(Stored term) {
    return !account.equals(Stored.ANYONE)
        && (owns(term) || holdsAbove(term, Set.of(Privilege.ADMIN)));
  }

  /**
   * Whether it may suspend or delete another account; a grant on that account alone is too little.
   */
  public boolean manages(Stored other) {
    return !other.isRoot() && !other.equals(account) && administers(other.plus());
  }

  /** Whether it has all the rights of an account, as that account or as one that manages it. */
  public boolean includes(Stored other) {
    return other.equals(account) || manages(other);
  }

  /** Whether a grant that covers the term names this very account, not anyone or a range. */
  public boolean isNamedFor(Stored term) {
    return !account.equals(Stored.ANYONE)
        && holdsAbove(term, Set.of(Privilege.READ, Privilege.ADMIN));
  }

  /** Whether the term is a partnership that this account may leave. */
  public boolean isPartnerIn(Stored term) {
    return isActive() && !account.equals(Stored.ANYONE) && holds(term, Set.of(Privilege.PARTNER));
  }

  /**
   * Whether a page or file may act as this account's own: it comes from the account, from one above
   * it, or from one to whom it gave the administration of that place.
   */
  public boolean trusts(Origin origin) {
    Stored author = origin.author();
    if (account.within(author)) {
      return true;
    }
    for (Stored at = origin.term(); at.within(account) && !at.isRoot(); at = at.plus()) {
      if (transaction.community().owner(at).equals(account)
          && transaction.community().received(author, at).stream()
              .anyMatch(grant -> grant.privilege() == Privilege.ADMIN)) {
        return true;
      }
    }
    return false;
  }

  /** The grants, on a term or above it, by which this account reads it. */
  public List<Grant> grantsFor(Stored term) {
    List<Grant> held = new ArrayList<>();
    for (int depth = 0; isActive() && depth <= term.depth(); depth++) {
      for (Stored grantee : grantees()) {
        seen.received(grantee, term.ancestor(depth)).stream()
            .filter(this::applies)
            .forEach(held::add);
      }
    }
    return held;
  }

  /** The topmost readable terms within a scope, in term order. */
  public List<Stored> roots(Stored scope) {
    if (reads(scope)) {
      return List.of(scope);
    }
    TreeSet<Stored> all = new TreeSet<>(Order::compareStored);
    if (active) {
      Stream.of(account, Stored.ANYONE).filter(own -> own.within(scope)).forEach(all::add);
      for (Stored grantee : grantees()) {
        seen.receivedWithin(grantee, scope).stream()
            .filter(this::applies)
            .forEach(grant -> all.add(grant.term()));
      }
    }
    List<Stored> roots = new ArrayList<>();
    for (Stored term : all) {
      if (roots.isEmpty() || !term.within(roots.get(roots.size() - 1))) {
        roots.add(term);
      }
    }
    return roots;
  }

  /** About how long {@link #roots} is, without making it. */
  int countGrants(Stored scope) {
    return grantees().stream()
        .mapToInt(grantee -> seen.receivedWithin(grantee, scope).size())
        .sum();
  }

  private List<Stored> grantees() {
    return account.equals(Stored.ANYONE)
        ? List.of(account, Stored.GONE)
        : List.of(account, Stored.ANYONE, Stored.GONE);
  }

  private boolean holdsAny(Stored term, boolean orWithin) {
    for (Stored grantee : grantees()) {
      for (Grant grant :
          orWithin ? seen.receivedWithin(grantee, term) : seen.received(grantee, term)) {
        if (applies(grant)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean holdsAbove(Stored term, Set<Privilege> privileges) {
    for (Stored at = term; isActive(); at = at.plus()) {
      if (holds(at, privileges)) {
        return true;
      } else if (at.isRoot()) {
        break;
      }
    }
    return false;
  }

  private boolean holds(Stored term, Set<Privilege> privileges) {
    return seen.received(account, term).stream()
        .anyMatch(grant -> privileges.contains(grant.privilege()));
  }

  private boolean applies(Grant grant) {
    Grant.Range range = grant.range();
    if (range == null) {
      return grant.privilege() != Privilege.SUSPENDED_PARTNER;
    }
    forgetUndoneVerdicts();
    // False while it is being decided, so a range that needs its own grant admits nobody.
    Map<Long, Boolean> decided = verdicts != null ? verdicts : new HashMap<>();
    verdicts = decided;
    Boolean known = decided.putIfAbsent(grant.id(), false);
    if (known != null) {
      return known;
    }
    boolean verdict = judge.admits(range, account);
    decided.put(grant.id(), verdict);
    return verdict;
  }
}
