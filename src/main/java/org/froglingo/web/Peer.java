package org.froglingo.web;

import java.util.Locale;

/**
 * Who sent a request and where to, as the client sees it.
 *
 * @param host in lower case, without port or final dot
 */
record Peer(String address, String host, int port, boolean secure) {
  Peer {
    host = bare(host);
  }

  /** Reads {@code host[:port]}; without a port, that of the scheme is meant. */
  static Peer at(String address, String authority, boolean secure) {
    int colon = authority.lastIndexOf(':');
    if (colon <= authority.lastIndexOf(']')) {
      return new Peer(address, authority, secure ? 443 : 80, secure);
    }
    try {
      int port = Integer.parseInt(authority, colon + 1, authority.length(), 10);
      return new Peer(address, authority.substring(0, colon), port, secure);
    } catch (NumberFormatException e) {
      return new Peer(address, "", 0, secure);
    }
  }

  private static String bare(String host) {
    return (host.endsWith(".") ? host.substring(0, host.length() - 1) : host)
        .toLowerCase(Locale.ROOT);
  }

  /** Whether a URL is of this origin. A proxy that was not declared may have ended the TLS. */
  boolean isOriginOf(String url) {
    boolean tls = url.startsWith("https://");
    if (!tls && (secure || !url.startsWith("http://"))) {
      return false;
    }
    int start = url.indexOf("//") + 2;
    int slash = url.indexOf('/', start);
    Peer other = at(address, url.substring(start, slash < 0 ? url.length() : slash), tls);
    return other.host.equals(host) && (other.port == port || (other.port == 443 && port == 80));
  }
}
