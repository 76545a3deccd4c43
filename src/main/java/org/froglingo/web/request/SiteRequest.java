package org.froglingo.web.request;

import org.froglingo.access.Snapshot;
import org.froglingo.engine.Database;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.share.Requester;
import org.froglingo.term.Stored;
import org.froglingo.web.http.AcceptHeaders;
import org.froglingo.web.http.HttpExchange;
import org.froglingo.web.http.RequestBody;
import org.froglingo.web.http.RequestPath;
import org.froglingo.web.http.WebSettings;
import org.jspecify.annotations.Nullable;

/**
 * What a client sent to one site: the path, the headers, and the fields once {@link FormReader} has
 * read them. Closing it releases its memory and the uploads that no statement stored. For one
 * thread at a time.
 */
public final class SiteRequest implements AutoCloseable {
  private final WebContext context;
  private final HttpExchange http;
  private final RequestPath path;
  private final Stored site;
  private final RequestFields fields;
  private final WriteConsent consent;
  private final RequestMemory memory;
  private @Nullable Observation observation;
  private boolean routed;

  public SiteRequest(WebContext context, HttpExchange http, RequestPath path, Stored site) {
    this.context = context;
    this.http = http;
    this.path = path;
    this.site = site;
    this.consent = new WriteConsent(http.request(), http.addresses());
    this.memory = new RequestMemory(context.buffers(), site, consent);
    this.fields = new RequestFields(context.settings(), memory);
  }

  public Database database() {
    return context.database();
  }

  /**
   * The data that decides this request's answer. Read it from here, so that the read is recorded.
   */
  public Snapshot snapshot() {
    return observation != null ? observation.snapshot() : database().snapshot();
  }

  /** Makes this a read-only request, of which all that it depends on is recorded. */
  public void observe(Observation recorder) {
    observation = recorder;
  }

  public @Nullable Observation observation() {
    return observation;
  }

  /** Call before what must not be cached or repeated for a stream, such as a write. */
  public void abandonIfObserved() {
    if (observation != null) {
      throw new Observation.Abandoned();
    }
  }

  public WebSettings settings() {
    return context.settings();
  }

  /** Where the client reaches the application, percent-encoded: empty, or a slash and a name. */
  public String contextPath() {
    return http.basePath();
  }

  public HttpExchange http() {
    return http;
  }

  public RequestPath path() {
    return path;
  }

  /** The account that answers for the request's host name. */
  public Stored site() {
    return site;
  }

  /** In whose share the request waits when it runs as this account. */
  public Requester requester(Stored account) {
    return Requester.of(site, http.addresses().network(), account);
  }

  /** Lets the client read what this request may have written, on any server. */
  public void sendWriteReceipt() {
    if (isPost() || consent().wasGiven()) {
      context.readYourWrites().sendReceipt(http);
    }
  }

  /** Call before a visitor who has not signed in writes. Fails if that happens too often. */
  public void admitAnonymousWrite() {
    context.anonymousWrites().admit(this);
  }

  public RequestFields fields() {
    return fields;
  }

  public WriteConsent consent() {
    return consent;
  }

  /**
   * Call before a fetch, a redirect or showing another account's page. Each can carry what the
   * statement has read to whoever wrote the link.
   */
  public void requireConsentToPassOn() {
    if (!consent.allowsPassingOn()) {
      abandonIfObserved();
      throw new WriteConsent.ConsentWithheld();
    }
  }

  public RequestMemory memory() {
    return memory;
  }

  public String method() {
    return http.request().getMethod();
  }

  /** PUT, PATCH and DELETE count too. Only a route takes those, and it treats them as a POST. */
  public boolean isPost() {
    return RequestBody.isPostLike(http.request());
  }

  /** Call before the body is read, if a route answers the request. */
  public void noteRouted() {
    routed = true;
  }

  public boolean isRouted() {
    return routed;
  }

  public @Nullable String header(String name) {
    return http.request().getHeader(name);
  }

  public boolean wantsJson() {
    return AcceptHeaders.wantsJson(http.request());
  }

  @Override
  public void close() {
    memory.close();
    fields.close();
  }
}
