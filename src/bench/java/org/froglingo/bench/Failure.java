package org.froglingo.bench;

/** A benchmark cannot run, or its sides disagree. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  Failure(String message) {
    super(message);
  }

  static <T> void unlessSame(String what, T expected, T got) {
    if (!expected.equals(got)) {
      throw new Failure("%s: expected %.600s, but got %.600s".formatted(what, expected, got));
    }
  }
}
