package org.froglingo.access;

import java.util.LinkedHashMap;
import java.util.Map;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Graph;
import org.froglingo.graph.IdMap;
import org.froglingo.term.Stored;

/**
 * How much each account stores. Everything is charged to the nearest account at or above the term
 * that it belongs to, and also counts in the totals of the accounts above that one. Immutable.
 *
 * <p>The totals are never stored. They are worked out from the difference between two snapshots, so
 * no way of writing can go around them, and a write costs only as much as it changed.
 */
public final class UsageTotals {
  /** What an account stores itself, and what it stores together with the accounts under it. */
  public record Amounts(Usage own, Usage total) {
    static final Amounts NONE = new Amounts(Usage.NONE, Usage.NONE);

    Amounts plus(Amounts other) {
      return new Amounts(own.plus(other.own), total.plus(other.total));
    }
  }

  /**
   * {@code charged} follows {@code used}, but leaves out the growth that no limit may refuse. Only
   * its change from one snapshot to the next has a meaning.
   */
  record Balance(Stored account, Amounts used, Amounts charged) {
    Balance plus(Balance other) {
      return new Balance(account, used.plus(other.used), charged.plus(other.charged));
    }

    /** What this adds to the term above, whose own amounts it does not change. */
    Balance asSeenFromAbove() {
      return new Balance(
          account.plus(),
          new Amounts(Usage.NONE, used.total()),
          new Amounts(Usage.NONE, charged.total()));
    }
  }

  static final UsageTotals BLANK =
      new UsageTotals(Graph.BLANK.entries(), Community.BLANK, IdMap.empty(), 0, 0);

  /** The entries and the community that the balances are true of. */
  final IdMap<Entry> entries;

  final Community community;
  final IdMap<Balance> balances;
  final long idRuns;

  /** A running total of the bytes of strings and digits written. */
  final long written;

  UsageTotals(
      IdMap<Entry> entries,
      Community community,
      IdMap<Balance> balances,
      long idRuns,
      long written) {
    this.entries = entries;
    this.community = community;
    this.balances = balances;
    this.idRuns = idRuns;
    this.written = written;
  }

  public Amounts of(Stored account) {
    Balance balance = balances.get(account.id());
    return balance == null ? Amounts.NONE : balance.used();
  }

  /**
   * The heap that the whole database takes when it is opened. The part that depends on how ids are
   * spread is no account's, since it would show one account when the others write.
   */
  public long heapBytes() {
    return of(Stored.ROOT).total().data() + idRuns * StorageCost.ID_RUN;
  }

  /** The bytes of strings and digits written since earlier totals, whatever they replaced. */
  public long writtenSince(UsageTotals before) {
    return written - before.written;
  }

  /**
   * By how much each account that has changed has grown since earlier totals. Sign-ins and {@link
   * Transaction#excusing excused} writes are left out.
   */
  public Map<Stored, Amounts> growthSince(UsageTotals before) {
    Map<Stored, Amounts> growth = new LinkedHashMap<>();
    before.balances.diff(
        balances,
        (old, now) -> {
          if (now != null) {
            Amounts was = old == null ? Amounts.NONE : old.charged();
            Amounts is = now.charged();
            growth.put(
                now.account(),
                new Amounts(is.own().minus(was.own()), is.total().minus(was.total())));
          }
        });
    return growth;
  }
}
