package org.froglingo.store;

import java.time.ZoneId;
import java.util.concurrent.ThreadLocalRandom;
import org.froglingo.access.Snapshot;

/** The database as one commit left it. */
record State(Snapshot snapshot, long sequence, long mark, ZoneId zone) {
  /** What the empty tables of a new database hold. */
  static final State BLANK = new State(Snapshot.BLANK, 0, 0, ZoneId.of("UTC"));

  State next(Snapshot newSnapshot, ZoneId newZone) {
    return new State(newSnapshot, sequence + 1, ThreadLocalRandom.current().nextLong(), newZone);
  }
}
