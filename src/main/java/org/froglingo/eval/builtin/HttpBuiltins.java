package org.froglingo.eval.builtin;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.froglingo.access.Token;
import org.froglingo.access.TokenEditor;
import org.froglingo.access.quota.Quotas;
import org.froglingo.data.RecordValue;
import org.froglingo.eval.Client;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.PageCalls;
import org.froglingo.eval.Values;
import org.froglingo.eval.source.BuiltinTrait;
import org.froglingo.eval.value.PrintedFile;
import org.froglingo.eval.value.RedirectValue;
import org.froglingo.eval.value.ResponseValue;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.cost.LetterCase;

/** The built-ins with which a site's own code reads a request and chooses the answer. */
public final class HttpBuiltins implements BuiltinGroup {
  private static final Set<String> HARMLESS_TYPES =
      Set.of("application/json", "application/problem+json", "text/plain");
  private static final Set<String> HARMLESS_HEADERS = Set.of("retry-after", "www-authenticate");

  @Override
  public void declare(BuiltinTable table) {
    table.value("request", "the HTTP request as a record, or null", HttpBuiltins::request);
    table.function(
        "respond RECORD",
        "an answer with the record's status, type, headers and body",
        Set.of(BuiltinTrait.ACTION, BuiltinTrait.ANSWER),
        HttpBuiltins::respond);
    table.value("newtoken", "a bearer token for the signed-in account", HttpBuiltins::newToken);
  }

  /**
   * Whether the running code is that of the site which was asked. What is typed into a request
   * never is, because anybody can write a link for the site's owner to follow. A local client has
   * no site to protect.
   */
  private static boolean isHostsCode(Frame frame) {
    return frame.execution.context.client.site() == null
        || (!frame.isTyped() && PageCalls.isLive(frame, PageCalls.origin(frame)));
  }

  private static Value request(Frame frame) {
    Value request = isHostsCode(frame) ? frame.execution.context.client.request() : null;
    return Objects.requireNonNullElse(request, Special.NULL);
  }

  private static Value respond(BuiltinArguments in) {
    if (!isHostsCode(in.frame())) {
      throw Fault.PRIVILEGE.of(
          "Only the site's own rules and pages have the privilege to respond.");
    }
    return ResponseReader.read(in.record(0));
  }

  /** The failure for an argument of {@code fail} or {@code check}: a message, or an answer. */
  static FrogException failure(BuiltinArguments in, int index) {
    Frame frame = in.frame();
    Value why = frame.value(in.node(index));
    Value plain = Values.compared(frame, why);
    if (!(plain instanceof RecordValue record)) {
      return Fault.AUTHORED.of(
          new BuiltinArguments(in.function(), frame, List.of(Node.of(plain))).text(0));
    }
    ResponseValue response = ResponseReader.read(record);
    Value body = response.body();
    FrogException failure =
        Fault.AUTHORED.of(
            body == Special.VOID
                ? "Failed with the status "
                    + Objects.requireNonNullElse(response.status(), 422)
                    + "."
                : body instanceof RedirectValue || body instanceof PrintedFile
                    ? Values.brief(body)
                    : Values.text(frame, body));
    Client client = frame.execution.context.client;
    if (!isHostsCode(frame) || client.site() == null) {
      return failure;
    } else if (!client.isRouted()) {
      requireHarmless(response);
    }
    return failure.withResponse(response);
  }

  /**
   * A service such as {@code refuse $why = fail $why} was safe when there were no records. Now a
   * link could pass it one, and so have the site send the link's own HTML or headers.
   */
  private static void requireHarmless(ResponseValue response) {
    if ((response.type() != null && !HARMLESS_TYPES.contains(response.type()))
        || !response.headers().keySet().stream()
            .allMatch(name -> HARMLESS_HEADERS.contains(LetterCase.lower(name)))) {
      throw Fault.AUTHORED.of(
          "Outside a route, fail can only have a type for JSON or plain text, and the headers"
              + " Retry-After and WWW-Authenticate.");
    }
  }

  private static Value newToken(Frame frame) {
    if (!isHostsCode(frame)) {
      throw Fault.PRIVILEGE.of(
          "Only the site's own rules and pages have the privilege to make a token.");
    }
    Stored account = frame.execution.session.state().account();
    Client client = frame.execution.context.client;
    Stored author = frame.view.account();
    if (account.equals(Stored.ANYONE)) {
      throw Fault.LOGIN.of("Nobody is signed in, so there can be no token.");
    } else if (!frame.caller.equals(account) && !frame.execution.session.changedLogin()) {
      // Otherwise any rule that the account came across could ask a service for its token.
      throw Fault.PRIVILEGE.of(
          "Only the signed-in account has the privilege to ask for its token.");
    } else if (client.site() == null && !account.within(author)) {
      throw Fault.PRIVILEGE.of(
          "A rule of " + author + " has no privilege to make a token for " + account + ".");
    }
    TokenEditor tokens =
        new TokenEditor(
            frame.view, holder -> new Quotas(frame.execution.snapshot()).onData(holder));
    // Giving back the token that the request came with needs no write, so a GET can do it.
    String presented = client.bearerToken();
    if (presented != null && tokens.isFor(presented, account)) {
      return new Text(presented);
    }
    frame.editor();
    String secret = frame.execution.nextToken();
    tokens.add(
        account,
        secret,
        Token.Kind.SIGN_IN,
        Token.FROM_RULE,
        frame.execution.context.now(),
        client.signInLifetime());
    client.afterNewToken(secret);
    return new Text(secret);
  }
}
