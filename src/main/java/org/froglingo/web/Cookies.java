package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Enumeration;
import org.jspecify.annotations.Nullable;

/** The server's cookies in one request and its answer: host-only, HttpOnly and SameSite=Lax. */
final class Cookies {
  static final String SIGN_IN = "frog_login";
  static final String VISITOR = "frog_visitor";
  static final String SEQUENCE = "frog_sequence";

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final String context;
  private final boolean secure;

  Cookies(
      HttpServletRequest request, HttpServletResponse response, String context, boolean secure) {
    this.request = request;
    this.response = response;
    this.context = context;
    this.secure = secure;
  }

  /** With the prefix, a sibling subdomain cannot plant the cookie. It needs TLS and the path /. */
  private String spelled(String name) {
    return secure && context.isEmpty() ? "__Host-" + name : name;
  }

  @Nullable String get(String name) {
    for (Enumeration<String> lines = request.getHeaders("Cookie"); lines.hasMoreElements(); ) {
      String start = spelled(name) + "=";
      for (String pair : lines.nextElement().split(";", -1)) {
        if (pair.strip().startsWith(start)) {
          return pair.strip().substring(start.length());
        }
      }
    }
    return null;
  }

  /** A lifetime of zero removes the cookie. */
  void set(String name, String value, Duration lifetime) {
    response.addHeader(
        "Set-Cookie",
        spelled(name)
            + "="
            + value
            + "; Path="
            + (context.isEmpty() ? "/" : context)
            + "; Max-Age="
            + lifetime.toSeconds()
            + "; HttpOnly; SameSite=Lax"
            + (secure ? "; Secure" : ""));
  }
}
