package org.froglingo.eval;

import org.froglingo.term.Constant;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Whoever sent a statement, and what it may be asked. The defaults are those of a program. */
public interface Client {
  /** The field of this name, or null. Never parsed: a field is a value. */
  default @Nullable Constant field(String name) {
    return null;
  }

  /** The site to whose accounts logins are confined; null for a local client, who has them all. */
  default @Nullable Stored site() {
    return null;
  }

  /** False if the statement may not write, log in or log out. */
  default boolean consents() {
    return true;
  }

  /** A secret that stays with one browser, or null to use one that stays with the session. */
  default @Nullable String visitor() {
    return null;
  }

  /** Asks for a password without echo; null if nobody can be asked. */
  default @Nullable String askSecret(String prompt) {
    return null;
  }

  /** Called before a password is checked; throws a {@link Fault#THROTTLED} failure to refuse. */
  default void beforeLogin(String account) {}

  default void afterLogin(String account, boolean succeeded) {}

  /** Polled while a statement runs; true ends it and undoes it. */
  default boolean isStopped() {
    return false;
  }
}
