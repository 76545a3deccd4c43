package org.froglingo.eval;

import java.time.Duration;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.share.Requester;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * The sender of a statement: a shell, a Java program or an HTTP request. The default methods suit a
 * local Java program.
 */
public interface Client {
  /** The value of {@code @name}, or null. A field is data, and is never parsed as code. */
  default @Nullable Value field(String name) {
    return null;
  }

  /**
   * The site that the request is for; only its accounts can log in. Null for a local client, which
   * can log in to any account.
   */
  default @Nullable Stored site() {
    return null;
  }

  /**
   * Whether the statement may write, log in or log out. It may not if another site could have made
   * the browser send it, as with a GET.
   */
  default boolean consents() {
    return true;
  }

  /** Whether a link, or another site's page, could have made a browser send the statement. */
  default boolean couldBeLink() {
    return false;
  }

  /** A secret that identifies the browser, or null to use the session's secret instead. */
  default @Nullable String visitor() {
    return null;
  }

  /** The record that the built-in {@code request} gives; null if this is no HTTP request. */
  default @Nullable Value request() {
    return null;
  }

  /** Whether a route answers the request, so that the client wrote none of what is evaluated. */
  default boolean isRouted() {
    return false;
  }

  /** The bearer token with which the client signed in, if it did so. */
  default @Nullable String bearerToken() {
    return null;
  }

  /** How long a token from {@code newtoken} lasts. */
  default Duration signInLifetime() {
    return Duration.ofDays(30);
  }

  /** Called with each secret that {@code newtoken} makes. The statement may still be undone. */
  default void afterNewToken(String secret) {}

  /** Asks for a password without echo; null if nobody can be asked. */
  default @Nullable String askSecret(String prompt) {
    return null;
  }

  /** Called before a password is checked; throws a {@link Fault#THROTTLED} failure to refuse. */
  default void beforeLogin(LoginTarget target) {}

  default void afterLogin(LoginTarget target, boolean succeeded) {}

  /** Called once before a statement waits to write; throws {@link Fault#THROTTLED} to refuse. */
  default void beforeWrite() {}

  /**
   * Called without the write lock before each request that {@code fetch} sends; throws to refuse.
   */
  default void beforeFetch() {}

  /** Whether the statement runs on a thread that other sites' requests need too. */
  default boolean holdsServerThread() {
    return site() != null;
  }

  /** In whose share the statement waits for the write lock, for memory and for password hashes. */
  default Requester requester() {
    return Requester.LOCAL;
  }

  /** What records the statement's reads; null, as it mostly is, if nothing does. */
  default @Nullable Observation observation() {
    return null;
  }

  /** Polled while a statement runs; true ends it and undoes it. */
  default boolean isStopped() {
    return false;
  }
}
