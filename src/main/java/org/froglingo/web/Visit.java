package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.froglingo.access.Secrets;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** One request to one site, and the client of its statements. For one thread at a time. */
public final class Visit implements Client, AutoCloseable {
  private static final Duration VISITOR_LIFETIME = Duration.ofDays(365);
  private static final int SHORTEST_VISITOR = 32;

  /** Every request may hold this much without asking. */
  private static final long FREE_BYTES = 128 << 10;

  final Front front;
  final Policy policy;
  final HttpServletRequest request;
  final HttpServletResponse response;
  final Route route;
  final Peer peer;
  final Body body;
  final Fields fields;
  final Cookies cookies;
  final Consent consent;
  private final Stored site;
  private SignIn signIn = SignIn.NOBODY;
  private @Nullable String visitor;
  private long memoryUsed;
  private long memoryTaken;

  Visit(Front front, Passage passage, Route route, Stored site) {
    this.front = front;
    this.policy = front.policy;
    this.request = passage.request();
    this.response = passage.response();
    this.peer = passage.peer();
    this.body = passage.body();
    this.route = route;
    this.site = site;
    this.fields = new Fields(policy);
    this.cookies = new Cookies(request, response, front.context, peer.secure());
    this.consent = new Consent(request, peer);
  }

  public Database database() {
    return front.database;
  }

  @Override
  public Stored site() {
    return site;
  }

  /** The signed-in account, or anyone. */
  public Stored account() {
    return signIn.account();
  }

  /** The decoded segments of the path; the last is empty after a final slash. */
  public List<String> segments() {
    return route.segments();
  }

  /** Empty, or a slash and a name; encoded. */
  public String contextPath() {
    return front.context;
  }

  public boolean isPost() {
    return request.getMethod().equals("POST");
  }

  public @Nullable String header(String name) {
    return request.getHeader(name);
  }

  /** Sets a header of the answer; call it before {@link #send}. */
  public void setHeader(String name, String value) {
    response.setHeader(name, value);
  }

  /** Answers, with the headers that every answer gets, and compressed where that is safe. */
  public void send(int status, String type, byte[] content) throws IOException {
    Reply.send(this, status, type, List.of(content));
  }

  /** Answers with a result, as if the path had given it. */
  public void send(Result result, Notation notation) throws IOException {
    Answers.send(this, result, notation);
  }

  /** Sends the browser on to a path of this site; one from the root gets the context path. */
  public void redirect(String path) throws IOException {
    Reply.redirect(this, 303, path);
  }

  /** A new session of the signed-in account, at the site. */
  public Session session() {
    return database().remoteSession(account(), site);
  }

  /** Call after a statement: if it logged in or out, the browser's cookie follows. */
  public void followLogin(Session session) {
    if (session.changedLogin()) {
      signIn = signIn.replace(this, session.account());
    }
  }

  void identify() {
    signIn = SignIn.of(this);
  }

  /** Whether the answer may depend on who asked. */
  boolean isPersonal() {
    return visitor != null || !account().equals(Stored.ANYONE);
  }

  /** All fields in the order sent, those of the body first. */
  public List<Field> fields() {
    return Collections.unmodifiableList(fields.all());
  }

  @Override
  public @Nullable Constant field(String name) {
    return fields.get(name);
  }

  @Override
  public boolean consents() {
    return consent.ask();
  }

  @Override
  public String visitor() {
    if (visitor == null) {
      String sent = cookies.get(Cookies.VISITOR);
      boolean came = sent != null && sent.length() >= SHORTEST_VISITOR;
      consent.actsByVisitor(came);
      visitor = sent != null && came ? sent : Secrets.token();
      if (!came && !(isPost() && consent.isForeign())) {
        cookies.set(Cookies.VISITOR, visitor, VISITOR_LIFETIME);
      }
    }
    return visitor;
  }

  /** Another site must not sign a browser in to an account of that site's choosing. */
  @Override
  public void beforeLogin(String account) {
    if (consent.isForeign()) {
      throw new Consent.Withheld();
    }
    throttle(account);
  }

  void throttle(String account) {
    long seconds = front.guesses.secondsToWait(site, account, peer.address());
    if (seconds > 0) {
      setHeader("Retry-After", Long.toString(seconds));
      throw Fault.THROTTLED.of(
          "Over the limit on failed logins; try again in " + seconds + " seconds.");
    }
  }

  @Override
  public void afterLogin(String account, boolean succeeded) {
    front.guesses.note(site, account, peer.address(), succeeded);
  }

  /**
   * Notes memory that is held until the answer is sent. Once a write is done, it is not refused.
   */
  void useMemory(long bytes) {
    memoryUsed += bytes;
    long more = memoryUsed - FREE_BYTES - memoryTaken;
    if (more > 0) {
      if (!front.memory.take(site, more, consent.wasGiven())) {
        memoryUsed = memoryTaken; // The refusal itself must get through.
        throw Refusal.busy("memory for requests and answers in transit", "limit.buffers");
      }
      memoryTaken += more;
    }
  }

  @Override
  public void close() {
    if (memoryTaken > 0) {
      front.memory.giveBack(site, memoryTaken);
    }
    fields.close();
  }
}
