package org.froglingo.web.signin;

import java.time.Duration;
import java.util.function.Supplier;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.eval.Client;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.share.Requester;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.web.request.RequestRecord;
import org.froglingo.web.request.SiteRequest;
import org.froglingo.web.request.WriteConsent;
import org.jspecify.annotations.Nullable;

/** Answers what a running statement asks about the web request that started it. */
final class RequestClient implements Client {
  private final SiteRequest request;
  private final LoginAttempts attempts;
  private final Supplier<Stored> account;
  private final Supplier<String> visitor;
  private @Nullable Value record;
  private @Nullable String newToken;

  RequestClient(
      SiteRequest request,
      LoginAttempts attempts,
      Supplier<Stored> account,
      Supplier<String> visitor) {
    this.account = account;
    this.request = request;
    this.attempts = attempts;
    this.visitor = visitor;
  }

  @Override
  public Stored site() {
    return request.site();
  }

  @Override
  public @Nullable Value field(String name) {
    return request.fields().get(name);
  }

  @Override
  public Value request() {
    noteClientInput();
    if (record == null) {
      record = RequestRecord.of(request);
    }
    return record;
  }

  @Override
  public boolean isRouted() {
    return request.isRouted();
  }

  @Override
  public @Nullable String bearerToken() {
    noteClientInput();
    return SignIn.bearerToken(request);
  }

  @Override
  public Duration signInLifetime() {
    return request.settings().signInLifetime();
  }

  @Override
  public void afterNewToken(String secret) {
    newToken = secret;
  }

  /** The last secret that {@code newtoken} has made for this request. */
  @Nullable String newToken() {
    return newToken;
  }

  @Override
  public boolean consents() {
    request.abandonIfObserved();
    return request.consent().grantIfAllowed();
  }

  @Override
  public String visitor() {
    noteClientInput();
    return visitor.get();
  }

  /** Refuses a login sent by another site's page, which could choose the account to be used. */
  @Override
  public void beforeLogin(LoginTarget target) {
    request.abandonIfObserved();
    if (request.consent().isForeign()) {
      throw new WriteConsent.ConsentWithheld();
    }
    attempts.requireAllowed(target);
  }

  @Override
  public void afterLogin(LoginTarget target, boolean succeeded) {
    attempts.recordOutcome(target, succeeded);
  }

  @Override
  public void beforeWrite() {
    if (account.get().equals(Stored.ANYONE)) {
      request.admitAnonymousWrite();
    }
  }

  @Override
  public void beforeFetch() {
    request.requireConsentToPassOn();
  }

  @Override
  public Requester requester() {
    return request.requester(account.get());
  }

  @Override
  public @Nullable Observation observation() {
    return request.observation();
  }

  private void noteClientInput() {
    Observation observation = request.observation();
    if (observation != null) {
      observation.use(Observation.Input.CLIENT);
    }
  }

  @Override
  public boolean couldBeLink() {
    return !request.isPost() || request.consent().isForeign();
  }
}
