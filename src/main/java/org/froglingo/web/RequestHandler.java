package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.froglingo.engine.ConsentNeeded;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.watch.ReadIndex;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.share.RequestThreads;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.froglingo.web.cache.AnswerCache;
import org.froglingo.web.console.WebConsole;
import org.froglingo.web.http.AcceptHeaders;
import org.froglingo.web.http.HttpError;
import org.froglingo.web.http.HttpExchange;
import org.froglingo.web.http.RequestPath;
import org.froglingo.web.live.LiveStreams;
import org.froglingo.web.replay.RequestReplay;
import org.froglingo.web.request.CrossOrigin;
import org.froglingo.web.request.FormReader;
import org.froglingo.web.request.SiteLookup;
import org.froglingo.web.request.SiteRequest;
import org.froglingo.web.request.WebContext;
import org.froglingo.web.request.WriteConsent;
import org.froglingo.web.response.ChosenResponses;
import org.froglingo.web.response.ErrorResponses;
import org.froglingo.web.response.ResultResponses;
import org.froglingo.web.response.SiteExchange;
import org.froglingo.web.response.SiteResponse;
import org.froglingo.web.response.SmallFileCache;
import org.froglingo.web.signin.LoginThrottle;
import org.froglingo.web.signin.RequestLogin;
import org.jspecify.annotations.Nullable;

/**
 * Handles every request to one open database. Thread-safe.
 *
 * <ol>
 *   <li>{@link SiteLookup} finds the site for the host name, and the request takes one of the
 *       threads that sites share.
 *   <li>{@link RequestLogin} finds the account. {@link ReservedPaths} takes over under /_frog/.
 *   <li>{@link LiveStreams} or the {@link AnswerCache} may answer a GET.
 *   <li>{@link FormReader} reads the fields from the body of a POST and from the query.
 *   <li>{@link Router} runs a route, or has the path evaluated as one statement. A write needs
 *       {@link WriteConsent}.
 *   <li>{@link ResultResponses} sends the result, or {@link ErrorResponses} the failure.
 * </ol>
 */
final class RequestHandler {

  private final Database database;
  private final WebContext context;
  private final ReservedPaths reservedPaths = new ReservedPaths();
  private final LoginThrottle loginThrottle =
      new LoginThrottle(() -> System.nanoTime() / 1_000_000);
  private final SmallFileCache smallFiles;
  private final RequestThreads threads;
  private final HttpLogs logs;
  private final MonitoringPaths monitoring;
  private final AnswerCache cache;
  private final LiveStreams streams;

  RequestHandler(Database database, String contextPath) {
    this.database = database;
    this.context = WebContext.of(database, contextPath);
    this.smallFiles = new SmallFileCache(database);
    this.threads = new RequestThreads(context.settings().maxRequests());
    this.logs = new HttpLogs(database);
    this.monitoring = new MonitoringPaths(database);
    ReadIndex index = new ReadIndex(database.store());
    RequestReplay replay = new RequestReplay(context, this::serveAgain);
    this.cache = new AnswerCache(context.settings().answerCacheBytes(), index, replay);
    this.streams = new LiveStreams(context, index, replay, logs::logDefect);
  }

  /** Starts the thread that watches commits. */
  void start() {
    streams.start();
  }

  /** Ends all live streams, and their threads. Other requests are still answered. */
  void closeStreams() {
    streams.close();
  }

  void serve(HttpServletRequest servletRequest, HttpServletResponse servletResponse)
      throws IOException {
    long start = System.nanoTime();
    HttpExchange http =
        HttpExchange.of(servletRequest, servletResponse, context.settings(), context.contextPath());
    RequestPath path = null;
    SiteRequest request = null;
    Stored site = null;
    Stored threadHolder = null;
    try {
      try {
        path = RequestPath.of(servletRequest);
        if (!monitoring.serve(path, servletRequest, servletResponse)) {
          site = findSite(http);
          // All requests for unknown hosts count as one site.
          threadHolder = acquireThread(site == null ? Stored.ANYONE : site, http);
          // The wait holds a thread too, and the write may have made or ended the site.
          if (context.readYourWrites().awaitLastWrite(http)) {
            site = findSite(http);
          }
          if (site == null) {
            throw new HttpError(404, Fault.NOT_FOUND.code(), "There is no site at this host name.");
          }
          request = new SiteRequest(context, http, path, site);
          serveSite(request);
        }
      } catch (HttpError | FrogException failure) {
        // A request that was refused a thread must not hold one while the rest of its body comes.
        http.body().skipRest(threadHolder != null);
        if (!servletResponse.isCommitted()) {
          ErrorResponses.send(servletRequest, servletResponse, toHttpError(failure));
        }
      }
      http.body().abortIfUnread(servletResponse);
    } finally {
      if (threadHolder != null) {
        threads.release(threadHolder, http.addresses().network());
      }
      long nanos = System.nanoTime() - start;
      if (site != null) {
        database.requestCounts().add(site, servletResponse.getStatus(), nanos);
      }
      logs.logRequest(http, path, request, nanos);
    }
  }

