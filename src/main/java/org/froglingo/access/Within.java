package org.froglingo.access;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.froglingo.graph.Entry;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The readable entries of a slice that lie within a scope. A class of its own, as selects spend
 * their time in it.
 */
record Within(Iterable<Entry> entries, Stored scope, Rights rights) implements Iterable<Entry> {
  @Override
  public Iterator<Entry> iterator() {
    Iterator<Entry> all = entries.iterator();
    boolean whole = rights.reads(scope);
    return new Iterator<>() {
      private @Nullable Entry found;

      @Override
      public boolean hasNext() {
        while (found == null && all.hasNext()) {
          Entry entry = all.next();
          found =
              entry.term().within(scope) && (whole || rights.reads(entry.term())) ? entry : null;
        }
        return found != null;
      }

      @Override
      public Entry next() {
        Entry entry = hasNext() ? found : null;
        if (entry == null) {
          throw new NoSuchElementException();
        }
        found = null;
        return entry;
      }
    };
  }
}
