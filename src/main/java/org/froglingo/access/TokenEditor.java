package org.froglingo.access;

import java.time.Duration;
import java.util.List;
import java.util.function.ToLongFunction;
import org.froglingo.share.HeapCapacity;
import org.froglingo.term.Fault;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Adds tokens in a transaction. This class checks no rights: the caller does. */
public final class TokenEditor {
  /**
   * Beyond this many, an account's oldest sign-ins end, so that logins cannot fill the database.
   */
  private static final int MAX_SIGN_INS = 100;

  /** A sign-in is never refused for lack of room, so it then takes the place of an older one. */
  private static final int MAX_SIGN_INS_IF_SCARCE = 3;

  private final Transaction transaction;
  private final ToLongFunction<Stored> dataQuota;
  private final long heapCapacity;

  public TokenEditor(Transaction transaction, ToLongFunction<Stored> dataQuota) {
    this(transaction, dataQuota, HeapCapacity.bytes());
  }

  TokenEditor(Transaction transaction, ToLongFunction<Stored> dataQuota, long heapCapacity) {
    this.transaction = transaction;
    this.dataQuota = dataQuota;
    this.heapCapacity = heapCapacity;
  }

  public TokenEditor(View view, ToLongFunction<Stored> dataQuota) {
    this(view.transaction, dataQuota);
  }

  /** Whether a secret is still that of one of the account's tokens. */
  public boolean isFor(String secret, Stored account) {
    Token token = transaction.community().token(Secrets.digest(secret));
    return token != null && token.account().equals(account);
  }

  /** Stores the digest of a secret. With a null lifetime the token never expires. */
  public void add(
      Stored account,
      String secret,
      Token.Kind kind,
      String label,
      long now,
      @Nullable Duration lifetime) {
    long expires = lifetime == null ? Long.MAX_VALUE : now + lifetime.toSeconds();
    if (account.isRoot()
        || account.equals(Stored.ANYONE)
        || !transaction.community().isActive(account)) {
      throw Fault.LOGIN.of(
          "The account "
              + account
              + " cannot have a token: it is root, anyone, suspended or deleted.");
    }
    List<Token> held = transaction.community().tokensOf(account);
    held.stream().filter(token -> token.expires() <= now).forEach(transaction::remove);
    int most = isRoomScarce(account) ? MAX_SIGN_INS_IF_SCARCE : MAX_SIGN_INS;
    keepLatestSignIns(account, kind == Token.Kind.SIGN_IN ? most - 1 : most);
    if (kind == Token.Kind.SIGN_IN
        && transaction.community().tokensOf(account).size() == held.size()) {
      makeRoomInShare(account);
    }
    transaction.put(
        new Token(
            transaction.draft().newId(),
            account,
            Secrets.digest(secret),
            kind,
            label,
            now,
            expires));
  }

  /** Whether the heap is nearly full, or the account or one above it has had its quota or share. */
  private boolean isRoomScarce(Stored account) {
    Snapshot snapshot = transaction.snapshot();
    long free = heapCapacity - snapshot.usageTotals().heapBytes();
    for (Stored at = account; !at.isRoot(); at = snapshot.community().owner(at.plus())) {
      long held = snapshot.usageTotals().of(at).total().data();
      if (held > dataQuota.applyAsLong(at) || (at.depth() > 1 && held > free)) {
        return true;
      }
    }
    return free < heapCapacity / 10;
  }

  /**
   * A customer that has had its share cannot go on growing by signing in to each of its accounts.
   */
  private void makeRoomInShare(Stored account) {
    Community community = transaction.community();
    UsageTotals totals = transaction.snapshot().usageTotals();
    Stored top = account;
    while (community.owner(top.plus()).depth() > 1) {
      top = community.owner(top.plus());
    }
    List<Token> all = community.tokensWithin(top);
    if (!top.equals(account)
        && all.size() >= MAX_SIGN_INS
        && totals.of(top).total().data() > heapCapacity - totals.heapBytes()) {
      all.stream()
          .filter(token -> token.kind() == Token.Kind.SIGN_IN)
          .findFirst()
          .ifPresent(transaction::remove);
    }
  }

  private void keepLatestSignIns(Stored account, int count) {
    List<Token> signIns =
        transaction.community().tokensOf(account).stream()
            .filter(token -> token.kind() == Token.Kind.SIGN_IN)
            .toList();
    signIns.stream().limit(Math.max(0, signIns.size() - count)).forEach(transaction::remove);
  }
}
