package org.froglingo.web.response;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.function.IORunnable;
import org.froglingo.term.Fault;
import org.froglingo.web.http.AcceptHeaders;
import org.froglingo.web.http.EntityTags;
import org.froglingo.web.http.EventData;
import org.froglingo.web.http.GzipStream;
import org.froglingo.web.http.PercentEncoding;
import org.froglingo.web.request.SiteRequest;
import org.froglingo.web.signin.RequestLogin;
import org.jspecify.annotations.Nullable;

/**
 * The response to one {@link SiteRequest}. It sets the caching and security headers that every
 * response of a site has, and sends a body that is in memory, compressed where that is safe. For
 * one thread at a time.
 */
public final class SiteResponse {
  public static final String TEXT = "text/plain;charset=UTF-8";
  static final String HTML = "text/html;charset=UTF-8";
  public static final String JSON = "application/json";

  /** Longer text is encoded in pieces, so that its memory is counted before it is taken. */
  private static final int SHORT_TEXT = 32 << 10;

  /** Tomcat has room for 8 KB of headers. */
  private static final int LONGEST_LOCATION = 7000;

  /** A longer answer is neither cached nor sent as an event. */
  private static final long LONGEST_RECORDED = Runtime.getRuntime().maxMemory() / 128;

  private static final int RECORDED_COPIES = 4;

  private final SiteRequest request;
  private final RequestLogin login;
  private final SmallFileCache smallFiles;
  private final HttpServletResponse response;
  private @Nullable Integer chosenStatus;
  private @Nullable String chosenType;
  private @Nullable IORunnable unsent;

  public SiteResponse(SiteRequest request, RequestLogin login, SmallFileCache smallFiles) {
    this.request = request;
    this.login = login;
    this.smallFiles = smallFiles;
    this.response = request.http().response();
  }

  SiteRequest request() {
    return request;
  }

  RequestLogin login() {
    return login;
  }

  SmallFileCache smallFiles() {
    return smallFiles;
  }

  /** Call before the body is sent. */
  public void setHeader(String name, String value) {
    response.setHeader(name, value);
  }

  void send(int status, String type, String text) throws IOException {
    if (text.length() <= SHORT_TEXT) {
      send(status, type, List.of(text.getBytes(StandardCharsets.UTF_8)));
      return;
    }
    request.memory().use(text.length());
    ResponseBuffer buffer = new ResponseBuffer(request);
    try (Writer out = buffer.writer()) {
      out.write(text);
    }
    send(status, type, buffer.pieces());
  }

  public void send(int status, String type, byte[] content) throws IOException {
    send(status, type, List.of(content));
  }

  /** Overrides the status and the type of what is sent next. Null leaves them as they would be. */
  void choose(@Nullable Integer status, @Nullable String type) {
    chosenStatus = status;
    chosenType = type;
  }

  public void send(int usualStatus, String usualType, List<byte[]> pieces) throws IOException {
    int status = Objects.requireNonNullElse(chosenStatus, usualStatus);
    String type = Objects.requireNonNullElse(chosenType, usualType);
    if (request.observation() != null) {
      admitRecording(pieces);
    }
    boolean shared = !login.isPersonal() && !request.consent().wasGiven();
    begin(status, shared ? "no-cache" : "private, no-store");
    // Answers get their tag whether or not they are cached, or it would show that others had asked.
    if (shared
        && status == 200
        && !request.isPost()
        && request.settings().answerCacheBytes() > 0
        && !response.containsHeader("ETag")) {
      String tag = EntityTags.of(type, pieces);
      response.setHeader("ETag", tag);
      if (EntityTags.isKnown(request.http().request(), tag)) {
        response.setStatus(304);
        return;
      }
    }
    response.setContentType(type);
    List<byte[]> sent = pieces;
    // A personal response is never compressed: its compressed length would tell an eavesdropper
    // whether text that they got into it matches a secret in it (the BREACH attack).
    if (shared
        && length(pieces) >= GzipStream.MIN_BYTES
        && AcceptHeaders.acceptsGzip(request.http().request())
        && GzipStream.isCompressible(type)) {
      ResponseBuffer compressed = new ResponseBuffer(request);
      try (GzipStream out = new GzipStream(compressed)) {
        write(pieces, out);
      }
      sent = compressed.pieces();
      response.setHeader("Content-Encoding", "gzip");
      response.addHeader("Vary", "Accept-Encoding");
    }
    response.setContentLengthLong(length(sent));
    List<byte[]> body = sent;
    sendLast(() -> write(body, response.getOutputStream()));
  }

