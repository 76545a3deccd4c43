package org.froglingo.web;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import org.froglingo.access.Token;
import org.froglingo.engine.Tokens;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking.
 *
 * @param cookie the token of the browser's cookie, if that is what says so
 */
record SignIn(Stored account, @Nullable Token cookie) {
  static final SignIn NOBODY = new SignIn(Stored.ANYONE, null);

  /** A wrong Authorization header is refused; a cookie that has ended counts as none. */
  static SignIn of(Visit visit) {
    String authorization = visit.header("Authorization");
    if (authorization != null) {
      return new SignIn(authorized(visit, authorization), null);
    }
    String secret = visit.cookies.get(Cookies.SIGN_IN);
    // A sibling subdomain gets the cookie sent with its images and scripts, and could probe by
    // them.
    if (secret == null || (!visit.isPost() && Provenance.isEmbedded(visit.request, visit.peer))) {
      return NOBODY;
    }
    Optional<Token> token = token(visit, secret, Token.Kind.SIGN_IN);
    if (token.isEmpty()) {
      return NOBODY;
    }
    visit.consent.actsBySignIn();
    return new SignIn(token.get().account(), token.get());
  }

  private static Optional<Token> token(Visit visit, String secret, Token.Kind kind) {
    return visit
        .database()
        .tokens()
        .find(secret, kind)
        .filter(token -> token.account().within(visit.site()));
  }

  private static Stored authorized(Visit visit, String header) {
    int space = header.indexOf(' ');
    String scheme = header.substring(0, Math.max(0, space));
    String secret = header.substring(space + 1).strip();
    if (scheme.equalsIgnoreCase("Bearer")) {
      return token(visit, secret, Token.Kind.BEARER).orElseThrow(SignIn::failed).account();
    }
    String pair = scheme.equalsIgnoreCase("Basic") ? decoded(secret) : "";
    int colon = pair.indexOf(':');
    if (colon < 0) {
      throw failed();
    }
    return Login.check(visit, pair.substring(0, colon), pair.substring(colon + 1)).account();
  }

  private static String decoded(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw failed();
    }
  }

  private static FrogException failed() {
    return Fault.LOGIN.of("Login failed.");
  }

  /** Ends this sign-in, and gives the browser a new one unless the account is anyone. */
  SignIn replace(Visit visit, Stored next) {
    Tokens tokens = visit.database().tokens();
    if (cookie != null) {
      tokens.revoke(cookie);
    }
    if (!next.equals(Stored.ANYONE)) {
      Duration lifetime = visit.policy.signIn();
      visit.cookies.set(
          Cookies.SIGN_IN, tokens.issue(next, Token.Kind.SIGN_IN, "", lifetime), lifetime);
    } else if (cookie != null) {
      visit.cookies.set(Cookies.SIGN_IN, "", Duration.ZERO);
    }
    return new SignIn(next, null);
  }
}
