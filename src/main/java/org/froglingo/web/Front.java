package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.froglingo.engine.ConsentNeeded;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.froglingo.web.console.Console;
import org.jspecify.annotations.Nullable;

/**
 * Takes a request to its site, its statement and its answer, for one open database. Thread-safe.
 */
final class Front {
  private static final String METHODS = "GET, HEAD, POST, OPTIONS";
  private static final List<String> HEALTH = List.of("_frog", "health");

  final Database database;
  final Policy policy;
  final Console console = new Console();
  final String context;
  final Guesses guesses = new Guesses(() -> System.nanoTime() / 1_000_000);
  final Shares memory;
  final SmallFiles smallFiles;
  private final Shares threads;
  private final HttpLogs logs;

  Front(Database database, String contextPath) {
    this.database = database;
    this.policy = Policy.of(database.settings());
    this.context = Percent.reference(contextPath);
    this.memory = new Shares(policy.bufferBytes());
    this.smallFiles = new SmallFiles(database);
    this.threads = new Shares(policy.requests());
    this.logs = new HttpLogs(database);
  }

  void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
    long start = System.nanoTime();
    Passage passage =
        new Passage(request, response, policy.proxies().peer(request), new Body(request, policy));
    Route route = null;
    Visit visit = null;
    Stored admitted = null;
    try {
      try {
        route = Route.of(request);
        if (route.segments().equals(HEALTH)) {
          health(response);
        } else {
          Stored site = site(passage);
          // Requests for no site share the threads as if they were for one.
          admitted = admit(site == null ? Stored.ANYONE : site);
          if (site == null) {
            throw new Refusal(404, Fault.NOT_FOUND.code(), "There is no site at this host name.");
          }
          visit = new Visit(this, passage, route, site);
          serve(visit);
        }
      } catch (Refusal | FrogException failure) {
        // One that was not admitted must not keep its thread.
        passage.body().skipRest(admitted != null);
        if (!response.isCommitted()) {
          Refusals.send(request, response, refusal(failure));
        }
      }
      passage.body().cutIfUnread(response);
    } finally {
      if (admitted != null) {
        threads.giveBack(admitted, 1);
      }
      logs.note(passage, route, visit, System.nanoTime() - start);
    }
  }

  private void health(HttpServletResponse response) throws IOException {
    boolean well = database.store().isHealthy();
    String words = well ? "ok\n" : "The database is not available.\n";
    Reply.bare(response, well ? 200 : 503, Reply.TEXT, words.getBytes(StandardCharsets.UTF_8));
  }

  private @Nullable Stored site(Passage passage) {
    Sequences.await(database, passage, context);
    return Hosts.site(database.snapshot(), passage.peer().host(), policy.defaultSite());
  }

  private Stored admit(Stored site) {
    if (!threads.take(site, 1, false)) {
      throw Refusal.busy("requests at one time", "limit.requests");
    }
    return site;
  }

  private void serve(Visit visit) throws IOException {
    try (visit) {
      try {
        dispatch(visit);
      } catch (ConsentNeeded | Consent.Withheld e) {
        Refusals.askConsent(visit);
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
        Refusals.send(visit, refusal(failure));
      }
    }
  }

  private static void dispatch(Visit visit) throws IOException {
    String method = visit.request.getMethod();
    if (!method.equals("GET") && !method.equals("POST") && !method.equals("HEAD")) {
      visit.setHeader("Allow", METHODS);
      if (!method.equals("OPTIONS")) {
        throw Refusal.method(METHODS);
      }
      Reply.begin(visit, 204, "no-cache");
    } else if (visit.segments().isEmpty()) {
      Reply.redirectToFolder(visit);
    } else {
      visit.identify();
      if (visit.route.isReserved()) {
        Reserved.serve(visit);
      } else {
        Forms.read(visit);
        evaluate(visit);
      }
    }
  }

  private static void evaluate(Visit visit) throws IOException {
    Session session = visit.session();
    Result result;
    try {
      result = session.request(visit.route.expressions(), visit);
    } catch (FrogException failure) {
      boolean unread = failure.fault() == Fault.SYNTAX || failure.fault() == Fault.UNDECLARED;
      throw unread && visit.route.namesFile() ? Refusal.notFound() : failure;
    }
    visit.followLogin(session);
    Answers.send(visit, result, Notation.at(visit.site()));
  }

  private Refusal refusal(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    } else if (failure instanceof FrogException known) {
      if (known.fault() == Fault.STORE) {
        database.log().failure(known.reason());
      }
      return Refusal.of(known);
    } else if (failure instanceof OutOfMemoryError) {
      return Refusal.of(Fault.LIMIT.of("Over the limit of the Java heap (option -Xmx)."));
    }
    logs.defect(failure);
    return new Refusal(500, "internal", "The server failed; frog.log says where.");
  }
}
