package org.froglingo.access.quota;

import java.util.OptionalLong;
import org.froglingo.access.AccountEditor;
import org.froglingo.access.EngineEntries;
import org.froglingo.access.EnginePath;
import org.froglingo.access.Snapshot;
import org.froglingo.access.View;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Stored;

/**
 * The quotas of a snapshot's accounts. An account has the quota that was set for it, or else the
 * default of the nearest account above it. It bounds the account with all those under it.
 */
public final class Quotas {
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final Snapshot snapshot;
  private final EngineEntries entries;

  public Quotas(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.entries = EngineEntries.of(snapshot);
  }

  /** Where the quotas that were set for an account are kept. */
  public static EnginePath path(Stored account) {
    return EnginePath.of(account, "quota");
  }

  private static EnginePath defaultPath(Stored account) {
    return EnginePath.of(account, "default quota");
  }

  /** The quota that holds for an account. */
  public long of(Stored account, QuotaKind kind) {
    return account.isRoot() || !snapshot.graph().hasEngineEntries()
        ? UNLIMITED
        : setFor(account, kind)
            .orElseGet(() -> defaultUnder(snapshot.community().owner(account.plus()), kind));
  }

  public long onData(Stored account) {
    return of(account, QuotaKind.DATA);
  }

  /** The quota that was set for this very account, if any. */
  public OptionalLong setFor(Stored account, QuotaKind kind) {
    return read(path(account), kind);
  }

  /** The quota of each account directly under this one that has none set. */
  public long defaultUnder(Stored account, QuotaKind kind) {
    return read(defaultPath(account), kind).orElse(UNLIMITED);
  }

  private OptionalLong read(EnginePath path, QuotaKind kind) {
    return entries.get(path.at(kind.word())) instanceof Int bytes
        ? OptionalLong.of(bytes.value())
        : OptionalLong.empty();
  }

  /** Sets the quota of an account that the view's account manages; empty lets the default hold. */
  public static void set(View view, Stored account, QuotaKind kind, OptionalLong bytes) {
    if (account.isRoot()) {
      throw Fault.FAILED.of("Root has no quota. The settings limit.data and limit.disk bound it.");
    }
    new AccountEditor(view).requireManaged(account);
    write(view, path(account), kind, bytes);
  }

  /** Sets the default under the view's own account, or under one that it manages. */
  public static void setDefault(View view, Stored account, QuotaKind kind, OptionalLong bytes) {
    requireOwnOrManaged(view, account);
    write(view, defaultPath(account), kind, bytes);
  }

  /**
   * Fails unless the view's account is the given one or manages it. Only these read all that the
   * account holds, so only these may know how much that is.
   */
  public static void requireOwnOrManaged(View view, Stored account) {
    if (!account.equals(view.account()) || account.equals(Stored.ANYONE)) {
      new AccountEditor(view).requireManaged(account);
    }
  }

  private static void write(View view, EnginePath path, QuotaKind kind, OptionalLong bytes) {
    if (bytes.isPresent() && view.account().depth() > 1) {
      // A customer could add any number of accounts to set quotas for.
      EngineEntries.of(view).put(path.at(kind.word()), Int.of(bytes.getAsLong()));
    } else if (bytes.isPresent()) {
      // A quota is most needed when there is no room left.
      EngineEntries.of(view).putExcused(path.at(kind.word()), Int.of(bytes.getAsLong()));
    } else {
      EngineEntries.of(view).remove(path.at(kind.word()));
    }
  }
}
