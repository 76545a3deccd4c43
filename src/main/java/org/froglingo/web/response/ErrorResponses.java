package org.froglingo.web.response;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.froglingo.engine.ConsentNeeded;
import org.froglingo.engine.Result;
import org.froglingo.term.FrogException;
import org.froglingo.web.http.AcceptHeaders;
import org.froglingo.web.http.HttpError;
import org.froglingo.web.http.RequestBody;
import org.froglingo.web.request.CrossOrigin;
import org.froglingo.web.request.SiteRequest;
import org.froglingo.web.request.WriteConsent;

/** Tells a client why its request was not carried out. */
public final class ErrorResponses {
  private static final List<String> NOT_FOUND_PAGE = List.of("404.html");

  /** The headers that stay when an error replaces a response that was begun. */
  private static final List<String> KEPT_HEADERS =
      Stream.concat(Stream.of("Set-Cookie", "Retry-After", "Allow"), CrossOrigin.HEADERS.stream())
          .toList();

  private ErrorResponses() {}

  /** Replaces whatever was begun with the error. A 404 uses the site's 404.html if it has one. */
  public static void send(SiteResponse response, HttpError error) throws IOException {
    SiteRequest request = response.request();
    HttpServletResponse servletResponse = request.http().response();
    if (!servletResponse.isCommitted()) {
      request.http().body().skipRest(true);
    }
    if (request.http().body().isBroken() && servletResponse.isCommitted()) {
      return;
    }
    reset(servletResponse);
    response.discard();
    if (error.status() == 404
        && !request.path().isReserved()
        && !request.wantsJson()
        && request.observation() == null
        && sendNotFoundPage(response)) {
      return;
    }
    send(request.http().request(), servletResponse, error);
  }

  /** Sends the error as JSON or plain text. It needs no site. */
  public static void send(
      HttpServletRequest request, HttpServletResponse servletResponse, HttpError error)
      throws IOException {
    if (error.status() == 401) {
      // Never Basic: a browser would ask for the password, and then send it with any request.
      servletResponse.setHeader("WWW-Authenticate", "Bearer");
    } else if (error.status() == 503) {
      servletResponse.setHeader("Retry-After", "5");
    }
    if (AcceptHeaders.wantsJson(request)) {
      SiteResponse.sendWithoutSite(
          servletResponse, error.status(), SiteResponse.JSON, JsonResponses.of(error));
    } else {
      SiteResponse.sendWithoutSite(
          servletResponse,
          error.status(),
          SiteResponse.TEXT,
          (error.text() + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Discards a response that was begun. If part of it has been sent, closes the connection. */
  private static void reset(HttpServletResponse servletResponse) throws IOException {
    if (servletResponse.isCommitted()) {
      throw new RequestBody.ConnectionAbort(
          "An answer failed midway, so its connection was closed.");
    }
    Map<String, List<String>> kept = new HashMap<>();
    KEPT_HEADERS.forEach(name -> kept.put(name, List.copyOf(servletResponse.getHeaders(name))));
    servletResponse.reset();
    kept.forEach((name, values) -> values.forEach(value -> servletResponse.addHeader(name, value)));
  }

  private static boolean sendNotFoundPage(SiteResponse response) throws IOException {
    SiteRequest request = response.request();
    request.consent().refuseFromNowOn();
    try {
      Result result =
          response.login().newSession().request(NOT_FOUND_PAGE, response.login().client());
      if (result instanceof Result.Page page && page.live()) {
        ResultResponses.sendPage(response, 404, page);
        return true;
      } else if (result instanceof Result.File file && file.live()) {
        FileResponse.send(response, 404, file);
        return true;
      }
    } catch (FrogException | HttpError | ConsentNeeded | WriteConsent.ConsentWithheld e) {
      reset(request.http().response());
    }
    return false;
  }

  /**
   * Answers a request that tried to make a change, or to pass data on, without {@link
   * WriteConsent}. A GET from a browser gets a page that asks the user to confirm; any other
   * request gets 403.
   */
  public static void askConsent(SiteResponse response) throws IOException {
    SiteRequest request = response.request();
    if (request.consent().isHeadOrPrefetch()) {
      send(response, refusal("A HEAD request or a prefetch may not do that."));
    } else if (request.isPost()) {
      send(response, crossSiteError());
    } else if (request.wantsJson()) {
      send(response, refusal("With a cookie, it must be a POST."));
    } else {
      ServerPages.sendConfirmation(response);
    }
  }

  private static HttpError refusal(String rule) {
    return new HttpError(
        403,
        "consent",
        "This request would make a change, or pass data on by a fetch, a redirect or a page. "
            + rule);
  }

  public static HttpError crossSiteError() {
    return new HttpError(
        403,
        "consent",
        "This request came from a page of another site, so it was not carried out.");
  }
}
