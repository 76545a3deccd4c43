package org.froglingo.eval.query;

import org.froglingo.term.Stored;

/** A set of stored terms by id, without boxing. */
final class IdSet {
  /** Open addressing over id + 2, so that 0 is free even for the root and for a deleted term. */
  private long[] ids;

  private int size;

  IdSet(int expected) {
    ids = new long[Integer.highestOneBit(Math.max(8, expected)) * 2];
  }

  boolean contains(Stored term) {
    return ids[slot(term.id() + 2)] != 0;
  }

  /** Returns whether the term is new. */
  boolean add(Stored term) {
    int slot = slot(term.id() + 2);
    if (ids[slot] != 0) {
      return false;
    }
    ids[slot] = term.id() + 2;
    if (++size > ids.length - (ids.length >> 2)) {
      grow();
    }
    return true;
  }

  private void grow() {
    long[] old = ids;
    ids = new long[old.length * 4];
    for (long id : old) {
      if (id != 0) {
        ids[slot(id)] = id;
      }
    }
  }

  private int slot(long id) {
    int mask = ids.length - 1;
    int slot = (int) ((id * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (ids[slot] != 0 && ids[slot] != id) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
