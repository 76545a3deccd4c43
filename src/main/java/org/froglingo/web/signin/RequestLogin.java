package org.froglingo.web.signin;

import java.time.Duration;
import org.froglingo.access.Secrets;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.term.Stored;
import org.froglingo.web.http.Cookies;
import org.froglingo.web.request.SiteRequest;
import org.jspecify.annotations.Nullable;

/**
 * Who is making one request: the signed-in account, and the browser's visitor secret. It starts as
 * {@code anyone}, changes with {@link #identify} and with each login or logout, and keeps the
 * browser's cookies in step. For one thread at a time.
 */
public final class RequestLogin {
  private static final Duration VISITOR_LIFETIME = Duration.ofDays(365);
  private static final int SHORTEST_VISITOR = 32;

  private final SiteRequest request;
  private final LoginAttempts attempts;
  private final RequestClient client;
  private SignIn signIn = SignIn.NOBODY;
  private @Nullable String visitor;

  public RequestLogin(SiteRequest request, LoginThrottle throttle) {
    this.request = request;
    this.attempts = new LoginAttempts(throttle, request);
    this.client = new RequestClient(request, attempts, this::account, this::visitor);
  }

  /** Finds the account from the Authorization header or the sign-in cookie. */
  public void identify() {
    signIn = SignIn.of(request, attempts);
  }

  /** In place of {@link #identify}, for a request that is run again after it was identified. */
  public void assume(Stored account) {
    signIn = new SignIn(account, null);
    if (!account.equals(SignIn.NOBODY.account())) {
      // Readers share a replay however they signed in, so it has the rules of the cookie.
      request.consent().noteSignInCookie();
    }
  }

  /** What must stay true for the client to remain signed in as it is now. */
  public SignInProof proof() {
    return SignInProof.of(request, signIn);
  }

  /** The signed-in account, or {@code anyone}. */
  public Stored account() {
    return signIn.account();
  }

  /** Whether the response may depend on who asked, so that no shared cache may keep it. */
  public boolean isPersonal() {
    return visitor != null || !account().equals(Stored.ANYONE);
  }

  /** A new session of the account, standing at the site. */
  public Session newSession() {
    return request.database().remoteSession(account(), request.site());
  }

  /** Pass this with every statement that runs for the request. */
  public Client client() {
    return client;
  }

  /** Checks the password, and on success signs the browser in. */
  public void logIn(String name, String password) {
    updateCookie(PasswordLogin.logIn(request, attempts, name, password));
  }

  /** Signs the browser in to an account that it has proved its right to in another way. */
  public void signInAs(Stored account) {
    signIn = signIn.replace(request, account, client.newToken());
  }

  /** Call after a statement. If it logged in or out, this sets or removes the sign-in cookie. */
  public void updateCookie(Session session) {
    if (session.changedLogin()) {
      signIn = signIn.replace(request, session.account(), client.newToken());
    }
  }

  /** The secret behind the language's {@code visitor}. A browser gets its cookie at first use. */
  private String visitor() {
    if (visitor == null) {
      Cookies cookies = request.http().cookies();
      String sent = cookies.get(Cookies.VISITOR);
      boolean hasCookie = sent != null && sent.length() >= SHORTEST_VISITOR;
      request.consent().noteVisitorUse(hasCookie);
      Observation observation = request.observation();
      visitor =
          sent != null && hasCookie
              ? sent
              : observation != null ? observation.secret("visitor") : Secrets.token();
      // A browser leaves its cookie off a POST from another site; a new one would overwrite it.
      if (!hasCookie && !(request.isPost() && request.consent().isForeign())) {
        cookies.set(Cookies.VISITOR, visitor, VISITOR_LIFETIME);
      }
    }
    return visitor;
  }
}
