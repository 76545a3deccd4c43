package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;

/**
 * Decides whether a request may have effects. A browser adds its cookies to any request, whoever
 * made it, so one that acts by a cookie must show that the site's own page sent it.
 */
final class Consent {
  /** Ends a statement that a browser's owner may not have meant; it has done nothing. */
  static final class Withheld extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Withheld() {
      super(null, null, false, false);
    }
  }

  private final HttpServletRequest request;
  private final Peer peer;
  private boolean bySignIn;
  private boolean byVisitor;
  private boolean given;
  private boolean closed;

  Consent(HttpServletRequest request, Peer peer) {
    this.request = request;
    this.peer = peer;
  }

  void actsBySignIn() {
    bySignIn = true;
  }

  /** The statement has asked who the visitor is, perhaps after it began to write. */
  void actsByVisitor(boolean cookieCame) {
    // A foreign POST comes without the cookie, and a new one would replace it.
    byVisitor = cookieCame || (isPost() && isForeign());
    if (given && !allows()) {
      throw new Withheld();
    }
  }

  /** Nothing that is evaluated from now on may have effects. */
  void close() {
    closed = true;
  }

  /** Called by a statement that is about to have an effect. */
  boolean ask() {
    boolean allowed = !closed && allows();
    given |= allowed;
    return allowed;
  }

  /** Whether a statement may have had an effect. */
  boolean wasGiven() {
    return given;
  }

  private boolean allows() {
    if (isIdle()) {
      return false;
    } else if (isPost()) {
      return !(bySignIn || byVisitor) || !isForeign();
    }
    return !bySignIn && (!byVisitor || Provenance.of(request, peer) == Provenance.OWN);
  }

  /** Whether nobody has asked for this yet, so that there is nobody to confirm it either. */
  boolean isIdle() {
    return request.getMethod().equals("HEAD") || Provenance.isPrefetch(request);
  }

  boolean isForeign() {
    return Provenance.of(request, peer) == Provenance.FOREIGN;
  }

  private boolean isPost() {
    return request.getMethod().equals("POST");
  }
}
