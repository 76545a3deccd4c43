package org.froglingo.web;

import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;

/** A request that is not carried out: its status, and the code and words that the client gets. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String code;

  Refusal(int status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  /** The same whether the term is missing, null or unreadable. */
  static Refusal notFound() {
    return new Refusal(404, Fault.NOT_FOUND.code(), "Not found.");
  }

  static Refusal malformed(String message) {
    return of(Fault.SYNTAX.of(message));
  }

  static Refusal tooLarge(String measure, long most, String setting) {
    return of(
        Fault.TOO_LARGE.of(
            "Over the limit on " + measure + ": " + most + " (setting " + setting + ")."));
  }

  static Refusal busy(String measure, String setting) {
    return of(
        Fault.LIMIT.of(
            "Over the limit on " + measure + " (setting " + setting + "); try again shortly."));
  }

  static Refusal method(String allowed) {
    return new Refusal(405, "method", "This address takes " + allowed + ".");
  }

  static Refusal of(FrogException failure) {
    Fault fault = failure.fault();
    String message = String.valueOf(failure.getMessage());
    return switch (fault) {
      case SYNTAX -> new Refusal(400, fault.code(), message);
      case LOGIN -> new Refusal(401, fault.code(), message);
      case PRIVILEGE -> new Refusal(403, fault.code(), message);
      case NOT_FOUND -> notFound();
      case TOO_LARGE -> new Refusal(413, fault.code(), message);
      case UNDECLARED, EXISTS, FAILED, AUTHORED -> new Refusal(422, fault.code(), message);
      case THROTTLED -> new Refusal(429, fault.code(), message);
      case LIMIT -> new Refusal(503, fault.code(), message);
      // The store's own words name folders and servers.
      case STORE ->
          new Refusal(503, fault.code(), "The database is not available; frog.log says why.");
    };
  }

  int status() {
    return status;
  }

  String code() {
    return code;
  }

  String text() {
    return String.valueOf(getMessage());
  }
}
