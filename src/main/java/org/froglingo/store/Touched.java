package org.froglingo.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The ids of rows that were added, changed or removed. */
final class Touched {
  /** Ids as runs of neighbours, so that a bulk load takes a few bytes. */
  static final class Ids {
    /** From first id to last. No two overlap or meet. */
    private final TreeMap<Long, Long> runs = new TreeMap<>();

    void add(long id) {
      add(id, id);
    }

    private void add(long first, long last) {
      Map.Entry<Long, Long> near = runs.floorEntry(last + 1);
      while (near != null && near.getValue() >= first - 1) {
        first = Math.min(first, near.getKey());
        last = Math.max(last, near.getValue());
        runs.remove(near.getKey());
        near = runs.floorEntry(last + 1);
      }
      runs.put(first, last);
    }

    boolean isEmpty() {
      return runs.isEmpty();
    }

    /** The ids in ascending order, in lists of at most the given size. */
    void inPages(int size, Page page) throws SQLException {
      List<Long> ids = new ArrayList<>();
      for (Map.Entry<Long, Long> run : runs.entrySet()) {
        for (long id = run.getKey(); id <= run.getValue(); id++) {
          ids.add(id);
          if (ids.size() == size) {
            page.take(ids);
            ids = new ArrayList<>();
          }
        }
      }
      if (!ids.isEmpty()) {
        page.take(ids);
      }
    }
  }

  /** Takes some of the ids. */
  interface Page {
    void take(List<Long> ids) throws SQLException;
  }

  final Ids terms = new Ids();

  /** Of accounts, grants and tokens. All draw on one counter, so no id means two of them. */
  final Ids community = new Ids();

  byte[] encode() {
    Encoder encoder = new Encoder();
    for (Ids ids : List.of(terms, community)) {
      encoder.number(ids.runs.size());
      long previous = 0;
      for (Map.Entry<Long, Long> run : ids.runs.entrySet()) {
        encoder.number(run.getKey() - previous).number(run.getValue() - run.getKey());
        previous = run.getValue();
      }
    }
    return encoder.take();
  }

  void addEncoded(byte[] bytes) {
    Decoder decoder = new Decoder(bytes);
    for (Ids ids : List.of(terms, community)) {
      long last = 0;
      for (long left = decoder.number(); left > 0; left--) {
        long first = last + decoder.number();
        last = first + decoder.number();
        ids.add(first, last);
      }
    }
  }
}
