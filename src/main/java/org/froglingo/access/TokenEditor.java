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

  /** A site's sign-ins stop growing with its sign-ups, which is before its own writes stop. */
  private static final long SITE_MULTIPLE = 12;

  private final Transaction transaction;
  private final ToLongFunction<Stored> dataQuota;
  private final long heapCapacity;

  public TokenEditor(Transaction transaction, ToLongFunction<Stored> dataQuota) {
    this(transaction, dataQuota, Math.min(HeapCapacity.bytes(), HeapCapacity.assuredBytes()));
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
    int most = isRoomScarce(account) ? MAX_SIGN_INS_IF_SCARCE : MAX_SIGN_INS;
    if (isShareUsed(account)) {
      // The first sign-in is charged with the account, so this takes no more room.
      most = Math.min(most, Math.max(1, signInsOf(account).size()));
    }
    held.stream().filter(token -> token.expires() <= now).forEach(transaction::remove);
    List<Token> signIns = signInsOf(account);
    int kept = kind == Token.Kind.SIGN_IN ? most - 1 : most;
    signIns.stream().limit(Math.max(0, signIns.size() - kept)).forEach(transaction::remove);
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

  /** Whether a secret is that of the account's only sign-in, and another would take its place. */
  public boolean wouldReplace(String secret, Stored account) {
    return isFor(secret, account) && signInsOf(account).size() == 1 && isShareUsed(account);
  }

  /** Whether the heap is nearly full, or the account or one above it has had its quota or share. */
  private boolean isRoomScarce(Stored account) {
    Snapshot snapshot = transaction.snapshot();
    long free = free(snapshot);
    for (Stored at = account; !at.isRoot(); at = snapshot.community().owner(at.plus())) {
      long held = snapshot.usageTotals().of(at).total().data();
      if (held > dataQuota.applyAsLong(at) || (at.depth() > 1 && held > free)) {
        return true;
      }
    }
    return free < heapCapacity / 10;
  }

  /** Whether the account's site, or a customer above the account, has had its share of the heap. */
  private boolean isShareUsed(Stored account) {
    Snapshot snapshot = transaction.snapshot();
    long free = free(snapshot);
    for (Stored at = account; !at.isRoot(); at = snapshot.community().owner(at.plus())) {
      long held = snapshot.usageTotals().of(at).total().data();
      if (at.depth() == 1 ? held > SITE_MULTIPLE * free : !at.equals(account) && held > free) {
        return true;
      }
    }
    return false;
  }

  private long free(Snapshot snapshot) {
    return heapCapacity - snapshot.usageTotals().heapBytes();
  }

  private List<Token> signInsOf(Stored account) {
    return transaction.community().tokensOf(account).stream()
        .filter(token -> token.kind() == Token.Kind.SIGN_IN)
        .toList();
  }
}
