package org.froglingo.engine;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.froglingo.access.Community;
import org.froglingo.access.Secrets;
import org.froglingo.access.Token;
import org.froglingo.access.TokenEditor;
import org.froglingo.access.Transaction;
import org.froglingo.access.quota.Quotas;
import org.froglingo.share.Requester;
import org.froglingo.store.Store;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Issues and finds tokens: the secrets behind sign-in cookies and bearer tokens. Thread-safe. */
public final class Tokens {
  private final Store store;
  private final StorageAdmission storage;
  private final InstantSource clock;

  Tokens(Store store, StorageAdmission storage, InstantSource clock) {
    this.storage = storage;
    this.store = store;
    this.clock = clock;
  }

  /**
   * Makes a token and returns its secret, of which only a digest is stored. With a null lifetime it
   * never expires.
   */
  public String issue(Stored account, Token.Kind kind, String label, @Nullable Duration lifetime) {
    String secret = Secrets.token();
    long now = clock.instant().getEpochSecond();
    change(
        account,
        transaction -> editor(transaction).add(account, secret, kind, label, now, lifetime));
    return secret;
  }

  /**
   * The secret for a sign-in cookie. If a new one would end the token that the same request has
   * made, the cookie is that token.
   */
  public String forCookie(Stored account, @Nullable String newToken, Duration lifetime) {
    return newToken != null
            && editor(new Transaction(store.current())).wouldReplace(newToken, account)
        ? newToken
        : issue(account, Token.Kind.SIGN_IN, "", lifetime);
  }

  private static TokenEditor editor(Transaction transaction) {
    return new TokenEditor(transaction, new Quotas(transaction.snapshot())::onData);
  }

  /** The token of a secret, if it is of this kind, has not expired, and its account is active. */
  public Optional<Token> find(String secret, Token.Kind kind) {
    Community community = store.current().community();
    return Optional.ofNullable(community.token(Secrets.digest(secret)))
        .filter(
            token ->
                token.kind() == kind
                    && token.expires() > clock.instant().getEpochSecond()
                    && community.isActive(token.account()));
  }

  public List<Token> of(Stored account) {
    return store.current().community().tokensOf(account).toList();
  }

  public void revoke(Token token) {
    change(token.account(), transaction -> transaction.remove(token));
  }

  private void change(Stored account, Consumer<Transaction> work) {
    store.write(
        snapshot -> {
          Transaction transaction = new Transaction(snapshot);
          work.accept(transaction);
          return storage.admit(snapshot, transaction.snapshot(), account);
        },
        Requester.of(account.isRoot() ? account : account.ancestor(1), "", account),
        Long.MAX_VALUE);
  }
}
