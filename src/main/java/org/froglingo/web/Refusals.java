package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.engine.ConsentNeeded;
import org.froglingo.engine.Result;
import org.froglingo.term.FrogException;

/** Tells a client why its request was not carried out. */
final class Refusals {
  private static final List<String> MISSING_PAGE = List.of("404.html");

  /** Of an answer that was begun, these still hold. */
  private static final List<String> KEPT = List.of("Set-Cookie", "Retry-After", "Allow");

  private Refusals() {}

  static void send(Visit visit, Refusal refusal) throws IOException {
    HttpServletResponse response = visit.response;
    if (!response.isCommitted()) {
      visit.body.skipRest(true);
    }
    if (visit.body.isBroken() && response.isCommitted()) {
      return;
    }
    restart(response);
    if (refusal.status() == 404
        && !visit.route.isReserved()
        && !wantsJson(visit.request)
        && sendMissingPage(visit)) {
      return;
    }
    send(visit.request, response, refusal);
  }

  static void send(HttpServletRequest request, HttpServletResponse response, Refusal refusal)
      throws IOException {
    if (refusal.status() == 401) {
      // Never Basic: a browser would ask for the password, and then send it with any request.
      response.setHeader("WWW-Authenticate", "Bearer");
    } else if (refusal.status() == 503) {
      response.setHeader("Retry-After", "5");
    }
    if (wantsJson(request)) {
      Reply.bare(response, refusal.status(), Reply.JSON, JsonAnswers.of(refusal));
    } else {
      Reply.bare(
          response,
          refusal.status(),
          Reply.TEXT,
          (refusal.text() + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Takes back an answer that was begun; one that has left can only be broken off. */
  private static void restart(HttpServletResponse response) throws IOException {
    if (response.isCommitted()) {
      throw new Body.Cut("An answer failed midway, so its connection was closed.");
    }
    Map<String, List<String>> kept = new HashMap<>();
    KEPT.forEach(name -> kept.put(name, List.copyOf(response.getHeaders(name))));
    response.reset();
    kept.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
  }

  /** A client that sends JSON gets JSON, unless it asks for something else. */
  static boolean wantsJson(HttpServletRequest request) {
    Accept.Format standard =
        Forms.type(request).equals(Reply.JSON) ? Accept.Format.JSON : Accept.Format.TEXT;
    return Accept.format(request.getHeader("Accept"), standard) == Accept.Format.JSON;
  }

  private static boolean sendMissingPage(Visit visit) throws IOException {
    visit.consent.close();
    try {
      Result result = visit.session().request(MISSING_PAGE, visit);
      if (result instanceof Result.Page page && page.live()) {
        Answers.page(visit, 404, page);
        return true;
      } else if (result instanceof Result.File file && file.live()) {
        Downloads.send(visit, 404, file);
        return true;
      }
    } catch (FrogException | Refusal | ConsentNeeded | Consent.Withheld e) {
      restart(visit.response);
    }
    return false;
  }

  /** A browser's owner is asked; any other request that lacks consent is refused. */
  static void askConsent(Visit visit) throws IOException {
    if (visit.consent.isIdle()) {
      send(visit, new Refusal(403, "consent", "A HEAD request or a prefetch never writes."));
    } else if (visit.isPost()) {
      send(visit, foreign());
    } else if (wantsJson(visit.request)) {
      send(visit, new Refusal(403, "consent", "A request that writes by a cookie must be a POST."));
    } else {
      OwnPages.confirm(visit);
    }
  }

  static Refusal foreign() {
    return new Refusal(
        403,
        "consent",
        "This request came from a page of another site, so it was not carried out.");
  }
}
