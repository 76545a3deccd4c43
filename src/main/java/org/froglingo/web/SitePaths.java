package org.froglingo.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.eval.compile.PlainCalls;
import org.froglingo.eval.compile.StoredPaths;
import org.froglingo.site.SiteOption;
import org.froglingo.site.SiteOptions;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.web.http.RequestPath;
import org.froglingo.web.request.FormReader;
import org.froglingo.web.request.SiteRequest;
import org.froglingo.web.response.ResultResponses;
import org.froglingo.web.response.SiteExchange;
import org.jspecify.annotations.Nullable;

/**
 * Answers a request whose path no route takes. The path is evaluated as an expression. If that
 * finds nothing, the answer is the page of that name with .html, or the site's fallback page.
 */
final class SitePaths {
  private final SiteExchange exchange;
  private final SiteRequest request;
  private final RequestPath path;
  private final Session session;
  private final Client client;

  SitePaths(SiteExchange exchange) {
    this.exchange = exchange;
    this.request = exchange.request();
    this.path = request.path();
    this.session = exchange.login().newSession();
    this.client = exchange.login().client();
  }

  /** Whether the path leads to a file or a page that the client may read, with or without .html. */
  boolean leadsToFile() {
    return isFile(path.expressions()) || isFile(withHtml()) || isFile(index());
  }

  /** Sends the answer, or returns false if the path finds nothing. */
  boolean serve() throws IOException {
    Result result = evaluate();
    // A member called "about" must not take /about from about.html. After a login, another
    // transaction would make the session forget that the cookie is due.
    if (!request.consent().wasGiven()
        && (result instanceof Result.Folder
            || result instanceof Result.File
            || isIdentifier(result))
        && session.transact(
            client, frame -> StoredPaths.givesWay(frame, path.segments(), withHtml()))) {
      result = null;
    }
    if (result == null || (result instanceof Result.Folder && !isFile(index()))) {
      // A statement that has written was found, even if it gave null.
      Optional<List<String>> other = request.consent().wasGiven() ? Optional.empty() : substitute();
      result = other.isPresent() ? requestStored(other.get()) : result;
    }
    if (result == null) {
      return false;
    }
    send(result);
    return true;
  }

  /** Sends the fallback page, or returns false if there is none for this request. */
  boolean serveFallback() throws IOException {
    Optional<List<String>> page = fallback();
    if (page.isPresent()) {
      FormReader.readQuery(request);
      send(session.request(page.get(), client));
    }
    return page.isPresent();
  }

  private static boolean isIdentifier(@Nullable Result result) {
    return result instanceof Result.Single single
        && single.term() instanceof Stored term
        && term.isIdentifier();
  }

  private Result requestStored(List<String> page) {
    request.consent().noteExpression(() -> false);
    return session.request(page, client);
  }

  private void send(Result result) throws IOException {
    exchange.login().updateCookie(session);
    ResultResponses.send(exchange.response(), result, Notation.at(request.site()));
  }

  private @Nullable Result evaluate() {
    if (!StrictSite.allowsPath(exchange, path.expressions())) {
      return null;
    }
    request.consent().noteExpression(() -> !isPlainCall());
    try {
      Result result = session.request(path.expressions(), client);
      boolean isNull = result instanceof Result.Single single && single.term() == Special.NULL;
      return isNull && !session.changedLogin() ? null : result;
    } catch (FrogException failure) {
      Fault fault = failure.fault();
      boolean noExpression = fault == Fault.SYNTAX || fault == Fault.UNDECLARED;
      if (fault == Fault.NOT_FOUND || (noExpression && path.looksLikeFileName())) {
        return null;
      }
      // A path such as /join or /about-us names nothing, but happens to be a faulty expression.
      boolean accidental =
          (noExpression || fault == Fault.FAILED || fault == Fault.PRIVILEGE)
              && !request.consent().wasGiven()
              && !exists(path.segments())
              && (isFile(withHtml())
                  || (!exists(path.segments().subList(0, 1)) && substitute().isPresent()));
      if (accidental) {
        return null;
      }
      throw failure;
    }
  }

  /** It has a session of its own, since it is asked while the statement runs. */
  private boolean isPlainCall() {
    return exchange
        .login()
        .newSession()
        .transact(client, frame -> PlainCalls.isPath(frame, path.expressions()));
  }

  private Optional<List<String>> substitute() {
    return isFile(withHtml()) ? Optional.of(withHtml()) : fallback();
  }

  private Optional<List<String>> fallback() {
    if (request.isPost() || !isNavigation()) {
      return Optional.empty();
    }
    Optional<List<String>> fallback =
        SiteOptions.of(request.snapshot(), request.site())
            .get(SiteOption.FALLBACK)
            .filter(this::isFile);
    if (fallback.isPresent()) {
      request.http().response().addHeader("Vary", "Accept, Sec-Fetch-Mode");
    }
    return fallback;
  }

  /** Browsers name the mode only over TLS and to localhost. Elsewhere their Accept header tells. */
  private boolean isNavigation() {
    String mode = request.header("Sec-Fetch-Mode");
    return mode != null
        ? mode.equals("navigate")
        : Objects.requireNonNullElse(request.header("Accept"), "").contains("text/html");
  }

  private List<String> withHtml() {
    List<String> segments = new ArrayList<>(path.segments());
    int last = segments.size() - 1;
    segments.set(last, segments.get(last) + ".html");
    return segments;
  }

  private List<String> index() {
    return Stream.concat(path.segments().stream(), Stream.of("index.html")).toList();
  }

  private boolean isFile(List<String> segments) {
    return session.transact(client, frame -> StoredPaths.isFile(frame, segments));
  }

  private boolean exists(List<String> segments) {
    return session.transact(client, frame -> StoredPaths.exists(frame, segments));
  }
}
