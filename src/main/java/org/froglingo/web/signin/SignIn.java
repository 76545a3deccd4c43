package org.froglingo.web.signin;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.froglingo.access.Token;
import org.froglingo.engine.Tokens;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.froglingo.web.http.Cookies;
import org.froglingo.web.http.RequestOrigin;
import org.froglingo.web.request.SiteRequest;
import org.jspecify.annotations.Nullable;

/**
 * The account that a request's credentials prove.
 *
 * @param cookie the sign-in cookie's token; null if the account did not come from that cookie
 */
record SignIn(Stored account, @Nullable Token cookie) {
  static final SignIn NOBODY = new SignIn(Stored.ANYONE, null);

  /**
   * Reads the credentials. A wrong Authorization header fails the request, while an expired or
   * unknown cookie counts as no cookie.
   */
  static SignIn of(SiteRequest request, LoginAttempts attempts) {
    String authorization = request.header("Authorization");
    if (authorization != null) {
      return new SignIn(fromAuthorization(request, attempts, authorization), null);
    }
    String secret = request.http().cookies().get(Cookies.SIGN_IN);
    // A browser also sends the cookie when a sibling subdomain embeds this URL as an image or a
    // script. That page could learn private facts from whether it loads, so the cookie is ignored.
    if (secret == null
        || (!request.isPost()
            && RequestOrigin.isEmbedded(request.http().request(), request.http().addresses()))) {
      return NOBODY;
    }
    Optional<Token> token = findToken(request, secret, Token.Kind.SIGN_IN);
    if (token.isEmpty()) {
      return NOBODY;
    }
    request.consent().noteSignInCookie();
    return new SignIn(token.get().account(), token.get());
  }

  private static Optional<Token> findToken(SiteRequest request, String secret, Token.Kind kind) {
    return request
        .database()
        .tokens()
        .find(secret, kind)
        .filter(token -> token.account().within(request.site()));
  }

  /** The secret in an Authorization header of the scheme Bearer or Token; else null. */
  static @Nullable String bearerToken(SiteRequest request) {
    String[] words = Objects.requireNonNullElse(request.header("Authorization"), "").split(" ", 2);
    return words.length == 2
            && (words[0].equalsIgnoreCase("Bearer") || words[0].equalsIgnoreCase("Token"))
        ? words[1].strip()
        : null;
  }

  private static Stored fromAuthorization(
      SiteRequest request, LoginAttempts attempts, String header) {
    int space = header.indexOf(' ');
    String scheme = header.substring(0, Math.max(0, space));
    String secret = header.substring(space + 1).strip();
    if (bearerToken(request) != null) {
      return findToken(request, secret, Token.Kind.BEARER)
          .or(
              () ->
                  findToken(request, secret, Token.Kind.SIGN_IN)
                      .filter(token -> token.label().equals(Token.FROM_RULE)))
          .orElseThrow(SignIn::failed)
          .account();
    }
    String pair = scheme.equalsIgnoreCase("Basic") ? decoded(secret) : "";
    int colon = pair.indexOf(':');
    if (colon < 0) {
      throw failed();
    }
    return PasswordLogin.logIn(
            request, attempts, pair.substring(0, colon), pair.substring(colon + 1))
        .account();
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

  /**
   * Revokes this sign-in's cookie, and sets one for the next account unless that is anyone. Logging
   * out also ends a token from {@code newtoken} that the request came with.
   */
  SignIn replace(SiteRequest request, Stored next, @Nullable String madeToken) {
    Tokens tokens = request.database().tokens();
    if (cookie != null) {
      tokens.revoke(cookie);
    }
    String bearer = bearerToken(request);
    if (bearer != null && next.equals(Stored.ANYONE)) {
      // A token that an administrator issued is no sign-in, and stays.
      findToken(request, bearer, Token.Kind.SIGN_IN).ifPresent(tokens::revoke);
    }
    if (!next.equals(Stored.ANYONE)) {
      Duration lifetime = request.settings().signInLifetime();
      request
          .http()
          .cookies()
          .set(Cookies.SIGN_IN, tokens.forCookie(next, madeToken, lifetime), lifetime);
    } else if (cookie != null) {
      request.http().cookies().set(Cookies.SIGN_IN, "", Duration.ZERO);
    }
    return new SignIn(next, null);
  }
}