  private @Nullable Stored findSite(HttpExchange http) {
    return SiteLookup.find(
        database.snapshot(), http.addresses().host(), context.settings().defaultSite());
  }

  private Stored acquireThread(Stored site, HttpExchange http) {
    if (!threads.acquire(site, http.addresses().network())) {
      throw HttpError.busy("requests at one time", "limit.requests");
    }
    return site;
  }

  private void serveSite(SiteRequest request) throws IOException {
    try (request) {
      RequestLogin login = new RequestLogin(request, loginThrottle);
      SiteResponse response = new SiteResponse(request, login, smallFiles);
      try {
        dispatch(new SiteExchange(request, login, response));
        response.finish();
      } catch (ConsentNeeded | WriteConsent.ConsentWithheld e) {
        ErrorResponses.askConsent(response);
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
        ErrorResponses.send(response, toHttpError(failure));
      }
      response.finish();
    }
  }

  /** Serves a request whose answer is being recorded, for the cache or for a stream. */
  private void serveAgain(SiteRequest request, Stored account) throws IOException {
    RequestLogin login = new RequestLogin(request, loginThrottle);
    login.assume(account);
    SiteExchange exchange =
        new SiteExchange(request, login, new SiteResponse(request, login, smallFiles));
    try {
      serveStatement(exchange, new Router(exchange));
    } catch (Observation.Abandoned e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      ErrorResponses.send(exchange.response(), toHttpError(failure));
    }
  }

  private void dispatch(SiteExchange exchange) throws IOException {
    SiteRequest request = exchange.request();
    SiteResponse response = exchange.response();
    boolean crossOrigin = CrossOrigin.admit(request);
    if (request.method().equals("GET") && !request.path().segments().isEmpty()) {
      exchange.login().identify();
      if (!serveRecorded(exchange)) {
        serveStatement(exchange, new Router(exchange));
      }
      return;
    }
    Router router = new Router(exchange);
    if (request.method().equals("OPTIONS")) {
      response.setHeader("Allow", router.allowed());
      if (crossOrigin) {
        CrossOrigin.answerPreflight(request, router.allowed());
      }
      response.begin(204, "no-cache");
    } else if (!router.knowsMethod()) {
      throw router.wrongMethod();
    } else if (request.path().segments().isEmpty()) {
      response.redirectToFolder();
    } else {
      exchange.login().identify();
      serveStatement(exchange, router);
    }
  }

  /** Answers a GET with a stream or from the cache, if it can. */
  private boolean serveRecorded(SiteExchange exchange) throws IOException {
    SiteRequest request = exchange.request();
    boolean reserved = request.path().isReserved();
    if (!request.http().body().isAbsent()) {
      return false;
    } else if (AcceptHeaders.wantsEvents(request.http().request())) {
      return (!reserved || WebConsole.isLive(request.path())) && streams.serve(exchange);
    }
    return !reserved && context.settings().answerCacheBytes() > 0 && cache.serve(exchange);
  }

  private void serveStatement(SiteExchange exchange, Router router) throws IOException {
    RequestLogin login = exchange.login();
    try {
      if (exchange.request().path().isReserved()) {
        reservedPaths.serve(exchange);
      } else {
        router.serve();
      }
    } catch (FrogException failure) {
      Result.Response chosen = login.newSession().responseTo(failure, login.client());
      if (chosen == null) {
        throw failure;
      }
      ChosenResponses.sendFailure(
          exchange.response(), chosen, Notation.at(exchange.request().site()));
    }
  }

  private HttpError toHttpError(Throwable failure) {
    if (failure instanceof HttpError error) {
      return error;
    } else if (failure instanceof FrogException known) {
      if (known.fault() == Fault.STORE) {
        database.log().failure(known.reason());
      }
      return HttpError.of(known);
    } else if (failure instanceof OutOfMemoryError) {
      return HttpError.of(Fault.LIMIT.of("Over the limit of the Java heap (option -Xmx)."));
    }
    logs.logDefect(failure);
    return new HttpError(500, "internal", "The server failed; frog.log says where.");
  }
}
