package org.froglingo.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.froglingo.term.Fault;

/** Sends what is in memory, and sets the headers that every answer of a site has. */
final class Reply {
  static final String TEXT = "text/plain;charset=UTF-8";
  static final String HTML = "text/html;charset=UTF-8";
  static final String JSON = "application/json";

  /** Longer text is encoded in pieces, so that its memory is counted before it is taken. */
  private static final int SHORT_TEXT = 32 << 10;

  /** Tomcat has room for 8 KB of headers. */
  private static final int LONGEST_LOCATION = 7000;

  private Reply() {}

  /** For a failure that comes after the commit. */
  static String stored(Visit visit) {
    return visit.consent.wasGiven() ? " What the statement wrote is stored." : "";
  }

  static void send(Visit visit, int status, String type, String text) throws IOException {
    if (text.length() <= SHORT_TEXT) {
      send(visit, status, type, List.of(text.getBytes(StandardCharsets.UTF_8)));
      return;
    }
    visit.useMemory(text.length());
    Buffer buffer = new Buffer(visit);
    try (Writer out = writer(buffer)) {
      out.write(text);
    }
    send(visit, status, type, buffer.pieces());
  }

  static Writer writer(Buffer buffer) {
    return new BufferedWriter(new OutputStreamWriter(buffer, StandardCharsets.UTF_8), 1024);
  }

  static void send(Visit visit, int status, String type, List<byte[]> pieces) throws IOException {
    HttpServletResponse response = visit.response;
    boolean shared = !visit.isPersonal() && !visit.consent.wasGiven();
    begin(visit, status, shared ? "no-cache" : "private, no-store");
    response.setContentType(type);
    List<byte[]> sent = pieces;
    // The packed length of a personal answer would tell a listener what in it matches a guess.
    if (shared
        && length(pieces) >= Gzip.SMALLEST
        && Accept.gzip(visit.request)
        && Gzip.suits(type)) {
      Buffer packed = new Buffer(visit);
      try (Gzip out = new Gzip(packed)) {
        write(pieces, out);
      }
      sent = packed.pieces();
      response.setHeader("Content-Encoding", "gzip");
      response.addHeader("Vary", "Accept-Encoding");
    }
    response.setContentLengthLong(length(sent));
    write(sent, response.getOutputStream());
  }

  /** Sets the status, and the caching unless the caller has chosen that. */
  static void begin(Visit visit, int status, String caching) {
    HttpServletResponse response = visit.response;
    response.setStatus(status);
    if (!response.containsHeader("Cache-Control")) {
      response.addHeader("Cache-Control", caching);
    }
    response.addHeader("X-Content-Type-Options", "nosniff");
    if (visit.isPersonal() && !response.containsHeader("X-Frame-Options")) {
      response.addHeader("X-Frame-Options", "SAMEORIGIN");
    }
    Sequences.tell(visit);
  }

  /** A path from the root gets the context path; the browser resolves any other. */
  static void redirect(Visit visit, int status, String path) throws IOException {
    String location = (path.startsWith("/") ? visit.contextPath() : "") + Percent.reference(path);
    if (location.length() > LONGEST_LOCATION) {
      throw Fault.FAILED.of(
          "A redirect's path is over the limit of "
              + LONGEST_LOCATION
              + " characters."
              + stored(visit));
    }
    visit.setHeader("Location", location);
    send(visit, status, TEXT, "");
  }

  /** Adds the final slash, without which the relative links of a folder's page would miss. */
  static void redirectToFolder(Visit visit) throws IOException {
    redirect(visit, visit.isPost() ? 307 : 302, visit.route.with("/"));
  }

  /** An answer that belongs to no site. */
  static void bare(HttpServletResponse response, int status, String type, byte[] content)
      throws IOException {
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