  /**
   * Leaves the sending to {@link #finish}. A client may read slowly, and the statement's result,
   * whose memory nothing counts, must be garbage by then.
   */
  void sendLast(IORunnable sending) throws IOException {
    if (request.observation() != null) {
      sending.run();
    } else {
      unsent = sending;
    }
  }

  /** Forgets what was chosen and what is unsent, so that an error can be sent instead. */
  void discard() {
    choose(null, null);
    unsent = null;
  }

  /** Sends the body. Call it once the code that made the answer has returned. */
  public void finish() throws IOException {
    for (IORunnable sending; (sending = unsent) != null; ) {
      unsent = null;
      sending.run();
    }
  }

  /** A stream's event is longer than the answer, and is copied on its way to the client. */
  private void admitRecording(List<byte[]> pieces) {
    long bytes = length(pieces);
    for (int i = 0; i < pieces.size() && bytes <= LONGEST_RECORDED; i++) {
      bytes += EventData.addedBytes(pieces.get(i));
    }
    if (bytes > LONGEST_RECORDED) {
      request.abandonIfObserved();
    }
    request.memory().use(RECORDED_COPIES * bytes);
  }

  /** Sets the status and the common headers. A Cache-Control that is already set is kept. */
  public void begin(int status, String caching) {
    response.setStatus(status);
    if (!response.containsHeader("Cache-Control")) {
      response.addHeader("Cache-Control", caching);
    }
    response.addHeader("X-Content-Type-Options", "nosniff");
    if (login.isPersonal() && !response.containsHeader("X-Frame-Options")) {
      response.addHeader("X-Frame-Options", "SAMEORIGIN");
    }
    request.sendWriteReceipt();
  }

  /** Redirects within the site. A path that starts with a slash gets the context path in front. */
  public void redirect(int status, String path) throws IOException {
    String start = path.substring(0, Math.min(path.length(), LONGEST_LOCATION + 1));
    String location =
        (path.startsWith("/") ? request.contextPath() : "")
            + PercentEncoding.encodeReference(start);
    if (location.length() > LONGEST_LOCATION) {
      throw Fault.FAILED.of(
          "A redirect's path is over the limit of "
              + LONGEST_LOCATION
              + " characters."
              + ResponseBuffer.committedNote(request));
    }
    setHeader("Location", location);
    send(status, TEXT, "");
  }

  /** Redirects to the path with a final slash, which the relative links in a folder's page need. */
  public void redirectToFolder() throws IOException {
    redirect(request.isPost() ? 307 : 302, request.path().withSuffix("/"));
  }

  /** Sends a response that needs no site or account, such as an error or the health check. */
  public static void sendWithoutSite(
      HttpServletResponse response, int status, String type, byte[] content) throws IOException {
    response.setStatus(status);
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setContentType(type);
    response.setContentLength(content.length);
    response.getOutputStream().write(content);
  }

  private static long length(List<byte[]> pieces) {
    long length = 0;
    for (byte[] piece : pieces) {
      length += piece.length;
    }
    return length;
  }

  private static void write(List<byte[]> pieces, OutputStream out) throws IOException {
    for (byte[] piece : pieces) {
      out.write(piece);
    }
  }
}
