package org.froglingo.web.console;

import java.time.Duration;
import java.util.List;
import org.froglingo.access.Accounts;
import org.froglingo.access.Token;
import org.froglingo.syntax.Source;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;

/** The bearer tokens of the signed-in account and of those that it manages. */
final class BearerTokens {
  private static final int LONGEST_LABEL = 200;
  private static final int MOST_TOKENS = 100;
  private static final int MOST_DAYS = 3650;

  private BearerTokens() {}

  static Json list(Call call) {
    return Json.object()
        .with(
            "tokens",
            held(call).stream()
                .map(
                    token ->
                        Json.object()
                            .with("id", id(token))
                            .with("label", token.label())
                            .with("created", token.created())
                            .with(
                                "expires", token.expires() == Long.MAX_VALUE ? 0 : token.expires()))
                .toList());
  }

  /**
   * A site's own scripts share the console's origin and so its cookie. A token outlasts the sign-in
   * and a new password, so issuing one takes the password, which those scripts lack.
   */
  static Json issue(Call call) {
    Stored holder = holder(call);
    String label = call.text("label").strip();
    int days = call.number("days", 0, MOST_DAYS);
    if (label.isEmpty()
        || label.length() > LONGEST_LABEL
        || label.chars().anyMatch(Character::isISOControl)) {
      throw Fault.FAILED.of(
          "A token's label has 1 to " + LONGEST_LABEL + " characters, and no control characters.");
    } else if (held(call).size() >= MOST_TOKENS) {
      throw Fault.FAILED.of("Over the limit of " + MOST_TOKENS + " tokens; revoke one first.");
    }
    checkPassword(call);
    Duration lifetime = days == 0 ? null : Duration.ofDays(days);
    return Json.object()
        .with("secret", call.database().tokens().issue(holder, Token.Kind.BEARER, label, lifetime));
  }

  static Json revoke(Call call) {
    Token token =
        held(call).stream()
            .filter(held -> id(held).equals(call.text("id")))
            .findFirst()
            .orElseThrow(() -> Fault.NOT_FOUND.of("There is no such token."));
    call.database().tokens().revoke(token);
    return Json.object();
  }

  /** A login in a session that is then dropped: guesses are slowed as at the sign-in page. */
  private static void checkPassword(Call call) {
    try {
      call.session(call.account()).execute(Source.of("login ~ @password"), call.visit());
    } catch (FrogException failure) {
      throw failure.fault() == Fault.LOGIN ? Fault.FAILED.of("Your password is wrong.") : failure;
    }
  }

  private static List<Token> held(Call call) {
    return call.database().tokens().of(holder(call)).stream()
        .filter(token -> token.kind() == Token.Kind.BEARER)
        .toList();
  }

  /** Whoever may set an account's password may manage its tokens. */
  private static Stored holder(Call call) {
    return call.transact(
        frame -> {
          Stored account = Names.account(frame, call.text("account"));
          new Accounts(frame.view()).checkPasswordChange(account);
          return account;
        });
  }

  /** Not the token's own id, which would tell how much other accounts have written. */
  private static String id(Token token) {
    return token.digest().substring(0, 16);
  }
}
