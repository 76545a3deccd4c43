package org.froglingo.engine;

/**
 * The statement would write, log in or log out, and its client does not consent. It did nothing.
 */
public final class ConsentNeeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ConsentNeeded() {
    super(
        "The statement would have effects that its client does not consent to.",
        null,
        false,
        false);
  }
}
