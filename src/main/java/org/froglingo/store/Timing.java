package org.froglingo.store;

/**
 * How long a store bears with things.
 *
 * @param graceMillis how long file content stays after its last use
 * @param staleMillis how long reads go on without word from a shared database
 */
record Timing(long graceMillis, long staleMillis) {
  static final Timing EMBEDDED = new Timing(30_000, Long.MAX_VALUE);

  /** Content outlasts the oldest snapshot that any server may still be reading. */
  static final Timing SHARED = new Timing(120_000, 60_000);
}
