package org.froglingo.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Graph;
import org.froglingo.term.Stored;

/** Compares the terms in memory with their rows, without holding up writers. */
final class Audit {
  private static final int MOST_SUSPECTS = 100_000;

  private final Graph graph;
  private final Encoder encoder = new Encoder();
  private final List<Long> suspects = new ArrayList<>();

  Audit(Graph graph) {
    this.graph = graph;
  }

  void scan(Link link, String scanHint) throws SQLException {
    suspects.clear();
    PreparedStatement query =
        link.prepare("select " + TermRow.COLUMNS + " from frog_term" + scanHint + " order by id");
    query.setFetchSize(1000);
    Iterator<Entry> entries = graph.entries().iterator();
    Entry next = entries.next();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        TermRow row = TermRow.of(rows);
        while (next != null && next.term().id() < row.id) {
          suspect(next.term().id());
          next = entries.hasNext() ? entries.next() : null;
        }
        if (next == null || next.term().id() != row.id) {
          suspect(row.id);
          continue;
        } else if (!agrees(row, TermRow.of(next, encoder))) {
          suspect(row.id);
        }
        next = entries.hasNext() ? entries.next() : null;
      }
    }
    for (; next != null; next = entries.hasNext() ? entries.next() : null) {
      suspect(next.term().id());
    }
  }

  private void suspect(long id) {
    if (id < graph.nextId() && suspects.size() < MOST_SUSPECTS) {
      suspects.add(id);
    }
  }

  /** The bytes may differ in how they name a deleted term. */
  private boolean agrees(TermRow stored, TermRow expected) {
    if (stored.plus != expected.plus || !Arrays.equals(stored.minus, expected.minus)) {
      return false;
    } else if (Arrays.equals(stored.assigner, expected.assigner)
        && Arrays.equals(stored.role, expected.role)
        && Arrays.equals(stored.overflow, expected.overflow)) {
      return true;
    }
    try {
      return stored.entry(this::term).equals(expected.entry(this::term));
    } catch (RuntimeException unreadable) {
      return false;
    }
  }

  private Stored term(long id) {
    Entry entry = graph.entries().get(id);
    return entry == null ? Stored.GONE : entry.term();
  }

  /** Names the differences that no write since the scan began explains. */
  @SuppressWarnings("ReferenceEquality") // A term changed and changed back has a new entry.
  void report(Graph later, Consumer<String> problems) {
    for (long id : suspects) {
      Entry entry = graph.entries().get(id);
      if (entry == later.entries().get(id)) {
        problems.accept(
            entry == null
                ? "The store has a row, " + id + ", for a term that memory lacks."
                : "The store's row for " + entry.term() + " is missing or differs from memory.");
      }
    }
  }
}
